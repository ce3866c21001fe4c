/** Decodes and runs instructions, from a table that is made out of the instruction set. */
import { dollarHex } from '../../text/hex';
import { truthTable } from '../conditions';
import { opcodes } from './instructions';
import { addressOperations, computedJump, inherentOperations, type Operation, valueOperations } from './operations';
import { fetch16, fetch8, read16, Signal, type State } from './state';

/** How the bytes after the opcode become an operand. */
const enum Operand {
  None,
  Byte,
  Word,
  Indexed,
  Branch,
  Offset,
  Illegal,
}

interface Decoded {
  readonly operand: Operand;
  readonly cycles: number;
  /** The bytes to read from the operand's address, for an operation that wants the value. */
  readonly load: number;
  /** For a branch, its condition's truth table. */
  readonly condition: number;
  readonly operation: Operation;
}

function decode(code: number): Decoded {
  const opcode = opcodes.get(code);
  if (!opcode) return { operand: Operand.Illegal, cycles: 0, load: 0, condition: 0, operation: inherentOperations.NOP };
  const { mode, cycles, instruction } = opcode;
  const { mnemonic, operandSize } = instruction;
  const operation = valueOperations[mnemonic] ?? addressOperations[mnemonic] ?? inherentOperations[mnemonic];
  return {
    operand: {
      inherent: Operand.None,
      immediate: operandSize === 1 ? Operand.Byte : Operand.Word,
      direct: Operand.Byte,
      extended: Operand.Word,
      indexed: Operand.Indexed,
      relative: mnemonic === 'BSR' ? Operand.Offset : Operand.Branch,
    }[mode],
    cycles,
    load: mnemonic in valueOperations && mode !== 'immediate' ? operandSize : 0,
    condition: truthTable(code & 0x0f),
    operation: mnemonic === 'JMP' && mode === 'indexed' ? computedJump : (operation ?? inherentOperations.NOP),
  };
}

const decodeTable: readonly Decoded[] = Array.from({ length: 256 }, (_, code) => decode(code));

function rejectOpcode(cpu: State, code: number): void {
  cpu.pc = cpu.instructionAddress;
  cpu.signals |= Signal.Fault;
  cpu.fault = `Illegal opcode ${dollarHex(code, 2)} at ${dollarHex(cpu.pc, 4)}`;
}

/**
 * Runs at least one instruction, and more until the budget is used up, a signal needs attention or PC is marked.
 * The loop and the decoding are one function so that V8 compiles them as one.
 */
export function execute(cpu: State, marks: Uint8Array): void {
  const { bus, budget } = cpu;
  const table = decodeTable;
  const markMask = marks.length - 1;
  cpu.signals &= ~Signal.JustUnmasked;
  do {
    cpu.instructionAddress = cpu.pc;
    const code = fetch8(cpu);
    const decoded = table[code];
    budget.remaining -= decoded.cycles;
    let operand = 0;
    switch (decoded.operand) {
      case Operand.None:
        break;
      case Operand.Byte:
        operand = fetch8(cpu);
        break;
      case Operand.Word:
        operand = fetch16(cpu);
        break;
      case Operand.Indexed:
        operand = (cpu.x + fetch8(cpu)) & 0xffff;
        break;
      case Operand.Branch:
        operand = (fetch8(cpu) << 24) >> 24;
        if ((decoded.condition >> (cpu.cc & 0x0f)) & 1) cpu.pc = (cpu.pc + operand) & 0xffff;
        continue;
      case Operand.Offset:
        operand = (((fetch8(cpu) << 24) >> 24) + cpu.pc) & 0xffff;
        break;
      default:
        return rejectOpcode(cpu, code);
    }
    if (decoded.load !== 0) operand = decoded.load === 1 ? bus.read(operand) : read16(cpu, operand);
    decoded.operation(cpu, operand);
  } while (budget.remaining > 0 && (cpu.signals | marks[cpu.pc & markMask]) === 0);
}
