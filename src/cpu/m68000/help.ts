import type { CycleRange, InstructionHelp } from '../cpu';
import { conditionRows, summarize, type SummaryRow } from '../summaries';
import { countOnes } from './arithmetic';
import { type AddressMode, addressModes, type Form, type OperandForm } from './forms';
import { formsByName } from './instructions';
import { type Instruction, readInstruction } from './operands';

const FLAGS = 'XNZVC';
const STICKY_ZERO = 'Z is only ever cleared.';

const ROWS: readonly SummaryRow[] = [
  ['MOVE', '-**00', 'Copies the source to the destination. Writing SR, and any use of USP, is privileged.'],
  ['MOVEA', '', 'Loads all of an address register, extending the sign of a word.'],
  ['MOVEQ', '-**00', 'Loads all of a data register with a number from -128 to 127.'],
  ['MOVEM', '', 'Stores or loads a list of registers. Loading a word extends its sign.'],
  ['MOVEP', '', 'Moves a register to or from every other byte, high byte first, to suit an 8-bit chip.'],
  ['EXG', '', 'Swaps two whole registers.'],
  ['SWAP', '-**00', 'Swaps the halves of a data register.'],
  ['LEA', '', "Loads an address register with the operand's address."],
  ['PEA', '', "Pushes the operand's address."],
  ['LINK', '', 'Opens a stack frame: pushes the register, points it at that place, and adds the number to A7.'],
  ['UNLK', '', 'Closes a stack frame: copies the register to A7, then pulls the register.'],
  ['ADDI?', '*****', 'Adds the source to the destination.'],
  ['ADDQ', '*****', 'Adds 1 to 8. An address register changes as a whole, and leaves the flags alone.'],
  ['ADDA', '', 'Adds to all of an address register, extending the sign of a word.'],
  ['ADDX', '*****', `Adds the source and X to the destination. ${STICKY_ZERO}`],
  ['SUBI?', '*****', 'Subtracts the source from the destination.'],
  ['SUBQ', '*****', 'Subtracts 1 to 8. An address register changes as a whole, and leaves the flags alone.'],
  ['SUBA', '', 'Subtracts from all of an address register, extending the sign of a word.'],
  ['SUBX', '*****', `Subtracts the source and X from the destination. ${STICKY_ZERO}`],
  ['CMP[IM]?', '-****', 'Sets the flags from the destination minus the source, and keeps both.'],
  ['CMPA', '-****', 'Sets the flags from all of an address register minus the source, extending the sign of a word.'],
  ['NEG', '*****', 'Subtracts the operand from zero, in place.'],
  ['NEGX', '*****', `Subtracts the operand and X from zero, in place. ${STICKY_ZERO}`],
  ['CLR', '-0100', 'Sets the operand to zero. It reads memory before writing it.'],
  ['NOT', '-**00', 'Inverts every bit of the operand.'],
  ['TST', '-**00', 'Sets N and Z from the operand.'],
  ['TAS', '-**00', 'Sets N and Z from a byte, then sets its bit 7, in one bus cycle.'],
  ['EXT', '-**00', 'Extends the sign of a byte to a word (.W), or of a word to a long word (.L).'],
  ['MULU', '-**00', 'Multiplies two unsigned words into a long word.'],
  ['MULS', '-**00', 'Multiplies two signed words into a long word.'],
  ['DIVU', '-***0', 'Divides a long word by a word, unsigned: quotient in the low half, remainder in the high.'],
  ['DIVS', '-***0', 'Divides a long word by a word, signed: quotient in the low half, remainder in the high.'],
  ['ABCD', '*?*?*', `Adds two decimal digits and X to two others. ${STICKY_ZERO}`],
  ['SBCD', '*?*?*', `Subtracts two decimal digits and X from two others. ${STICKY_ZERO}`],
  ['NBCD', '*?*?*', `Subtracts two decimal digits and X from zero, in place. ${STICKY_ZERO}`],
  ['ANDI?', '-**00', 'Clears the bits of the destination that are clear in the source.'],
  ['ORI?', '-**00', 'Sets the bits of the destination that are set in the source.'],
  ['EORI?', '-**00', 'Inverts the bits of the destination that are set in the source.'],
  ['ASL', '*****', 'Shifts left, bringing in zeros. V says whether the sign ever changed.'],
  ['ASR', '***0*', 'Shifts right, keeping the sign.'],
  ['LSL', '***0*', 'Shifts left, bringing in zeros.'],
  ['LSR', '***0*', 'Shifts right, bringing in zeros.'],
  ['ROL', '-**0*', 'Rotates left.'],
  ['ROR', '-**0*', 'Rotates right.'],
  ['ROXL', '***0*', 'Rotates left through X.'],
  ['ROXR', '***0*', 'Rotates right through X.'],
  ['BTST', '--*--', 'Sets Z if a bit is clear: one of 32 in a data register, or of 8 in memory.'],
  ['BCHG', '--*--', 'Sets Z if a bit is clear, then inverts that bit.'],
  ['BCLR', '--*--', 'Sets Z if a bit is clear, then clears that bit.'],
  ['BSET', '--*--', 'Sets Z if a bit is clear, then sets that bit.'],
  ['JMP', '', "Jumps to the operand's address."],
  ['JSR|BSR', '', 'Calls a subroutine, pushing the return address.'],
  ['RTS', '', 'Returns from a subroutine.'],
  ['RTR', '*****', 'Pulls the condition codes as a word, then returns from a subroutine.'],
  ['RTE', '*****', 'Returns from an exception, pulling SR and PC. Privileged.'],
  ['NOP', '', 'Does nothing.'],
  ['TRAP', '', 'Raises the exception whose vector is 32 plus the number.'],
  ['TRAPV', '', 'Raises an exception if V is set.'],
  ['CHK', '-*???', "Raises an exception if the register's low word is negative or above the source."],
  ['ILLEGAL', '', 'Raises the illegal instruction exception.'],
  ['STOP', '*****', 'Loads SR and waits for an interrupt. Privileged.'],
  ['RESET', '', 'Resets the devices, but not the processor. Privileged.'],
  ['BRA', '', 'Always branches.'],
  ['DBF', '', "Counts the register's low word down, and branches unless it has reached -1."],
  ['DBT', '', 'Neither counts nor branches.'],
  ['ST', '', 'Sets a byte to $FF.'],
  ['SF', '', 'Sets a byte to zero.'],
  ...conditionRows('B', (condition) => `Branches if ${condition}.`),
  ...conditionRows('S', (condition) => `Sets a byte to $FF if ${condition}, and otherwise to zero.`),
  ...conditionRows('DB', (condition) => `Ends a loop if ${condition}; otherwise counts down and branches, as DBRA.`),
];

