import { assemble } from '../assembler/assemble';
import { declaredCpu, inferCpu } from '../assembler/detect';
import { dialectsFor } from '../assembler/dialects';
import { namesIn, tryToRead } from '../assembler/source-files';
import type { CpuName } from '../cpu/cpu';
import { baseName, directoryOf, extensionOf, joinPath } from '../text/paths';
import type { Build } from './builds/find-build';
import { givesBytesOf, listingsBeside, objectBeside, type Source, type SourceOptions } from './built-beside';

const EIGHT_BIT = ['6809', '6800'] as const;
const CPU_OF_LISTING = new Map<string, CpuName>(
  Object.entries({ lwasm: '6809', asm6809: '6809', crasm: '6800', vasm: '68000', easy68k: '68000' } as const),
);
const FOLDERS_TO_READ = 4;
const MOST_NEIGHBOURS = 12;

export interface CpuChoice {
  cpu: CpuName;
  /** To follow "because", for the user. */
  reason: string;
}

/**
 * What the author's own build says of a source's processor, where that is not the one `shown` by its text.
 * Most 6800 text is also 6809 text, so an object file or a command for this file outweighs it.
 */
export function cpuFromBuild(
  source: Source,
  options: SourceOptions,
  shown: CpuName | undefined,
  build: Build | undefined,
): CpuChoice | undefined {
  if (shown === '68000' || declaredCpu(source)) return undefined;
  const built = objectBeside(options);
  const matches = (cpu: CpuName): boolean =>
    dialectsFor(cpu).some(({ name }) => givesBytesOf(built!, source, { ...options, cpu, dialect: name }));
  if (built && shown && matches(shown)) return undefined;
  const matching = built ? EIGHT_BIT.filter((cpu) => cpu !== shown && matches(cpu)) : [];
  if (matching.length === 1) return { cpu: matching[0], reason: `that gives the bytes of ${built!.name}` };

  if (!build?.cpu || build.cpu === shown || (shown && !build.namesSource)) return undefined;
  const choice = { cpu: build.cpu, reason: `${build.script} uses ${build.assembler}` };
  return assembles(source, { ...options, cpu: build.cpu, dialect: build.dialect }) ? choice : undefined;
}

/** For a source that shows no processor: its listing, the names of its file and folders, then its neighbours. */
export function cpuFromSurroundings(source: Source, options: SourceOptions): CpuChoice | undefined {
  const choice = fromListing(options) ?? fromNames(options.fileName) ?? fromNeighbours(options);
  const isNoWorse = (cpu: CpuName): boolean =>
    assembles(source, { ...options, cpu }) || !assembles(source, { ...options, cpu: '6809' });
  return choice && (choice.cpu === '6809' || isNoWorse(choice.cpu)) ? choice : undefined;
}

function assembles(source: Source, options: SourceOptions): boolean {
  const { diagnostics } = assemble(source, { ...options, crossReference: false, suggestDialect: false });
  return diagnostics.every(({ severity }) => severity !== 'error');
}

function fromListing(options: SourceOptions): CpuChoice | undefined {
  const listing = listingsBeside(options).find(({ assembler }) => CPU_OF_LISTING.has(assembler));
  return (
    listing && { cpu: CPU_OF_LISTING.get(listing.assembler)!, reason: `${listing.assembler} wrote ${listing.name}` }
  );
}

function fromNames(fileName: string): CpuChoice | undefined {
  for (const name of fileName.split(/[\\/]/).reverse().slice(0, FOLDERS_TO_READ)) {
    const numbers = name.match(/(?<!\d)680[029](?!\d)/g) ?? [];
    const cpus = new Set(numbers.map((number): CpuName => (number === '6809' ? number : '6800')));
    if (cpus.size === 1) return { cpu: [...cpus][0], reason: `of the name "${name}"` };
  }
  return undefined;
}

function fromNeighbours(options: SourceOptions): CpuChoice | undefined {
  const { fileName } = options;
  const folder = directoryOf(fileName);
  const isNeighbour = (name: string): boolean =>
    name !== baseName(fileName) && extensionOf(name) !== '' && extensionOf(name) === extensionOf(fileName);
  const neighbours = (namesIn(options, folder) ?? []).filter(isNeighbour).slice(0, MOST_NEIGHBOURS);
  const shown = neighbours.flatMap((name) => inferCpu(tryToRead(options, joinPath(folder, name)) ?? '', name) ?? []);
  const [cpu] = shown;
  const agree = shown.length > 1 && cpu !== '68000' && shown.every((each) => each === cpu);
  return agree ? { cpu, reason: 'the sources beside it are' } : undefined;
}
