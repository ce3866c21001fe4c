import type { AssembledLine, Program } from '../../assembler/program';
import type { Monitor, MonitorCode, MonitorSymbol } from '../../boards/board';

/** A service or vector that a program chooses by its code. */
export interface MonitorCall extends Omit<MonitorCode, 'offset'> {
  /** The instruction that calls the monitor, and the line that holds the code. */
  call: AssembledLine;
  code: AssembledLine;
  /** Undefined for a code that the monitor does not have. */
  symbol?: MonitorSymbol;
}

export function findMonitorCalls({ lines = [] }: Program, monitor: Monitor | undefined): MonitorCall[] {
  if (!monitor?.codesOf) return [];
  const placed = lines.filter(({ address, label, bytes }) => bytes ?? (label && address !== undefined));
  const calls: MonitorCall[] = [];
  let index = 0;
  const lineAt = (offset: number): AssembledLine | undefined =>
    offset > 0 ? after(placed, index) : before(placed, index, -offset);
  const bytesAt = (offset: number): Uint8Array | undefined => lineAt(offset)?.bytes;
  for (; index < placed.length; index++) {
    if (!placed[index].isCode) continue;
    for (const { offset, kind, value } of monitor.codesOf(bytesAt)) {
      const symbol = monitor.symbols.find((each) => each.kind === kind && each.value === value);
      calls.push({ kind, value, symbol, call: placed[index], code: lineAt(offset)! });
    }
  }
  return calls;
}

function follows(first: AssembledLine, second: AssembledLine | undefined): boolean {
  return first.address! + (first.bytes?.length ?? 0) === second?.address;
}

function after(placed: readonly AssembledLine[], index: number): AssembledLine | undefined {
  let next = index + 1;
  while (next < placed.length && !placed[next].bytes) next++;
  return follows(placed[index], placed[next]) ? placed[next] : undefined;
}

/** Past a label, the program may have come from anywhere. */
function before(placed: readonly AssembledLine[], index: number, count: number): AssembledLine | undefined {
  for (let at = index; at > index - count; at--) {
    if (placed[at].label || !placed[at - 1]?.isCode || !follows(placed[at - 1], placed[at])) return undefined;
  }
  return placed[index - count];
}
