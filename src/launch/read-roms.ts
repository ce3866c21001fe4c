import type { Program } from '../assembler/program';
import type { Board } from '../boards/board';
import { readRomFiles } from '../boards/described/rom-files';
import type { CpuModel, CpuName } from '../cpu/cpu';
import { segmentAt } from '../formats/records';
import { isRomSource, moveTo, readRomImage } from '../formats/rom-image';
import { openBoardFile } from './board-file';
import { parseAddress, type LaunchConfig } from './launch-config';
import { withListing } from './read-object';
import { readProgram } from './read-program';
import type { Workspace } from './workspace';

/** A ROM that is switched in has an address beyond the processor's own. The board checks that it has a socket. */
const LAST_ROM_ADDRESS = 0xffffff;

export function parseRomAddress(written: string): number {
  return parseAddress(written, 'An address in "roms"', LAST_ROM_ADDRESS);
}

/** The user's ROMs, each an image, an object file or a source. `listing` is theirs when there is no program. */
export function readRoms(config: LaunchConfig, cpu: CpuName, workspace: Workspace): Program[] {
  const roms = Object.entries(config.roms ?? {});
  const listing = roms.length === 1 && config.program === undefined ? config.listing : undefined;
  const { dialect, defines, includePaths } = config;
  return roms.map(([written, name]) => {
    const address = parseRomAddress(written);
    const path = workspace.files.resolve(workspace.folder, name);
    return readRom(path, address, 'one of "roms"', { cpu, dialect, defines, includePaths, listing }, workspace);
  });
}

/** Those that a board file names. */
export function readBoardRoms(
  board: Board | undefined,
  { includePaths }: LaunchConfig,
  workspace: Workspace,
): Program[] {
  const { files } = workspace;
  const file = board?.file;
  if (file === undefined) return [];
  return openBoardFile(file, workspace).use((description) =>
    readRomFiles(description, (name, address) => {
      const path = files.resolve(files.paths.parentOf(file), name);
      return readRom(
        path,
        address,
        'a ROM of the board file',
        { cpu: description.cpu, includePaths, board: file },
        workspace,
      );
    }),
  );
}

function readRom(
  path: string,
  address: number,
  use: string,
  config: Omit<LaunchConfig, 'loadAddress'> & { cpu: CpuName },
  workspace: Workspace,
): Program {
  const bytes = workspace.files.read(path);
  workspace.noteInput?.(path, use);
  if (!isRomSource(path, bytes))
    return withListing(path, readRomImage(bytes, path, address), config, workspace).program;
  const { program } = readProgram(path, config, workspace);
  return { ...program, segments: moveTo(address, program.segments) };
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
