import { readSourceSettings } from '../assembler/detect';
import { writeLcov } from '../emulated/profile/writers';
import { isSourceName } from '../formats/listings/find-sources';
import { pathOfBoard } from '../launch/board-file';
import type { LaunchConfig } from '../launch/launch-config';
import { FileUses } from '../launch/outputs/file-uses';
import { nodePlatform } from '../platform/node/platform';
import type { Test } from '../testing/comments';
import { Coverage } from '../testing/coverage';
import { writeJUnit, type Suite } from '../testing/junit';
import { runTests, type TestResult } from '../testing/run-tests';
import { readTests, TEST_ATTRIBUTES } from '../testing/test-launch';
import { messageOf } from '../text/errors';
import { extensionOf } from '../text/paths';
import { visible } from '../text/visible';
import { attributeFlags, UsageError, type Command, type Values } from './command';
import { printMessage, workspace } from './surroundings';

interface OwnFlags {
  operands?: string[];
  tests?: string;
  junit?: string;
  lcov?: string;
  maxCycles?: number;
}

interface Job {
  program: string;
  tests: Test[];
}

const { files } = workspace;
/** Files that are no answer, though a source may have such a name. */
const NOT_PROGRAMS = ['.inc', '.txt'];

export const testCommand: Command = {
  summary: 'Run the tests that are written in the comments of these files, or of the sources in these folders.',
  operand: 'FILE...',
  flags: {
    tests: { type: 'string', description: "Run this file's tests on each source, in place of the source's own." },
    junit: { type: 'string', description: 'Write the results to this file, as JUnit XML.' },
    coverage: { type: 'string', description: "Write how often each line ran to this file, in lcov's format." },
    lcov: { type: 'string', description: 'The same as --coverage.' },
    maxCycles: { type: 'number', exclusiveMinimum: 0, description: 'Fail a test as hanging after so many cycles.' },
    ...attributeFlags(...TEST_ATTRIBUTES),
  },

  async run({ operands = [], tests: sheet, junit, maxCycles, lcov: alias, ...given }: Values<OwnFlags>) {
    const lcov = given.coverage ?? alias;
    const uses = new FileUses(files, workspace.folder);
    const sources = findSources(operands);
    for (const path of sources.keys()) uses.note(path, 'a source file');
    if (sheet !== undefined) uses.note(files.resolve('.', sheet), 'the file of tests');
    const jobs = await (sheet === undefined ? ownJobs(sources) : jobsOfSheet(sheet, sources));
    if (jobs.length === 0) throw new Error('There are no tests. One begins with a comment such as "; @test its name".');
    const config = { ...(sheet !== undefined && settingsOf(sheet)), ...definedIn(given) };
    for (const name of [junit, lcov]) if (name !== undefined) await files.checkWritable(name);

    const coverage = lcov === undefined ? undefined : new Coverage();
    const options = { scheduler: nodePlatform.scheduler, maxCycles, coverage };
    const noting = { ...workspace, noteInput: (path: string, use: string) => uses.note(path, use) };
    const suites: Suite[] = [];
    for (const { program, tests } of jobs) {
      const suite: Suite = { name: nameOf(program), results: [] };
      for await (const result of runTests(tests, { ...config, program }, noting, options)) suite.results.push(result);
      printSuite(suite);
      suites.push(suite);
    }
    const results = suites.flatMap((suite) => suite.results);
    const failed = results.length - countPassed(results);
    console.log(`\n${results.length - failed} passed, ${failed} failed`);
    if (failed > 0) process.exitCode = 1;
    if (junit !== undefined) await files.write(await uses.claim('--junit', junit), writeJUnit(suites, nameOf));
    if (coverage) await files.write(await uses.claim('--coverage', lcov!), writeLcov(coverage));
  },
};

/** Each path, with whether it was named itself. Hidden folders, and links to folders, are left out. */
function findSources(names: readonly string[]): Map<string, boolean> {
  const under = (folder: string): string[] =>
    (files.list(folder) ?? [])
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
      .flatMap(({ name, isFolder }) => {
        const path = files.paths.resolve(folder, name);
        return isFolder ? under(path) : isSourceName(name) ? path : [];
      });
  const sources = new Map<string, boolean>();
  for (const path of names.map((name) => files.resolve('.', name))) {
    const kind = files.stat(path)?.kind;
    if (!kind) throw new UsageError(`There is no file or folder ${nameOf(path)}.`);
    if (kind !== 'folder') sources.set(path, true);
    else for (const each of under(path)) sources.set(each, sources.get(each) ?? false);
  }
  return sources;
}

/** A file that cannot be read, or has no tests though it was named, fails the command and stops no other. */
async function ownJobs(sources: ReadonlyMap<string, boolean>): Promise<Job[]> {
  const jobs: Job[] = [];
  for (const [program, isNamed] of sources) {
    try {
      const tests = await testsIn(program);
      if (tests.length > 0) jobs.push({ program, tests });
      else if (isNamed) throw new Error(`${nameOf(program)} has no tests.`);
    } catch (error) {
      printMessage(messageOf(error));
      process.exitCode = 1;
    }
  }
  return jobs;
}

async function jobsOfSheet(sheet: string, sources: ReadonlyMap<string, boolean>): Promise<Job[]> {
  const tests = await testsIn(sheet);
  const answers = [...sources].filter(
    ([path, isNamed]) => isNamed || !(NOT_PROGRAMS.includes(extensionOf(path)) || files.isSame(path, sheet)),
  );
  if (answers.length === 0) throw new Error('There are no sources to test.');
  return tests.length > 0 ? answers.map(([program]) => ({ program, tests })) : [];
}

async function testsIn(file: string): Promise<Test[]> {
  const { tests, strays } = await readTests(file, workspace);
  for (const { line, message } of strays) printMessage(`${nameOf(file)}:${line}: warning: ${message}`);
  return tests;
}

/** The teacher's file chooses the board, whatever an answer asks for. */
function settingsOf(sheet: string): LaunchConfig {
  const path = files.resolve('.', sheet);
  const { board, cpu } = readSourceSettings(files.read(path));
  return { board: board && pathOfBoard(board, files.paths.parentOf(path), workspace), cpu };
}

function definedIn(config: LaunchConfig): LaunchConfig {
  return Object.fromEntries(Object.entries(config).filter(([, value]) => value !== undefined));
}

/** From the current folder, if it is there. */
function nameOf(file: string): string {
  const start = files.resolve('.', '.') + files.paths.separator;
  return file.startsWith(start) ? file.slice(start.length) : file;
}

function countPassed(results: readonly TestResult[]): number {
  return results.filter(({ outcome }) => outcome === 'passed').length;
}

function printSuite({ name, results }: Suite): void {
  const lines = results
    .filter(({ outcome }) => outcome !== 'passed')
    .flatMap(({ test, failures }) => [
      `  FAIL ${test.name}`,
      ...failures.map(({ file, line, message }) => `    ${nameOf(file)}:${line}: ${message}`),
    ]);
  console.log(visible([`${name}: ${countPassed(results)} of ${results.length} passed`, ...lines].join('\n')));
}
