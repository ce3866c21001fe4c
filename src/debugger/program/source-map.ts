import type { Placement, SourceLocation } from '../../assembler/program';

/** An instruction that a source line stands for. `macroLevel` is that line's place in `locationsOf` its placement. */
interface LineSite {
  address: number;
  placement: Placement;
  macroLevel: number;
}

/** The macro calls that led to a placement, outermost first, and then its own line. */
export function locationsOf(placement: Placement): SourceLocation[] {
  return [...(placement.expandedFrom ?? []), { file: placement.file, line: placement.line }];
}

/** How many of their outermost locations two placements have in common. */
export function sharedLevels(first: Placement, second: Placement): number {
  const [ours, theirs] = [locationsOf(first), locationsOf(second)];
  const differing = ours.findIndex(
    ({ file, line }, level) => file !== theirs[level]?.file || line !== theirs[level].line,
  );
  return differing < 0 ? ours.length : differing;
}

/** Addresses to lines and back. A line may have many addresses, and an address several lines. */
export class SourceMap {
  private readonly byAddress: Placement[];
  private readonly byFile = new Map<string, Map<number, LineSite[]>>();
  /** The outermost macro level that begins with each instruction. */
  private readonly firstLevels = new Map<Placement, number>();

  /** @param keyOf gives equal keys to paths of the same file */
  constructor(
    readonly placements: readonly Placement[],
    private readonly keyOf: (path: string) => string,
  ) {
    // Where code is assembled over reserved space, the later line is the one in memory.
    this.byAddress = [...placements].sort((first, second) => first.address - second.address);
    const linesOfFile = new Map<string, Map<number, LineSite[]>>();
    let previous: Placement | undefined;
    for (const placement of placements) {
      if (!linesOfFile.has(placement.file)) linesOfFile.set(placement.file, this.linesOf(placement.file));
      if (placement.kind !== 'code') continue;
      const locations = locationsOf(placement);
      const firstLevel = previous ? Math.min(sharedLevels(placement, previous), locations.length - 1) : 0;
      this.firstLevels.set(placement, firstLevel);
      for (let macroLevel = firstLevel; macroLevel < locations.length; macroLevel++) {
        const { file, line } = locations[macroLevel];
        const lines = linesOfFile.get(file) ?? linesOfFile.set(file, this.linesOf(file)).get(file)!;
        (lines.get(line) ?? lines.set(line, []).get(line)!).push({ address: placement.address, placement, macroLevel });
      }
      previous = placement;
    }
  }

  /** The line whose bytes include this address. */
  at(address: number): Placement | undefined {
    const placement = this.byAddress[this.countUpTo(address) - 1];
    return placement && address < placement.address + placement.size ? placement : undefined;
  }

  /** The last line that starts below this address. */
  before(address: number): Placement | undefined {
    return this.byAddress[this.countUpTo(address - 1) - 1];
  }

  /** The first line that starts above this address. */
  after(address: number): Placement | undefined {
    return this.byAddress[this.countUpTo(address)];
  }

  /** The level at which a stop is shown: a macro's call until its first instruction has run, and then its body. */
  naturalLevel(placement: Placement): number {
    return this.firstLevels.get(placement) ?? placement.expandedFrom?.length ?? 0;
  }

  locationOf(placement: Placement | undefined): SourceLocation | undefined {
    return placement && locationsOf(placement)[this.naturalLevel(placement)];
  }

  hasFile(path: string): boolean {
    return this.findLines(path) !== undefined;
  }

  /** The first line from `line` on that has instructions. */
  resolve(path: string, line: number): { line: number; sites: LineSite[] } | undefined {
    const lines = this.findLines(path);
    if (!lines) return undefined;
    let best = lines.has(line) ? line : Infinity;
    if (best !== line) for (const candidate of lines.keys()) if (candidate > line && candidate < best) best = candidate;
    return best < Infinity ? { line: best, sites: lines.get(best)! } : undefined;
  }

  private findLines(path: string): Map<number, LineSite[]> | undefined {
    const key = this.keyOf(path);
    if (this.byFile.has(key)) return this.byFile.get(key);
    return [...this.byFile].find(([known]) => known.toLowerCase() === key.toLowerCase())?.[1];
  }

  private linesOf(file: string): Map<number, LineSite[]> {
    const key = this.keyOf(file);
    return this.byFile.get(key) ?? this.byFile.set(key, new Map()).get(key)!;
  }

  private countUpTo(address: number): number {
    return countUpTo(this.byAddress, address, (placement) => placement.address);
  }
}

/** How many items of a sorted list have a key of at most `limit`. */
export function countUpTo<T>(sorted: readonly T[], limit: number, keyOf: (item: T) => number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (keyOf(sorted[middle]) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
