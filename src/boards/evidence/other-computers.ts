import type { CpuName } from '../../cpu/cpu';
import type { Clues, Instruction } from './clues';

type Range = readonly [first: number, last: number];

/** A computer or operating system that we lack, and the signs of a program that was written for it. */
export interface OtherComputer {
  /** With its article. */
  name: string;
  cpu: CpuName;
  /** Where its ROM or system is called, directly or through a pointer. */
  routines?: readonly Range[];
  /** Where its chips are. */
  chips?: readonly Range[];
  /** The first place that shows it in some other way. */
  sign?(clues: Clues): number | undefined;
  /** Its name in a source, which explains any call to a ROM that is not there. */
  mention?: RegExp;
  /** What the user can do. */
  advice?: string;
}

const at = (...addresses: number[]): Range[] => addresses.map((address) => [address, address]);

/** A cartridge's header. */
function header(text: string, offset: number): OtherComputer['sign'] {
  return (clues) =>
    clues.program.segments
      .flatMap(({ address }) => [address, address + offset])
      .find((address) => [...text].every((letter, index) => clues.byteAt(address + index) === letter.charCodeAt(0)));
}

/** An instruction, as the disassembler writes it, in a program that has no vectors of its own. */
function statement(pattern: RegExp, before: RegExp = /(?:)/): OtherComputer['sign'] {
  return (clues) => {
    const { instructions, resetAddress } = clues;
    const textOf = (index: number): string => {
      const { mnemonic, operands } = clues.disassemble(instructions[Math.max(index, 0)].address);
      return `${mnemonic} ${operands}`;
    };
    if (resetAddress !== undefined) return undefined;
    return instructions.find((_, index) => pattern.test(textOf(index)) && before.test(textOf(index - 1)))?.address;
  };
}

/** Of those that a program shows signs of, the first is named, so the surest come first. */
export const OTHER_COMPUTERS: readonly OtherComputer[] = [
  {
    name: 'the Vectrex',
    cpu: '6809',
    mention: /vectrex/i,
    sign: header('g GCE ', 0),
    routines: at(0xf192, 0xf312, 0xf37a),
  },
  {
    name: 'FLEX',
    cpu: '6809',
    routines: [
      [0xcd00, 0xcd4e],
      [0xd400, 0xd406],
    ],
    mention: /\bFLEX0?9?\b/,
    advice: 'Put a FLEX system disk in "disks", and it is booted first',
  },
  {
    name: 'FLEX',
    cpu: '6800',
    routines: [
      [0xad00, 0xad4e],
      [0xb400, 0xb406],
    ],
  },
  {
    name: 'OS-9',
    cpu: '6809',
    sign: (clues) => clues.program.segments.find(({ address }) => clues.numberAt(address, 2) === 0x87cd)?.address,
  },
  {
    name: 'the Dragon',
    mention: /\bdragon ?(32|64|dos)\b/i,
    cpu: '6809',
    routines: at(0x8006, 0x800c, 0x90a1, 0x90e5, 0x957a, 0xb54a, 0xba77, 0xbbe5),
  },
  {
    name: 'the Tandy Color Computer (CoCo)',
    cpu: '6809',
    routines: [
      [0xa000, 0xa00c],
      ...at(0xa027, 0xa171, 0xa176, 0xa1b1, 0xa1c1, 0xa1cb, 0xa282, 0xa30a, 0xa390, 0xa7d3, 0xa910, 0xa928, 0xadfb),
      ...at(0xb3ed, 0xb4f4, 0xb958, 0xb99c, 0xbdcc, 0xc004),
    ],
    chips: [[0xff90, 0xffbf]],
    mention: /\bcoco\d?\b|color computer|trs-?80|\bdecb\b[^\n]*\bbasic|disk (extended )?basic/i,
  },
  {
    name: 'the Tandy Color Computer (CoCo) or the Dragon',
    cpu: '6809',
    chips: [
      [0xff00, 0xff03],
      [0xff20, 0xff23],
      [0xffc0, 0xffdf],
    ],
    sign: (clues) => {
      const isScreen = clues.program.symbols.some(
        ({ name, value }) => value === 0x400 && /scre?e?n|video|vram/i.test(name),
      );
      const isUsed = ({ address }: Instruction): boolean => clues.numbersIn(address).includes(0x400);
      return isScreen && clues.resetAddress === undefined ? clues.instructions.find(isUsed)?.address : undefined;
    },
  },
  {
    name: 'a Thomson computer',
    mention: /\bthomson\b|\b(TO[789]|MO[56])\b/,
    cpu: '6809',
    routines: at(0xe803, 0xe806, 0xe809, 0xe80c),
    chips: [[0xe7c0, 0xe7e7]],
  },
  {
    name: 'the Heathkit ET-3400',
    mention: /\bETA?-?3400/i,
    cpu: '6800',
    routines: at(0xfcbc, 0xfd7b, 0xfd8c, 0xfdbb, 0xfdf4, 0xfe09, 0xfe20, 0xfe28, 0xfe3a, 0xfe50, 0xfe52),
    chips: [[0xc110, 0xc16f], ...at(0xc003, 0xc005, 0xc006)],
  },
  { name: 'the MEK6800D2 and its JBUG', cpu: '6800', mention: /\bJBUG\b|MEK6800D2/i },
  { name: 'the MITS Altair 680', cpu: '6800', routines: at(0xff00, 0xff24, 0xff81, 0xff82) },
  { name: 'the Sega Mega Drive', cpu: '68000', sign: header('SEGA', 0x100), chips: at(0xc00004, 0xa10001, 0xa14000) },
  { name: 'the Amiga', cpu: '68000', sign: statement(/^MOVEA?\.L \(?\$0*4\b.*,A6$/), chips: [[0xdff000, 0xdff1ff]] },
  {
    name: 'the Atari ST',
    cpu: '68000',
    sign: statement(/^TRAP #\$?0?(1|13|D)$/, /^(MOVE|CLR)\.W .*-\((A7|SP)\)$/),
    chips: [[0xff8200, 0xff8260]],
  },
];
