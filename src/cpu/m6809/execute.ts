/** Decodes and runs instructions, from a table that is made out of the instruction set. */
import { dollarHex } from '../../text/hex';
import { truthTable } from '../conditions';
import { indexedAddress, postbyteCycles } from './indexed';
import { type Opcode, opcodes } from './instructions';
import { addressOperations, computedJump, inherentOperations, type Operation, valueOperations } from './operations';
import { fetch16, fetch8, raiseFault, read16, type State } from './state';

/** How the bytes after the opcode become an operand. */
const enum Operand {
  None,
  Byte,
  Word,
  Direct,
  Indexed,
  Branch,
  LongBranch,
  Offset8,
  Offset16,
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

function operandOf({ mode, instruction }: Opcode, isBranch: boolean): Operand {
  const isByte = instruction.operandSize === 1;
  const relative = isBranch ? [Operand.Branch, Operand.LongBranch] : [Operand.Offset8, Operand.Offset16];
  return {
    inherent: Operand.None,
    immediate: isByte ? Operand.Byte : Operand.Word,
    registerPair: Operand.Byte,
    registerList: Operand.Byte,
    direct: Operand.Direct,
    extended: Operand.Word,
    indexed: Operand.Indexed,
    relative: relative[isByte ? 0 : 1],
  }[mode];
}

function decode(code: number): Decoded {
  const opcode = opcodes.get(code);
  if (!opcode) return { operand: Operand.Illegal, cycles: 0, load: 0, condition: 0, operation: inherentOperations.NOP };
  const { mode, cycles, instruction } = opcode;
  const { mnemonic } = instruction;
  const isBranch = (code & 0xf0) === 0x20;
  const readsMemory = mnemonic in valueOperations && ['direct', 'indexed', 'extended'].includes(mode);
  const operation = valueOperations[mnemonic] ?? addressOperations[mnemonic] ?? inherentOperations[mnemonic];
  return {
    operand: operandOf(opcode, isBranch),
    cycles,
    load: readsMemory ? instruction.operandSize : 0,
    condition: isBranch ? truthTable(code & 0x0f) : 0,
    operation: mnemonic === 'JMP' && mode === 'indexed' ? computedJump : (operation ?? inherentOperations.NOP),
  };
}

/** The unprefixed opcodes, then those after $10, then those after $11. */
const decodeTable: readonly Decoded[] = [0, 0x1000, 0x1100].flatMap((prefix) =>
  Array.from({ length: 256 }, (_, code) => decode(prefix | code)),
);

function rejectOpcode(cpu: State, index: number): void {
  const bytes = index > 0xff ? [0x0f + (index >> 8), index & 0xff] : [index];
  const opcode = bytes.map((byte) => dollarHex(byte, 2)).join(' ');
  raiseFault(cpu, `Illegal opcode ${opcode} at ${dollarHex(cpu.instructionAddress, 4)}`, 0);
}

function rejectPostbyte(cpu: State, postbyte: number, chargedCycles: number): void {
  const place = dollarHex(cpu.instructionAddress, 4);
  raiseFault(cpu, `Illegal indexed postbyte ${dollarHex(postbyte, 2)} in the instruction at ${place}`, chargedCycles);
}

/**
 * Runs at least one instruction, and more until the budget is used up, a signal needs attention or PC is marked.
 * The loop and the decoding are one function so that V8 compiles them as one.
 */
export function execute(cpu: State, marks: Uint8Array): void {
  const { bus, budget } = cpu;
  const table = decodeTable;
  const markMask = marks.length - 1;
  do {
    cpu.instructionAddress = cpu.pc;
    let index = fetch8(cpu);
    if ((index & 0xfe) === 0x10) index = ((index - 0x0f) << 8) | fetch8(cpu);
    const decoded = table[index];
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
      case Operand.Direct:
        operand = (cpu.dp << 8) | fetch8(cpu);
        break;
      case Operand.Indexed: {
        const postbyte = fetch8(cpu);
        const extraCycles = postbyteCycles[postbyte];
        if (extraCycles < 0) return rejectPostbyte(cpu, postbyte, decoded.cycles);
        budget.remaining -= extraCycles;
        operand = indexedAddress(cpu, postbyte);
        break;
      }
      case Operand.Branch:
        operand = (fetch8(cpu) << 24) >> 24;
        if ((decoded.condition >> (cpu.cc & 0x0f)) & 1) cpu.pc = (cpu.pc + operand) & 0xffff;
        continue;
      case Operand.LongBranch:
        operand = fetch16(cpu);
        if ((decoded.condition >> (cpu.cc & 0x0f)) & 1) {
          budget.remaining -= 1;
          cpu.pc = (cpu.pc + operand) & 0xffff;
        }
        continue;
      case Operand.Offset8:
        operand = (((fetch8(cpu) << 24) >> 24) + cpu.pc) & 0xffff;
        break;
      case Operand.Offset16:
        operand = (fetch16(cpu) + cpu.pc) & 0xffff;
        break;
      default:
        return rejectOpcode(cpu, index);
    }
    if (decoded.load !== 0) operand = decoded.load === 1 ? bus.read(operand) : read16(cpu, operand);
    decoded.operation(cpu, operand);
  } while (budget.remaining > 0 && (cpu.signals | marks[cpu.pc & markMask]) === 0);
}
