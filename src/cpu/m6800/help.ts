import type { CycleRange, InstructionHelp } from '../cpu';
import { conditionRows, summarize, type SummaryRow } from '../summaries';
import { instructionsByName, type Mode, opcodes } from './instructions';

const FLAGS = 'HINZVC';

const ROWS: readonly SummaryRow[] = [
  ['LDA(.)', '--**0-', 'Loads $1 with the operand.'],
  ['LDX', '--**0-', 'Loads X with the 16-bit operand.'],
  ['LDS', '--**0-', 'Loads the stack pointer with the 16-bit operand.'],
  ['STA(.)', '--**0-', 'Stores $1 in memory.'],
  ['STX', '--**0-', 'Stores X in memory.'],
  ['STS', '--**0-', 'Stores the stack pointer in memory.'],
  ['ADD(.)', '*-****', 'Adds the operand to $1.'],
  ['ADC(.)', '*-****', 'Adds the operand and the carry to $1.'],
  ['ABA', '*-****', 'Adds B to A.'],
  ['SUB(.)', '--****', 'Subtracts the operand from $1.'],
  ['SBC(.)', '--****', 'Subtracts the operand and the carry from $1.'],
  ['SBA', '--****', 'Subtracts B from A.'],
  ['CMP(.)', '--****', 'Sets the flags from $1 minus the operand, and keeps $1.'],
  ['CBA', '--****', 'Sets the flags from A minus B, and keeps both.'],
  ['CPX', '--***-', 'Compares X with the 16-bit operand. Only Z is reliable: N and V come from the high bytes alone.'],
  ['AND(.)', '--**0-', 'Clears the bits of $1 that are clear in the operand.'],
  ['ORA(.)', '--**0-', 'Sets the bits of $1 that are set in the operand.'],
  ['EOR(.)', '--**0-', 'Inverts the bits of $1 that are set in the operand.'],
  ['BIT(.)', '--**0-', 'Sets the flags from $1 AND the operand, and keeps $1.'],
  ['NEG(.?)', '--****', 'Subtracts @ from zero, in place.'],
  ['COM(.?)', '--**01', 'Inverts every bit of @.'],
  ['CLR(.?)', '--0100', 'Sets @ to zero.'],
  ['INC(.?)', '--***-', 'Adds one to @.'],
  ['DEC(.?)', '--***-', 'Subtracts one from @.'],
  ['TST(.?)', '--**00', 'Sets N and Z from @.'],
  ['ASL(.?)', '--****', 'Shifts @ left: bit 7 goes to C, and bit 0 becomes zero.'],
  ['ASR(.?)', '--****', 'Shifts @ right, keeping its sign: bit 0 goes to C.'],
  ['LSR(.?)', '--0***', 'Shifts @ right: bit 0 goes to C, and bit 7 becomes zero.'],
  ['ROL(.?)', '--****', 'Rotates @ left through C.'],
  ['ROR(.?)', '--****', 'Rotates @ right through C.'],
  ['DAA', '--**?*', 'Corrects A to two decimal digits after ADDA, ADCA or ABA.'],
  ['PSH(.)', '', 'Pushes $1 on the stack.'],
  ['PUL(.)', '', 'Pulls $1 from the stack.'],
  ['TAB', '--**0-', 'Copies A to B.'],
  ['TBA', '--**0-', 'Copies B to A.'],
  ['TAP', '******', 'Copies A to the condition codes.'],
  ['TPA', '', 'Copies the condition codes to A.'],
  ['TSX', '', 'Points X at the last byte pushed: the stack pointer plus one.'],
  ['TXS', '', 'Sets the stack pointer to X minus one.'],
  ['INX', '---*--', 'Adds one to X.'],
  ['DEX', '---*--', 'Subtracts one from X.'],
  ['INS', '', 'Adds one to the stack pointer.'],
  ['DES', '', 'Subtracts one from the stack pointer.'],
  ['CLC', '-----0', 'Clears the carry.'],
  ['SEC', '-----1', 'Sets the carry.'],
  ['CLV', '----0-', 'Clears the overflow flag.'],
  ['SEV', '----1-', 'Sets the overflow flag.'],
  ['CLI', '-0----', 'Allows IRQ, after one more instruction.'],
  ['SEI', '-1----', 'Masks IRQ.'],
  ['NOP', '', 'Does nothing.'],
  ['JMP', '', "Jumps to the operand's address."],
  ['JSR|BSR', '', 'Calls a subroutine, pushing the return address.'],
  ['RTS', '', 'Returns from a subroutine.'],
  ['RTI', '******', 'Returns from an interrupt, pulling CC, B, A, X and PC.'],
  ['SWI', '-1----', 'Stacks every register, masks IRQ and jumps through $FFFA.'],
  ['WAI', '', 'Stacks every register and waits for an interrupt.'],
  ['BRA', '', 'Always branches.'],
  ...conditionRows('B', (condition) => `Branches if ${condition}.`),
];

const SYNTAX: Readonly<Record<Mode, string>> = {
  inherent: '',
  immediate: '#n',
  direct: '<address',
  indexed: 'n,X',
  extended: 'address',
  relative: 'label',
};

export function describeInstruction(name: string): InstructionHelp | undefined {
  const instruction = instructionsByName.get(name);
  if (!instruction) return undefined;
  const forms = Object.entries(instruction.modes).map(([mode, { cycles }]) => ({
    syntax: `${name} ${SYNTAX[mode as Mode]}`.trim(),
    bytes: String({ inherent: 1, immediate: 1 + instruction.operandSize, extended: 3 }[mode] ?? 2),
    cycles: String(cycles),
  }));
  return { ...summarize(ROWS, FLAGS, instruction.mnemonic)!, forms };
}

export function cyclesAt(peek: (address: number) => number, address: number): CycleRange | undefined {
  const cycles = opcodes.get(peek(address))?.cycles;
  return cycles === undefined ? undefined : { least: cycles, most: cycles };
}
