import type { LineProfile, Profile } from '../emulated/profile/profile';

/** How often each line ran, over many tests. */
export class Coverage {
  private readonly counts = new Map<string, Map<number, LineProfile>>();

  get files(): Profile['files'] {
    return [...this.counts].map(([file, lines]) => ({
      file,
      lines: [...lines.values()].sort((a, b) => a.line - b.line),
    }));
  }

  add({ files }: Profile): void {
    for (const { file, lines } of files) {
      const sums = this.counts.get(file) ?? this.counts.set(file, new Map()).get(file)!;
      for (const { line, count, cycles } of lines) {
        const sum = sums.get(line) ?? sums.set(line, { line, count: 0, cycles: 0 }).get(line)!;
        sum.count += count;
        sum.cycles += cycles;
      }
    }
  }
}
