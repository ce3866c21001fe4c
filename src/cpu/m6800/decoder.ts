/** Turns the bytes at an address into what the core's loop needs, by a table that is made out of the instruction set. */
import { dollarHex } from '../../text/hex';
import { CachedInstruction } from '../code-cache';
import { truthTable } from '../conditions';
import { type Bus, EXPIRED } from '../cpu';
import { opcodes } from './instructions';
import {
  computedJump,
  controlOperations,
  inherentOperations,
  modifyOperations,
  type Operation,
  storeOperations,
  valueOperations,
} from './operations';
import { Signal } from './state';

export const enum Kind {
  /** `operand` is the value or the address itself. */
  Plain,
  Indexed,
  Branch,
}

const rejectOpcode: Operation = (cpu, code) => {
  cpu.pc = cpu.instructionAddress;
  cpu.signals |= Signal.Fault;
  cpu.fault = `Illegal opcode ${dollarHex(code, 2)} at ${dollarHex(cpu.pc, 4)}`;
};

const OPERATIONS = {
  ...valueOperations,
  ...storeOperations,
  ...modifyOperations,
  ...inherentOperations,
  ...controlOperations,
};
const CONDITIONS = Array.from({ length: 16 }, (_, code) => truthTable(code));

export class Decoded extends CachedInstruction {
  kind = Kind.Plain;
  operand = 0;
  /** The bytes to read from the operand's address, for an operation that wants the value. */
  load = 0;
  /** The bytes of the operation's result to write there. */
  store = 0;
  /** Whether the operation does more than change registers other than PC. */
  isControl = true;
  /** For a branch, its condition's truth table. */
  condition = 0;
  operation = rejectOpcode;
}

function fetch(bus: Pick<Bus, 'fetch'>, decoded: Decoded): number {
  const byte = bus.fetch(decoded.end, decoded);
  decoded.end = (decoded.end + 1) & 0xffff;
  return byte;
}

const UNKNOWN = new Decoded(EXPIRED);

export function decode(bus: Pick<Bus, 'fetch'>, address: number): Decoded {
  const decoded = new Decoded(address, UNKNOWN);
  const code = (decoded.operand = fetch(bus, decoded));
  const opcode = opcodes.get(code);
  if (!opcode) return decoded;
  const { mode, cycles, instruction } = opcode;
  const { mnemonic, operandSize } = instruction;
  decoded.cycles = cycles;
  if (mode !== 'inherent') decoded.operand = fetch(bus, decoded);
  if (mode === 'extended' || (mode === 'immediate' && operandSize === 2)) {
    decoded.operand = (decoded.operand << 8) | fetch(bus, decoded);
  } else if (mode === 'indexed') {
    decoded.kind = Kind.Indexed;
  } else if (mode === 'relative') {
    decoded.operand = (decoded.end + ((decoded.operand << 24) >> 24)) & 0xffff;
    decoded.condition = CONDITIONS[code & 0x0f];
    if (mnemonic !== 'BSR') decoded.kind = Kind.Branch;
  }
  if (mnemonic in valueOperations && mode !== 'immediate') decoded.load = operandSize;
  if (mnemonic in modifyOperations) decoded.load = decoded.store = 1;
  if (mnemonic in storeOperations) decoded.store = operandSize;
  decoded.isControl = mnemonic in controlOperations;
  const operation = OPERATIONS[mnemonic];
  decoded.operation = mnemonic === 'JMP' && mode === 'indexed' ? computedJump : (operation ?? inherentOperations.NOP);
  return decoded;
}
