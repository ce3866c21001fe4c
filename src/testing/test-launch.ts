import type { LaunchConfig } from '../launch/launch-config';
import { fileAccessOf, type Workspace } from '../launch/workspace';
import { didYouMean } from '../text/suggest';
import { readTestComments, type Test, type TestComments } from './comments';

/** The launch attributes that say what the program and its board are. None of them writes a file. */
export const TEST_ATTRIBUTES = [
  ...['board', 'cpu', 'dialect', 'includePaths', 'defines', 'entry', 'otherProgram', 'otherEntry'],
  ...['roms', 'disks', 'acia', 'baud', 'ram', 'hostInput'],
];
const DEBUGGING_ATTRIBUTES = ['test', 'stopOnEntry', 'speed', 'stepIntoMonitor', 'historyMegabytes', 'console'];

/** A launch on the emulator that can write no file. Its disks are write-protected. */
export function configForTest(config: LaunchConfig): LaunchConfig {
  const kept = ['program', ...TEST_ATTRIBUTES, ...DEBUGGING_ATTRIBUTES];
  return {
    ...Object.fromEntries(Object.entries(config).filter(([name]) => kept.includes(name))),
    disks: config.disks?.map((disk) => (typeof disk === 'string' ? disk : { ...disk, writable: false })),
    monitorReports: 'none',
  };
}

export function readTests(name: string, workspace: Workspace): Promise<TestComments> {
  const { files, folder } = workspace;
  return files.fetching(() => {
    const path = files.resolve(folder, name);
    return readTestComments(fileAccessOf({}, workspace).readFile(path), path);
  });
}

/** The one that a launch's `test` names. */
export async function findTest({ program, test: name = '' }: LaunchConfig, workspace: Workspace): Promise<Test> {
  if (program === undefined) throw new Error('"test" needs a "program", which is the file that has the test.');
  const { tests } = await readTests(program, workspace);
  const test = tests.find((each) => each.name === name);
  const names = tests.map((each) => each.name);
  if (!test) throw new Error(`${program} has no test "${name}".${didYouMean(name, names)}`);
  return test;
}
