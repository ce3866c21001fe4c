import type { Stop } from '../debugger/stop';
import type { LaunchConfig } from '../launch/launch-config';
import type { Workspace } from '../launch/workspace';
import { Attempt, type Verdict } from '../testing/attempt';
import { findTest } from '../testing/test-launch';
import { baseName } from '../text/paths';

export const TEST_RESULT_EVENT = 'mon68/testResult';

/** The test that a launch names, if any. Throws if its comments are at fault. */
export async function attemptOf(config: LaunchConfig, workspace: Workspace): Promise<Attempt | undefined> {
  if (config.test === undefined) return undefined;
  const attempt = new Attempt(await findTest(config, workspace));
  const failure = attempt.refusal?.failures[0];
  if (failure) throw new Error(`${failure.file}:${failure.line}: ${failure.message}`);
  return attempt;
}

/** For a stop that settles the test: its verdict, what the stop is to say, and the lines for the Debug Console. */
export function judge(attempt: Attempt, stop: Stop): { verdict: Verdict; summary?: string; log: string } | undefined {
  if (stop.reason !== 'end' && stop.reason !== 'exception') return undefined;
  const verdict = attempt.judgeStop(stop);
  const { failures, cycles } = verdict;
  const details = failures.map(({ file, line, message }) => `\n${baseName(file)}:${line}: ${message}`).join('');
  const summary = failures.length > 0 ? `Test failed: ${failures[0].message}` : `Test passed in ${cycles} cycles`;
  return {
    verdict,
    summary: stop.reason === 'end' ? summary : stop.description,
    log: `The test "${attempt.test.name}" ${verdict.outcome}.${details}`,
  };
}
