import type { Program } from '../assembler/program';
import { guessCpu, type CpuGuess } from '../boards/evidence/guess-cpu';
import type { CpuName } from '../cpu/cpu';
import { listingNamesFor, readListing } from '../formats/listings/read-listing';
import { formatOfName, readObjectFile, textFormatOf } from '../formats/object-file';
import { endOf, type ObjectCode } from '../formats/records';
import { extensionOf } from '../text/paths';
import type { LaunchConfig } from './launch-config';
import { fileAccessOf, noting, type Workspace } from './workspace';

interface ObjectOptions extends Pick<LaunchConfig, 'includePaths'> {
  /** The processor that was asked for, and the one to assume if nothing shows which it is. */
  cpu?: CpuName;
  usualCpu?: CpuName;
  listing?: string;
  loadAddress?: number;
}

interface ObjectProgram {
  program: Program;
  /** The board that a comment in the listing asks for. */
  board?: string;
  /** How its processor was chosen, if nothing named it. */
  notice?: string;
}

export function isObjectFile(path: string, content: Uint8Array): boolean {
  return formatOfName(path) !== undefined || textFormatOf(content) !== undefined;
}

export function readObject(
  path: string,
  content: Uint8Array,
  options: ObjectOptions,
  workspace: Workspace,
): ObjectProgram {
  const code = readObjectFile(content, path, { address: options.loadAddress });
  for (const diagnostic of code.diagnostics)
    if (diagnostic.code === 'needs-address') diagnostic.message += ': give "loadAddress"';
  return withListing(path, code, options, workspace);
}

/** Gives an object file's code the source lines and symbols of its listing, if it has one. */
export function withListing(
  path: string,
  { segments, entry, diagnostics }: ObjectCode,
  options: ObjectOptions,
  workspace: Workspace,
): ObjectProgram {
  const { files, folder, noteInput } = workspace;
  const listingPath = options.listing
    ? files.resolve(folder, options.listing)
    : listingNamesFor(path).find((name) => files.stat(name));
  if (listingPath) noteInput?.(listingPath, 'the listing');
  // Any text file nearby may be tried as the source, so one of those counts only if the program's lines are in it.
  const access = noting(fileAccessOf(options, workspace), (file) => {
    if (extensionOf(file) !== '.txt') noteInput?.(file, 'a source file');
  });
  const listing =
    listingPath && segments.length > 0
      ? readListing(files.read(listingPath), listingPath, segments, access)
      : undefined;
  const isWide = endOf(segments) > 0x10000 || /^\.(s28|s37|s68|h68)$/.test(extensionOf(path));
  const start = entry ?? listing?.entry;
  const given = options.cpu ?? listing?.cpu ?? (isWide ? '68000' : options.usualCpu);
  const guess = given ? undefined : guessCpu({ segments, entry: start });
  const program: Program = {
    cpu: given ?? guess!.cpu,
    segments,
    entry: start,
    diagnostics: [...diagnostics, ...(listing?.diagnostics ?? [])],
    symbols: listing?.symbols ?? [],
    placements: listing?.placements ?? [],
  };
  return { program, board: listing?.board, notice: guess && explain(guess) };
}

function explain({ cpu, isSure }: CpuGuess): string {
  const choice = isSure ? `its bytes read best as ${cpu} code` : `the ${cpu} is a guess`;
  return `The file names no processor, and ${choice}. "cpu" or "board" chooses another.`;
}
