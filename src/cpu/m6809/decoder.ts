/** Turns the bytes at an address into what the core's loop needs, by the instruction table. */
import { dollarHex } from '../../text/hex';
import { CachedInstruction } from '../code-cache';
import { truthTable } from '../conditions';
import { type Bus, EXPIRED } from '../cpu';
import { decodePostbyte, type IndexedFormName, opcodes } from './instructions';
import {
  addressOperations,
  computedJump,
  controlOperations,
  inherentOperations,
  modifyOperations,
  type Operation,
  storeOperations,
  valueOperations,
} from './operations';
import { listBytes } from './stacks';
import { raiseFault } from './state';

export const enum Kind {
  /** `operand` is the value or the address itself. */
  Plain,
  Indexed,
  Branch,
  Direct,
}

/** What an indexed operand adds to `operand`. The first four are as in the postbyte. */
export const enum Base {
  X,
  Y,
  U,
  S,
  None,
}

export const enum Accumulator {
  None,
  A,
  B,
  D,
}

const rejectOpcode: Operation = (cpu, code) => {
  const opcode = (code > 0xff ? [code >> 8, code & 0xff] : [code]).map((byte) => dollarHex(byte, 2)).join(' ');
  raiseFault(cpu, `Illegal opcode ${opcode} at ${dollarHex(cpu.instructionAddress, 4)}`, 0);
};

const rejectPostbyte: Operation = (cpu, postbyte) => {
  const place = dollarHex(cpu.instructionAddress, 4);
  raiseFault(cpu, `Illegal indexed postbyte ${dollarHex(postbyte, 2)} in the instruction at ${place}`, 0);
};

export class Decoded extends CachedInstruction {
  kind = Kind.Plain;
  operand = 0;
  /** The bytes to read from the operand's address, for an operation that wants the value. */
  load = 0;
  /** The bytes of the operation's result to write there. */
  store = 0;
  /** Whether the operation does more than change registers other than PC. */
  isControl = true;
  operation = rejectOpcode;
  /** For a branch: its condition's truth table, and the cycles that taking it adds. */
  condition = 0;
  cyclesIfTaken = 0;
  /** For an indexed operand. `step` is what the base register gains. */
  base = Base.None;
  step = 0;
  accumulator = Accumulator.None;
  isIndirect = false;
}

const OPERATIONS = {
  ...valueOperations,
  ...storeOperations,
  ...modifyOperations,
  ...addressOperations,
  ...inherentOperations,
  ...controlOperations,
};
const CONDITIONS = Array.from({ length: 16 }, (_, code) => truthTable(code));
const POSTBYTES = Array.from({ length: 256 }, (_, byte) => decodePostbyte(byte));
const STEPS: Partial<Record<IndexedFormName, number>> = {
  increment1: 1,
  increment2: 2,
  decrement1: -1,
  decrement2: -2,
};
const ACCUMULATORS: Partial<Record<IndexedFormName, Accumulator>> = {
  offsetA: Accumulator.A,
  offsetB: Accumulator.B,
  offsetD: Accumulator.D,
};

function fetch(bus: Pick<Bus, 'fetch'>, decoded: Decoded, size: number): number {
  let value = 0;
  for (let index = 0; index < size; index++) {
    value = (value << 8) | bus.fetch(decoded.end, decoded);
    decoded.end = (decoded.end + 1) & 0xffff;
  }
  return value;
}

function fetchOffset(bus: Pick<Bus, 'fetch'>, decoded: Decoded, size: number): number {
  const value = fetch(bus, decoded, size);
  return size === 1 ? (value << 24) >> 24 : value;
}

/** Returns whether the postbyte is legal. */
function decodeIndexed(bus: Pick<Bus, 'fetch'>, decoded: Decoded): boolean {
  const postbyte = (decoded.operand = fetch(bus, decoded, 1));
  const form = POSTBYTES[postbyte];
  if (!form) return false;
  const { name } = form;
  const offset = name === 'offset5' ? (postbyte << 27) >> 27 : fetchOffset(bus, decoded, form.extraBytes);
  const isRelative = name === 'pcOffset8' || name === 'pcOffset16';
  decoded.kind = Kind.Indexed;
  decoded.cycles = form.extraCycles;
  decoded.base = isRelative || name === 'address' ? Base.None : (postbyte >> 5) & 3;
  decoded.step = STEPS[name] ?? 0;
  decoded.operand = offset + Math.min(decoded.step, 0) + (isRelative ? decoded.end : 0);
  decoded.accumulator = ACCUMULATORS[name] ?? Accumulator.None;
  decoded.isIndirect = form.indirect;
  return true;
}

const UNKNOWN = new Decoded(EXPIRED);

export function decode(bus: Pick<Bus, 'fetch'>, address: number): Decoded {
  const decoded = new Decoded(address, UNKNOWN);
  const first = fetch(bus, decoded, 1);
  const code = (decoded.operand = (first & 0xfe) === 0x10 ? (first << 8) | fetch(bus, decoded, 1) : first);
  const opcode = opcodes.get(code);
  if (!opcode) return decoded;
  const { mode, cycles, longerCycles = cycles, instruction } = opcode;
  const { mnemonic, operandSize } = instruction;

  if (mode === 'indexed') {
    decoded.operation = rejectPostbyte;
    if (!decodeIndexed(bus, decoded)) return decoded;
  } else if (mode === 'relative') {
    decoded.operand = (fetchOffset(bus, decoded, operandSize) + decoded.end) & 0xffff;
    decoded.condition = CONDITIONS[code & 0x0f];
    decoded.cyclesIfTaken = longerCycles - cycles;
    if ((code & 0xf0) === 0x20) decoded.kind = Kind.Branch;
  } else if (mode !== 'inherent') {
    decoded.operand = fetch(bus, decoded, mode === 'immediate' ? operandSize : mode === 'extended' ? 2 : 1);
    if (mode === 'direct') decoded.kind = Kind.Direct;
    if (mode === 'registerList') decoded.cycles = listBytes[decoded.operand];
  }
  const isInMemory = mode === 'direct' || mode === 'indexed' || mode === 'extended';
  if (isInMemory && mnemonic in valueOperations) decoded.load = operandSize;
  if (mnemonic in modifyOperations) decoded.load = decoded.store = 1;
  if (mnemonic in storeOperations) decoded.store = operandSize;
  decoded.isControl = mnemonic in controlOperations;
  const operation = OPERATIONS[mnemonic];
  decoded.operation = mnemonic === 'JMP' && mode === 'indexed' ? computedJump : (operation ?? inherentOperations.NOP);
  decoded.cycles += cycles;
  return decoded;
}
