import type { Program, Segment } from '../assembler/program';
import type { CpuModel, CpuName } from '../cpu/cpu';
import { isSourceName } from '../formats/listings/find-sources';
import { readObjectFile, textFormatOf } from '../formats/object-file';
import { endOf, segmentAt } from '../formats/records';
import { parseAddress, type LaunchConfig } from './launch-config';
import { withListing } from './read-object';
import { readProgram } from './read-program';
import type { Workspace } from './workspace';

/** A ROM that is switched in has an address beyond the processor's own. The board checks that it has a socket. */
const LAST_ROM_ADDRESS = 0xffffff;
const SMALLEST_GAP = 0x1000;

export function parseRomAddress(written: string): number {
  return parseAddress(written, 'An address in "roms"', LAST_ROM_ADDRESS);
}

/** The user's ROMs, each an image, an object file or a source. `listing` is theirs when there is no program. */
export function readRoms(config: LaunchConfig, cpu: CpuName, workspace: Workspace): Program[] {
  const roms = Object.entries(config.roms ?? {});
  const listing = roms.length === 1 && config.program === undefined ? config.listing : undefined;
  return roms.map(([written, name]) => {
    const address = parseRomAddress(written);
    const path = workspace.files.resolve(workspace.folder, name);
    const bytes = workspace.files.read(path);
    workspace.noteInput?.(path, 'one of "roms"');
    if (isSourceName(path) && !textFormatOf(bytes)) {
      const { dialect, defines, includePaths } = config;
      const { program } = readProgram(path, { cpu, dialect, defines, includePaths }, workspace);
      return { ...program, segments: moveTo(address, program.segments) };
    }
    const { segments, diagnostics } = readObjectFile(withoutLeadingGap(bytes, address), path, { address });
    const options = { includePaths: config.includePaths, cpu, listing };
    return withListing(path, { segments: moveTo(address, segments), diagnostics }, options, workspace).program;
  });
}

/** A linker's image may count from address 0, with nothing in it before the ROM. */
function withoutLeadingGap(bytes: Uint8Array, address: number): Uint8Array {
  const isTooLong = address >= SMALLEST_GAP && bytes.length > address && address + bytes.length > 0x10000;
  return isTooLong && bytes.subarray(0, address).every((byte) => byte === bytes[0]) ? bytes.subarray(address) : bytes;
}

/** Records that were made for a programmer count from 0, or within a bank. Any others stay where they say. */
function moveTo(address: number, segments: readonly Segment[]): Segment[] {
  const first = segments.at(0)?.address ?? address;
  const bank = address & ~0xffff;
  const countsFromZero = endOf(segments) <= address && (bank > 0 || address + endOf(segments) <= 0x10000);
  const shift = first >= address ? 0 : first + bank >= address ? bank : countsFromZero || first === 0 ? address : 0;
  return segments.map((segment) => ({ ...segment, address: segment.address + shift }));
}

/** Adds the ROMs' lines and names to a program's. Their bytes are in the board already. */
export function withRomSources(program: Program | undefined, roms: readonly Program[]): Program | undefined {
  const known = roms.filter(({ placements }) => placements.length > 0);
  if (known.length === 0) return program;
  const all = program ? [program, ...known] : known;
  return {
    ...(program ?? { ...known[0], segments: [] }),
    placements: all.flatMap(({ placements }) => placements),
    symbols: all.flatMap(({ symbols }) => symbols),
  };
}

/** The ROMs as one program, if the processor starts in them. */
export function bootRomOf(roms: readonly Program[], { name, resetVector }: CpuModel): Program | undefined {
  const segments = roms.flatMap((rom) => rom.segments);
  if (
    !segmentAt(
      [...segments].sort((a, b) => a.address - b.address),
      resetVector.address,
    )
  )
    return undefined;
  const isListed = roms.every(({ placements }) => placements.length > 0);
  const placements = isListed ? roms.flatMap((rom) => rom.placements) : [];
  return { cpu: name, segments, placements, symbols: [], diagnostics: [] };
}
