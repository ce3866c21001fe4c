import type { CallProfile, Profile, RoutineProfile } from './profile';

/** V8's format, which VS Code and Chrome open. It counts microseconds, so each of those stands for one cycle. */
export function writeCpuProfile({ calls }: Profile, urlOf: (file: string) => string): string {
  const nodes: object[] = [];
  const samples: number[] = [];
  // A sample lasts until the next begins, so each delta belongs to the sample before it.
  const timeDeltas = [0];
  const add = ({ name, file, line = 0, self, children }: Omit<CallProfile, 'calls' | 'total'>): number => {
    const callFrame = {
      functionName: name,
      scriptId: '0',
      url: file === undefined ? '' : urlOf(file),
      lineNumber: line - 1,
      columnNumber: file === undefined ? -1 : 0,
    };
    const node = { id: nodes.length + 1, callFrame, hitCount: self, children: [] as number[] };
    nodes.push(node);
    if (self > 0) {
      samples.push(node.id);
      timeDeltas.push(self);
    }
    node.children = children.map(add);
    return node.id;
  };
  samples.push(add({ name: '(root)', self: 0, children: calls }));
  const endTime = calls.reduce((sum, { total }) => sum + total, 0);
  return JSON.stringify({ nodes, startTime: 0, endTime, samples, timeDeltas });
}

/** Line coverage, as genhtml and editors' extensions read it. */
export function writeLcov({ files }: Pick<Profile, 'files'>): string {
  const records = files.flatMap(({ file, lines }) => [
    'TN:',
    `SF:${file}`,
    ...lines.map(({ line, count }) => `DA:${line},${count}`),
    `LF:${lines.length}`,
    `LH:${lines.filter(({ count }) => count > 0).length}`,
    'end_of_record',
  ]);
  return records.map((record) => `${record}\n`).join('');
}

/** A table of the routines, then each file's lines with their counts and cycles. */
export function writeReport(profile: Profile, sourceOf: (file: string) => readonly string[]): string {
  const row = (cells: readonly (string | number)[], text: string): string =>
    `${cells.map((cell) => String(cell).padStart(12)).join(' ')}  ${text}`.trimEnd();
  const routineRow = ({ calls, self, total, name }: RoutineProfile): string => row([calls, self, total], name);
  const routines = [row(['calls', 'self cycles', 'total cycles'], 'routine'), ...profile.routines.map(routineRow)];
  const files = profile.files.map(({ file, lines }) => {
    const source = sourceOf(file);
    const listed = lines.map(({ line, count, cycles }) =>
      row([count || 'never', cycles || '', line], source[line - 1] ?? ''),
    );
    return [row(['count', 'cycles', 'line'], file), ...listed];
  });
  return [routines, ...files].map((lines) => `${lines.join('\n')}\n`).join('\n');
}
