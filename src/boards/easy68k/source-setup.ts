/** What a source asks of the simulator, by its `*[sim68k]` comments and `MEMORY`. */
import type { Program } from '../../assembler/program';
import { System } from '../../cpu/m68000/state';
import type { MemoryRegion } from '../../machine/memory-map';
import type { Processor } from '../../machine/processor';
import { Clues } from '../evidence/clues';
import type { Setup } from './simulator';
import { Hardware } from './window';

const COMMAND = /^\*\[sim68k\](\w+)/i;

const commandIn = (text: string): string | undefined => COMMAND.exec(text)?.[1].toLowerCase();

export function commandsIn({ lines = [] }: Program): string[] {
  return lines.flatMap(({ text, inactive }) => (inactive ? [] : (commandIn(text) ?? [])));
}

export function setupOf(program: Program, entry: number): Setup {
  const commands = commandsIn(program);
  const clues = new Clues(program, entry);
  const isHardware = (address: number): boolean => address >= Hardware.digits && address <= Hardware.buttons;
  // The same number as an immediate long word is more often a colour.
  const usesHardware = (address: number): boolean =>
    clues.numbersIn(address).some(isHardware) && !/^#.*,D\d$/.test(clues.disassemble(address).operands);
  return {
    entry,
    hasExceptions: commands.includes('exceptions'),
    hasBitFields: commands.includes('bitfield'),
    hasSimhalt: !commands.includes('simhalt_off'),
    namesHardware: clues.instructions.some(({ address }) => usesHardware(address)),
  };
}

/** The instruction after each `*[sim68k]break`. */
export function breaksIn({ lines = [] }: Program): number[] {
  const addresses: number[] = [];
  let isWanted = false;
  for (const { text, inactive, isCode, address } of lines) {
    isWanted ||= !inactive && commandIn(text) === 'break';
    if (!isWanted || !isCode) continue;
    addresses.push(address!);
    isWanted = false;
  }
  return addresses;
}

/** To go in front of the RAM. The strictest comes first, as ranges may overlap. */
export function regionsOf({ memoryRanges = {} }: Program, { cpu }: Processor): MemoryRegion[] {
  const rules: Record<keyof typeof memoryRanges, Omit<MemoryRegion, 'start' | 'end'>> = {
    INVALID: { name: 'invalid memory', kind: 'ram', refuses: () => true },
    PROTECTED: { name: 'protected memory', kind: 'ram', refuses: () => !(cpu.getRegister('sr') & System.Supervisor) },
    READ: { name: 'read-only memory', kind: 'ram', refuses: (isWrite) => isWrite },
    ROM: { name: 'ROM', kind: 'rom' },
  };
  return Object.entries(rules).flatMap(([kind, rule]) => {
    const range = memoryRanges[kind as keyof typeof rules];
    return range ? [{ ...rule, ...range }] : [];
  });
}
