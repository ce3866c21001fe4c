import type { SourceLocation } from '../../assembler/program';
import { locationsOf } from '../../debugger/program/source-map';
import type { Stop } from '../../debugger/stop';
import type { Routine, TreeNode } from './call-tree';
import type { Recorder } from './recorder';

/** `count` is how often the line began to run, and `cycles` what its own instructions took. */
export interface LineProfile {
  line: number;
  count: number;
  cycles: number;
}

/** Every line that has instructions, in order. */
interface FileProfile {
  file: string;
  lines: LineProfile[];
}

/** `self` is the cycles of its own instructions; `total` adds all that it called, and interrupts on the way. */
export interface RoutineProfile extends Partial<SourceLocation> {
  name: string;
  calls: number;
  self: number;
  total: number;
}

export interface CallProfile extends RoutineProfile {
  children: CallProfile[];
}

export interface Profile {
  files: FileProfile[];
  /** The dearest first. */
  routines: RoutineProfile[];
  /** The outermost routine of each processor, and its waits. */
  calls: CallProfile[];
}

export function profileOf(recorders: readonly Recorder[], stop?: Stop): Profile {
  const routines = new Map<Routine, RoutineProfile>();
  const calls = recorders.flatMap((recorder) => {
    const suffix = recorders.length > 1 ? ` on ${recorder.thread.processor.name}` : '';
    const self = recorder.waitingCycles;
    const waits = { name: `(waiting for an interrupt${suffix})`, calls: 0, self, total: self, children: [] };
    return [callsOf(recorder, recorder.tree.root, routines, []), waits].filter(({ total }) => total > 0);
  });
  return {
    files: filesOf(recorders, stop),
    routines: [...routines.values()].filter(({ total }) => total > 0).sort((a, b) => b.self - a.self),
    calls,
  };
}

/** A macro's call has the cycles of its whole expansion, and each line of its body those of all expansions. */
function filesOf(recorders: readonly Recorder[], stop: Stop | undefined): FileProfile[] {
  const files = new Map<string, Map<number, LineProfile>>();
  for (const { thread, addresses } of recorders) {
    const { lines } = thread.program;
    // An ending such as SIMHALT is reached, but never carried out.
    const ending = stop?.reason === 'end' && stop.thread === thread ? (stop.address ?? thread.address) : undefined;
    for (const placement of lines.placements) {
      const { address, size, kind } = placement;
      let cycles = 0;
      for (let at = address; kind !== 'reserved' && at < address + size; at++) cycles += addresses.cycles(at);
      if (kind !== 'code' && cycles === 0) continue;
      const charged = new Set<LineProfile>();
      locationsOf(placement).forEach(({ file, line }, level) => {
        const inFile = files.get(file) ?? files.set(file, new Map()).get(file)!;
        const entry = inFile.get(line) ?? inFile.set(line, { line, count: 0, cycles: 0 }).get(line)!;
        if (level >= lines.naturalLevel(placement))
          entry.count += addresses.count(address) || Number(address === ending);
        if (!charged.has(entry)) entry.cycles += cycles;
        charged.add(entry);
      });
    }
  }
  return [...files].map(([file, lines]) => ({ file, lines: [...lines.values()].sort((a, b) => a.line - b.line) }));
}

/** Also sums each routine into `routines`. One that is among its own `callers` adds to its total only once. */
function callsOf(
  recorder: Recorder,
  { id, routine, children: nodes }: TreeNode,
  routines: Map<Routine, RoutineProfile>,
  callers: readonly Routine[],
): CallProfile {
  const { thread, tree } = recorder;
  const chain = [...callers, routine];
  const children = [...nodes.values()]
    .map((node) => callsOf(recorder, node, routines, chain))
    .filter(({ total, calls }) => total + calls > 0)
    .sort((a, b) => b.total - a.total || a.name.localeCompare(b.name));
  const isOutermost = callers.length === 0;
  const address = isOutermost ? thread.entry : routine.address;
  const outermostName = (): string => (address === undefined ? undefined : thread.nameOf(address)) ?? '(main)';
  const place = {
    name: isOutermost ? outermostName() : routine.name,
    ...(address !== undefined && thread.locationAt(address)),
  };
  const self = tree.tally.cycles(id);
  const total = children.reduce((sum, child) => sum + child.total, self);
  const calls = isOutermost ? 1 : tree.tally.count(id);

  const sum = routines.get(routine) ?? routines.set(routine, { ...place, calls: 0, self: 0, total: 0 }).get(routine)!;
  sum.calls += calls;
  sum.self += self;
  if (!callers.includes(routine)) sum.total += total;
  return { ...place, calls, self, total, children };
}
