import type { AssembledLine } from '../../assembler/program';
import type { CpuModel, CycleRange } from '../../cpu/cpu';
import type { Analysis } from './analysis';
import { groupBy } from './group-by';

export interface Cost extends CycleRange {
  bytes: number;
  instructions: number;
}

/** One line may hold several instructions, as `TAB` does on the 6809. */
export function costOf(lines: readonly AssembledLine[], model: CpuModel): Cost {
  const cost = { bytes: 0, instructions: 0, least: 0, most: 0 };
  for (const { bytes = [], isCode, address = 0 } of lines) {
    cost.bytes += bytes.length;
    const start = address & (2 ** model.addressBits - 1);
    const peek = (at: number): number => bytes[at - start] ?? 0;
    for (let at = start; isCode && at < start + bytes.length; at += model.disassemble(peek, at).size) {
      const { least = 0, most = 0 } = model.cyclesAt(peek, at) ?? {};
      cost.instructions++;
      cost.least += least;
      cost.most += most;
    }
  }
  return cost;
}

/** By line of a file, what it emits. A macro's call has all of its expansion, and a line of its body has nothing. */
export function emittersIn({ program }: Analysis, file: string): Map<number, AssembledLine[]> {
  const origin = (line: AssembledLine): { file: string; line: number } => line.expandedFrom?.[0] ?? line;
  const own = (program.lines ?? []).filter((line) => line.bytes && origin(line).file === file);
  return groupBy(own, (line) => origin(line).line);
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

export function describeCycles({ least, most }: CycleRange): string {
  return least === most ? count(least, 'cycle') : `${least}–${most} cycles`;
}
