import type { CycleRange, InstructionHelp } from '../cpu';
import { conditionRows, summarize, type SummaryRow } from '../summaries';
import { decodePostbyte, instructionsByName, type Mode, opcodes } from './instructions';
import { listBytes } from './stacks';

const FLAGS = 'HNZVC';

const ROWS: readonly SummaryRow[] = [
  ['LD(.)', '-**0-', 'Loads $1 with the operand.'],
  ['ST(.)', '-**0-', 'Stores $1 in memory.'],
  ['ADD([AB])', '*****', 'Adds the operand to $1.'],
  ['ADDD', '-****', 'Adds the 16-bit operand to D.'],
  ['ADC(.)', '*****', 'Adds the operand and the carry to $1.'],
  ['SUB([AB])', '?****', 'Subtracts the operand from $1.'],
  ['SUBD', '-****', 'Subtracts the 16-bit operand from D.'],
  ['SBC(.)', '?****', 'Subtracts the operand and the carry from $1.'],
  ['CMP([AB])', '?****', 'Sets the flags from $1 minus the operand, and keeps $1.'],
  ['CMP(.)', '-****', 'Sets the flags from $1 minus the 16-bit operand, and keeps $1.'],
  ['AND(.)', '-**0-', 'Clears the bits of $1 that are clear in the operand.'],
  ['OR(.)', '-**0-', 'Sets the bits of $1 that are set in the operand.'],
  ['EOR(.)', '-**0-', 'Inverts the bits of $1 that are set in the operand.'],
  ['BIT(.)', '-**0-', 'Sets the flags from $1 AND the operand, and keeps $1.'],
  ['NEG(.?)', '?****', 'Subtracts @ from zero, in place.'],
  ['COM(.?)', '-**01', 'Inverts every bit of @.'],
  ['CLR(.?)', '-0100', 'Sets @ to zero.'],
  ['INC(.?)', '-***-', 'Adds one to @.'],
  ['DEC(.?)', '-***-', 'Subtracts one from @.'],
  ['TST(.?)', '-**0-', 'Sets N and Z from @.'],
  ['ASL(.?)', '?****', 'Shifts @ left: bit 7 goes to C, and bit 0 becomes zero.'],
  ['ASR(.?)', '?**-*', 'Shifts @ right, keeping its sign: bit 0 goes to C.'],
  ['LSR(.?)', '-0*-*', 'Shifts @ right: bit 0 goes to C, and bit 7 becomes zero.'],
  ['ROL(.?)', '-****', 'Rotates @ left through C.'],
  ['ROR(.?)', '-**-*', 'Rotates @ right through C.'],
  ['LEA([XY])', '--*--', "Loads $1 with the operand's address."],
  ['LEA(.)', '', "Loads $1 with the operand's address."],
  ['PSH(.)', '', 'Pushes the listed registers on the $1 stack, PC first and CC last.'],
  ['PUL(.)', '', 'Pulls the listed registers from the $1 stack, CC first and PC last. Pulling CC sets every flag.'],
  ['TFR', '', 'Copies the first register to the second, of the same size. Copying to CC sets every flag.'],
  ['EXG', '', 'Swaps two registers of the same size. Swapping with CC sets every flag.'],
  ['ANDCC', '*****', 'Clears the flags and masks that are clear in the operand.'],
  ['ORCC', '*****', 'Sets the flags and masks that are set in the operand.'],
  ['CWAI', '*****', 'ANDs CC with the operand, stacks every register and waits for an interrupt.'],
  ['SYNC', '', 'Waits for an interrupt request. If that is masked, carries on with the next instruction.'],
  ['ABX', '', 'Adds B, unsigned, to X.'],
  ['DAA', '-**?*', 'Corrects A to two decimal digits after ADDA or ADCA.'],
  ['MUL', '--*-*', 'Multiplies A by B, unsigned, into D. C is bit 7 of B.'],
  ['SEX', '-**--', 'Extends the sign of B into A, making D.'],
  ['NOP', '', 'Does nothing.'],
  ['JMP', '', "Jumps to the operand's address."],
  ['JSR|L?BSR', '', 'Calls a subroutine, pushing the return address on the S stack.'],
  ['RTS', '', 'Returns from a subroutine.'],
  ['RTI', '*****', 'Returns from an interrupt: pulls CC, the other registers if E is set, and PC.'],
  ['SWI', '', 'Stacks every register, masks IRQ and FIRQ, and jumps through $FFFA.'],
  ['SWI2', '', 'Stacks every register and jumps through $FFF4.'],
  ['SWI3', '', 'Stacks every register and jumps through $FFF2.'],
  ['L?BRA', '', 'Always branches.'],
  ['L?BRN', '', 'Never branches.'],
  ...conditionRows('L?B', (condition) => `Branches if ${condition}.`),
];

const SYNTAX: Readonly<Record<Mode, string>> = {
  inherent: '',
  immediate: '#n',
  direct: '<address',
  indexed: 'n,R',
  extended: 'address',
  relative: 'label',
  registerPair: 'R1,R2',
  registerList: 'list',
};

export function describeInstruction(name: string): InstructionHelp | undefined {
  const instruction = instructionsByName.get(name);
  if (!instruction) return undefined;
  const forms = Object.entries(instruction.modes).map(([mode, { opcode, cycles, longerCycles }]) => {
    const sized = instruction.operandSize;
    const operandBytes = { inherent: 0, immediate: sized, relative: sized, extended: 2 }[mode] ?? 1;
    return {
      syntax: `${name} ${SYNTAX[mode as Mode]}`.trim(),
      bytes: `${(opcode > 0xff ? 2 : 1) + operandBytes}${mode === 'indexed' ? '+' : ''}`,
      cycles: longerCycles ? `${cycles} or ${longerCycles}` : `${cycles}${/indexed|List/.test(mode) ? '+' : ''}`,
    };
  });
  return { ...summarize(ROWS, FLAGS, instruction.mnemonic)!, forms };
}

export function cyclesAt(peek: (address: number) => number, address: number): CycleRange | undefined {
  const [first, second, third] = [0, 1, 2].map((offset) => peek((address + offset) & 0xffff));
  const isPrefixed = first === 0x10 || first === 0x11;
  const opcode = opcodes.get(isPrefixed ? (first << 8) | second : first);
  if (!opcode) return undefined;
  const postbyte = isPrefixed ? third : second;
  const listCycles = opcode.mode === 'registerList' ? listBytes[postbyte] : 0;
  const extra = opcode.mode === 'indexed' ? decodePostbyte(postbyte)?.extraCycles : listCycles;
  if (extra === undefined) return undefined;
  return { least: opcode.cycles + extra, most: (opcode.longerCycles ?? opcode.cycles) + extra };
}