/** The most that the data or the condition can add to a form's cycles. */
function variableCycles({ mnemonic, opcode, size, operands }: Form, inRegister: boolean): number {
  if (opcode >> 12 === 0x6) return opcode < 0x6200 ? 0 : 2;
  if ((opcode & 0xf0c0) === 0x50c0) return mnemonic.startsWith('DB') ? 4 : inRegister ? 2 : 0;
  if (opcode >> 12 === 0xe) return operands.length === 1 ? 0 : 2 * (operands[0].field === 'quick' ? 8 : 63);
  if (/^B(CHG|CLR|SET)$/.test(mnemonic)) return inRegister ? 2 : 0;
  if (mnemonic === 'MOVEM') return 16 * (size === 'l' ? 8 : 4);
  return { MULU: 32, MULS: 32, DIVU: 126, DIVS: 140, CHK: 30, TRAPV: 30 }[mnemonic] ?? 0;
}

/** What the instruction's own words settle of that. */
function knownCycles({ form, operands }: Instruction): number | undefined {
  const list = operands.find(({ field }) => field === 'list');
  if (list) return countOnes(list.value) * (form.size === 'l' ? 8 : 4);
  return form.opcode >> 12 === 0xe && operands[0].field === 'quick' ? 2 * operands[0].value : undefined;
}

export function cyclesAt(peek: (address: number) => number, address: number): CycleRange | undefined {
  const instruction = readInstruction(peek, address);
  if (!instruction) return undefined;
  const modes = instruction.operands.map(({ mode }) => mode);
  const known = knownCycles(instruction);
  const least = instruction.form.cycles(modes) + (known ?? 0);
  const variable = known === undefined ? variableCycles(instruction.form, modes.at(-1) === 'dataRegister') : 0;
  return { least, most: least + variable };
}

function syntaxOf({ modes }: OperandForm): string {
  if (modes.length > 1) return '<ea>';
  const special = { registerList: 'list', target: 'label', sr: 'SR', ccr: 'CCR', usp: 'USP' }[modes[0] as string];
  return special ?? addressModes[modes[0] as AddressMode].syntax;
}

function describeForm(name: string, form: Form): InstructionHelp['forms'][number] {
  const { operands, size } = form;
  const modes = operands.map((operand) => operand.modes[0]);
  const hasAddress = operands.some((operand) => operand.modes.length > 1);
  const extensionBytes = operands.map(({ field }, index) => {
    if (field === 'immediate') return size === 'l' ? 4 : 2;
    return /^(word|branch16|list)$/.test(field) || modes[index] === 'displacement' ? 2 : 0;
  });
  const suffix = operands[0]?.field === 'branch8' ? '.S' : size ? `.${size.toUpperCase()}` : '';
  return {
    syntax: `${name}${suffix} ${operands.map(syntaxOf).join(',')}`.trim(),
    bytes: `${extensionBytes.reduce((sum: number, bytes) => sum + bytes, 2)}${hasAddress ? '+' : ''}`,
    cycles: `${form.cycles(modes)}${hasAddress || variableCycles(form, modes.at(-1) === 'dataRegister') ? '+' : ''}`,
  };
}

export function describeInstruction(name: string): InstructionHelp | undefined {
  const forms = formsByName.get(name);
  return (
    forms && { ...summarize(ROWS, FLAGS, forms[0].mnemonic)!, forms: forms.map((form) => describeForm(name, form)) }
  );
}
