import { LARGEST_PROGRAM_FILE, overwritten, type HostAnswer } from '../../../machine/host-port';
import type { OpenFile, Simulator } from '../simulator';
import { NOT_YET, task, type Progress, type Task } from './task';

const enum Result {
  Success,
  EndOfFile,
  Error,
  ReadOnly,
}

const MOST_FILES = 8;
const LONGEST_NAME = 255;
const RESULTS: Readonly<Record<HostAnswer['outcome'], Result>> = {
  done: Result.Success,
  readOnly: Result.ReadOnly,
  failed: Result.Error,
};
const NAME = "A1 points at the file's name, which ends with a zero";
const ID = "D1.L is the file's number";
const RESULT = 'D0.W is 0 for success, 1 at the end of the file, 2 for an error or 3 for read-only';

const nameAt = (sim: Simulator, register: number): string => sim.stringAt(sim.a[register], LONGEST_NAME);

/** A file is read whole as it is opened, so that reading it needs nothing more of the host. */
const open =
  (kind: 'open' | 'create') =>
  (sim: Simulator): Progress => {
    const { files, contents } = sim.state;
    let id = 0;
    while (files[id]) id++;
    const answer: HostAnswer | undefined =
      id < MOST_FILES ? sim.ask({ kind, name: nameAt(sim, 1) }) : { outcome: 'failed' };
    if (!answer) return NOT_YET;
    const { outcome, key, text = '' } = answer;
    sim.setWord(0, RESULTS[outcome]);
    sim.d[1] = key === undefined ? -1 : id;
    if (key === undefined) return;
    files[id] = { key, position: 0, isWritable: outcome === 'done' };
    contents[key] = text;
  };

const byName =
  (kind: 'remove' | 'probe') =>
  (sim: Simulator): Progress => {
    const answer = sim.ask({ kind, name: nameAt(sim, 1) });
    return answer ? sim.setWord(0, RESULTS[answer.outcome]) : NOT_YET;
  };

const byId =
  (act: (sim: Simulator, file: OpenFile) => Result) =>
  (sim: Simulator): void => {
    const file = sim.state.files[sim.d[1]];
    sim.setWord(0, file ? act(sim, file) : Result.Error);
  };

function read(sim: Simulator, file: OpenFile): Result {
  const content = sim.state.contents[file.key];
  if (file.position >= content.length) return Result.EndOfFile;
  if (sim.d[2] === 0) return Result.Error;
  const text = content.slice(file.position, file.position + (sim.d[2] >>> 0));
  sim.store(sim.a[1], text);
  file.position += sim.d[2] = text.length;
  return Result.Success;
}

function write(sim: Simulator, file: OpenFile): Result {
  const { key, position: offset } = file;
  const { contents } = sim.state;
  const count = sim.d[2] >>> 0;
  if (count === 0 || !file.isWritable || offset + count > LARGEST_PROGRAM_FILE) return Result.Error;
  let text = '';
  while (text.length < count) text += String.fromCharCode(sim.read(sim.a[1] + text.length));
  contents[key] = overwritten(contents[key], offset, text);
  file.position += count;
  sim.host.order({ kind: 'write', key, offset, text });
  return Result.Success;
}

function seek({ d }: Simulator, file: OpenFile): Result {
  if (d[2] < 0) return Result.Error;
  file.position = d[2];
  return Result.Success;
}

function close({ state, d }: Simulator, { key }: OpenFile): Result {
  state.files[d[1]] = undefined;
  if (!state.files.some((file) => file?.key === key)) delete state.contents[key];
  return Result.Success;
}

function choose(sim: Simulator): Progress {
  const [title, patterns, name] = [1, 2, 3].map((register) => (sim.a[register] === 0 ? '' : nameAt(sim, register)));
  const answer = sim.ask({ kind: 'choose', isSave: sim.d[1] === 1, title, patterns, name });
  if (!answer) return NOT_YET;
  if (answer.text !== undefined) sim.store(sim.a[3], `${answer.text}\0`);
  sim.d[1] = Number(answer.text !== undefined);
  sim.setWord(0, Result.Success);
}

export const FILE_TASKS: readonly Task[] = [
  task(50, 'CLOSE_ALL', 'Closes every file', ['', RESULT], (sim) => {
    Object.assign(sim.state, { files: [], contents: {} });
    sim.setWord(0, Result.Success);
  }),
  task(51, 'OPEN_FILE', 'Opens a file, to read and write', [NAME, `${ID}; ${RESULT}`], open('open')),
  task(52, 'CREATE_FILE', 'Makes a file, or empties one, and opens it', [NAME, `${ID}; ${RESULT}`], open('create')),
  task(
    53,
    'READ_FILE',
    'Reads bytes from a file',
    [`${ID}; A1 is where they go; D2.L is how many`, `D2.L is how many were read; ${RESULT}`],
    byId(read),
  ),
  task(54, 'WRITE_FILE', 'Writes bytes to a file', [`${ID}; A1 points at them; D2.L is how many`, RESULT], byId(write)),
  task(55, 'SEEK_FILE', 'Moves to a place in a file', [`${ID}; D2.L counts from its start`, RESULT], byId(seek)),
  task(56, 'CLOSE_FILE', 'Closes a file', [ID, RESULT], byId(close)),
  task(57, 'DELETE_FILE', 'Deletes a file', [NAME, RESULT], byName('remove')),
  task(
    58,
    'FILE_DIALOG',
    'Has the user choose a file',
    [
      'D1.L is 0 to open or 1 to save; A1 points at a title and A2 at patterns such as *.txt, or are 0; A3 points at 256 bytes',
      'D1.L is 1, with the name at A3, or 0 if none was chosen',
    ],
    choose,
  ),
  task(
    59,
    'FILE_EXISTS',
    'Says whether a file is there',
    [NAME, 'D0.W is 0 if so, 3 if it is read-only, or 2 if not'],
    byName('probe'),
  ),
];
