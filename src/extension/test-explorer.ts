import * as vscode from 'vscode';
import { TEST_RESULT_EVENT } from '../dap/debugged-test';
import { launchOf } from '../language/model/settings';
import { forDisplay } from '../launch/console-text';
import type { LaunchConfig } from '../launch/launch-config';
import type { Failure, Verdict } from '../testing/attempt';
import type { Test } from '../testing/comments';
import { Coverage } from '../testing/coverage';
import { configForTest } from '../testing/test-launch';
import { visible } from '../text/visible';
import { platform } from './platform';
import { TestTree } from './test-tree';
import { fileOf, uriOf } from './uris';
import { DEBUG_TYPE, workspaceOf } from './workspace';

type Chosen = Map<Test, vscode.TestItem>;

/** The Testing view and the buttons in the gutter: Run, Debug, and Run with Coverage. */
export function registerTestExplorer(): vscode.Disposable[] {
  const controller = vscode.tests.createTestController('mon68', 'Mon68');
  const tree = new TestTree(controller);
  const details = new WeakMap<vscode.FileCoverage, vscode.StatementCoverage[]>();
  const { Run, Debug, Coverage: WithCoverage } = vscode.TestRunProfileKind;

  const handle = async (request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> => {
    const run = controller.createTestRun(request);
    const stopping = new AbortController();
    const listeners = [token, run.token].map((each) => each.onCancellationRequested(() => stopping.abort()));
    const coverage = request.profile?.kind === WithCoverage ? new Coverage() : undefined;
    try {
      const files = await tree.chosenBy(request);
      for (const chosen of files) for (const item of chosen.values()) run.enqueued(item);
      for (const chosen of files) {
        if (request.profile?.kind === Debug) await debugFile(chosen, run, stopping);
        else await runFile(chosen, run, stopping.signal, coverage);
      }
      for (const { file, lines } of coverage?.files ?? []) {
        const statements = lines.map(({ line, count }) => new vscode.StatementCoverage(count, startOf(line)));
        const summary = vscode.FileCoverage.fromDetails(uriOf(file), statements);
        details.set(summary, statements);
        run.addCoverage(summary);
      }
    } finally {
      for (const listener of listeners) listener.dispose();
      run.end();
    }
  };

  controller.createRunProfile('Run', Run, handle, true);
  controller.createRunProfile('Debug', Debug, handle, true);
  controller.createRunProfile('Run with Coverage', WithCoverage, handle, true).loadDetailedCoverage = async (_, file) =>
    details.get(file) ?? [];
  return [controller, tree];
}

async function runFile(chosen: Chosen, run: vscode.TestRun, signal: AbortSignal, coverage?: Coverage): Promise<void> {
  const config = await configOf([...chosen.values()][0].uri!);
  const { runTests } = await import('../testing/run-tests');
  const options = {
    scheduler: platform.scheduler,
    signal,
    coverage,
    started: (test: Test) => run.started(chosen.get(test)!),
  };
  for await (const result of runTests([...chosen.keys()], config, workspaceOf(config.program), options))
    report(run, chosen.get(result.test)!, result, result.milliseconds);
}

/** One session for each test. Stopping one before its verdict leaves out the rest. */
async function debugFile(chosen: Chosen, run: vscode.TestRun, stopping: AbortController): Promise<void> {
  for (const [test, item] of chosen) {
    if (stopping.signal.aborted) return;
    run.started(item);
    const verdict = await debugTest(test, item.uri!, run, stopping.signal);
    if (verdict) report(run, item, verdict);
    else stopping.abort();
  }
}

/** The last verdict counts, since the user may step back and change what happens. */
async function debugTest(
  test: Test,
  uri: vscode.Uri,
  run: vscode.TestRun,
  signal: AbortSignal,
): Promise<Verdict | undefined> {
  const config = { ...(await configOf(uri)), type: DEBUG_TYPE, request: 'launch', name: test.name, test: test.name };
  const isOurs = ({ configuration }: vscode.DebugSession): boolean =>
    configuration.test === test.name && configuration.program === config.program;
  let verdict: Verdict | undefined;
  let session: vscode.DebugSession | undefined;
  const stop = (): void => void (session && vscode.debug.stopDebugging(session));
  const listeners = [
    vscode.debug.onDidStartDebugSession((started) => isOurs(started) && (session = started)),
    vscode.debug.onDidReceiveDebugSessionCustomEvent((sent) => {
      if (sent.event === TEST_RESULT_EVENT && isOurs(sent.session)) verdict = sent.body;
    }),
  ];
  const ended = new Promise((resolve) =>
    listeners.push(vscode.debug.onDidTerminateDebugSession((each) => isOurs(each) && resolve(undefined))),
  );
  signal.addEventListener('abort', stop);
  try {
    if (await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(uri), config, { testRun: run }))
      await ended;
    return verdict;
  } finally {
    signal.removeEventListener('abort', stop);
    for (const listener of listeners) listener.dispose();
  }
}

/** As F5 would assemble the file. */
async function configOf(uri: vscode.Uri): Promise<LaunchConfig> {
  const program = fileOf(uri);
  const workspace = workspaceOf(program);
  const launches = vscode.workspace.getConfiguration('launch', uri).get('configurations');
  return configForTest({ ...(await workspace.files.fetching(() => launchOf(program, workspace, launches))), program });
}

function report(run: vscode.TestRun, item: vscode.TestItem, verdict: Verdict, milliseconds?: number): void {
  const { outcome, failures, output, cycles } = verdict;
  const heading = `${item.label}: ${outcome}${cycles === undefined ? '' : `, ${cycles} cycles`}`;
  const text = visible([heading, forDisplay(output).trimEnd()].filter(Boolean).join('\n'));
  run.appendOutput(`${text}\n`.replaceAll('\n', '\r\n'), undefined, item);
  if (outcome === 'passed') run.passed(item, milliseconds);
  else run[outcome === 'error' ? 'errored' : 'failed'](item, failures.map(messageFor), milliseconds);
}

function messageFor({ message, expected, actual, file, line }: Failure): vscode.TestMessage {
  const shown = new vscode.TestMessage(visible(message));
  shown.expectedOutput = expected;
  shown.actualOutput = actual;
  shown.location = new vscode.Location(uriOf(file), startOf(line));
  return shown;
}

function startOf(line: number): vscode.Position {
  return new vscode.Position(line - 1, 0);
}
