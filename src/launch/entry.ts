import type { Program } from '../assembler/program';
import type { Monitor } from '../boards/board';
import { Clues } from '../boards/evidence/clues';
import type { Processor } from '../machine/processor';
import { parseAddress } from './launch-config';
import type { ProgramFile } from './read-program';

/** Undefined for a program that the board finds by itself: through the reset vector, or as an extension ROM. */
export function entryOf({ path, program }: ProgramFile, processor: Processor, monitor?: Monitor): number | undefined {
  const clues = new Clues(program);
  const own = monitor?.entryOf?.(clues);
  if (own !== undefined) return own;
  const hasNoRom = processor.space.map.regions.every(({ kind }) => kind !== 'rom');
  if (hasNoRom && clues.resetAddress !== undefined) return undefined;
  if (program.entry !== undefined) return program.entry;
  const vector = monitor?.startVector;
  const loadedStart =
    vector === undefined || clues.placementAt(vector)?.kind === 'code' ? 0 : clues.numberAt(vector, 2);
  if (loadedStart) return loadedStart;
  const first = clues.firstInstruction;
  if (first === undefined) throw new Error(`${path}: there is nothing to run, because this file has no instructions.`);
  return isExtensionRom(program, processor) ? undefined : first;
}

/** The address or label that an attribute gives. */
export function parseEntry(wanted: string | number, attribute: string, { symbols }: Program, last: number): number {
  const findLabel = (label: string): number | undefined =>
    (
      symbols.find(({ name }) => name === label) ??
      symbols.find(({ name }) => name.toLowerCase() === label.toLowerCase())
    )?.value;
  return parseAddress(wanted, `"${attribute}"`, last, findLabel);
}

/** An extension ROM starts with a branch to itself, as a signature. */
function isExtensionRom({ segments }: Program, { model, space }: Processor): boolean {
  return segments.some(({ address, bytes }) => {
    const region = space.regionAt(address);
    if (region?.kind !== 'socket' || region.start !== address) return false;
    return model.disassemble((at) => bytes[at - address] ?? 0, address).target === address;
  });
}
