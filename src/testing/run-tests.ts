import type { Diagnostic } from '../assembler/program';
import { isError } from '../launch/diagnostics';
import type { LaunchConfig } from '../launch/launch-config';
import type { Workspace } from '../launch/workspace';
import { messageOf } from '../text/errors';
import { Attempt, errorVerdict, type Failure, type Verdict } from './attempt';
import type { Test } from './comments';
import type { Coverage } from './coverage';
import { TestMachine, type MachineOptions } from './test-machine';

export interface TestResult extends Verdict {
  test: Test;
  milliseconds: number;
}

export interface TestOptions extends Omit<MachineOptions, 'wantsCoverage'> {
  /** Is given the lines that each test ran, which slows the tests. */
  coverage?: Coverage;
  /** Stops at once, even within a test. */
  signal?: AbortSignal;
  started?(test: Test): void;
}

const MOST_ERRORS = 3;

/** Runs tests on the `program` of a launch, in order. Other work has its turn between tests, and during long ones. */
export async function* runTests(
  tests: readonly Test[],
  config: LaunchConfig,
  workspace: Workspace,
  { coverage, signal, started, ...options }: TestOptions,
): AsyncGenerator<TestResult> {
  /** By whether their tests call a routine. */
  const machines = new Map<boolean, TestMachine>();
  let unbuilt: Failure[] | undefined;
  const close = (): Promise<unknown> => Promise.all([...machines.values()].map((machine) => machine.close()));

  const open = async (callsRoutine: boolean): Promise<TestMachine | undefined> => {
    await machines.get(callsRoutine)?.close();
    const machine = new TestMachine(callsRoutine, { ...options, wantsCoverage: coverage !== undefined });
    machines.set(callsRoutine, machine);
    let errors: Diagnostic[] = [];
    try {
      await machine.open(config, workspace, (found) => (errors = found.filter(isError)));
      return machine;
    } catch (error) {
      const file = workspace.files.resolve(workspace.folder, config.program!);
      unbuilt = errors.length > 0 ? errors.slice(0, MOST_ERRORS) : [{ file, line: 1, message: messageOf(error) }];
      return undefined;
    }
  };
  const verdictOf = async (attempt: Attempt): Promise<Verdict | undefined> => {
    if (attempt.refusal) return attempt.refusal;
    const kept = machines.get(attempt.callsRoutine);
    const machine = unbuilt ? undefined : kept?.isReusable ? kept : await open(attempt.callsRoutine);
    if (!machine) return errorVerdict(unbuilt!.map(({ file, line, message }) => ({ file, line, message })));
    const verdict = signal?.aborted ? undefined : await machine.try(attempt);
    if (verdict) coverage?.add(machine.profile()!);
    return verdict;
  };

  signal?.addEventListener('abort', close);
  try {
    for (const test of tests) {
      if (signal?.aborted) return;
      started?.(test);
      const start = options.scheduler.now();
      const verdict = await verdictOf(new Attempt(test));
      if (verdict) yield { ...verdict, test, milliseconds: options.scheduler.now() - start };
    }
  } finally {
    signal?.removeEventListener('abort', close);
    await close();
  }
}
