import { burnSegments } from '../machine/loader';
import type { Machine } from '../machine/machine';
import { History } from './history';
import { Keyboard } from './keyboard';
import { MonitorConsole } from './monitor-console';
import { MonitorLink } from './monitor-link';
import type { DebuggerEvents, DebuggerOptions } from './options';
import { Outputs } from './outputs';
import { Recorder } from './profile/recorder';
import { Rewinder } from './rewinder';
import { Runner } from './runner';
import { Starter } from './starter';
import { StepTrail } from './step-trail';
import type { Target } from './target';
import { Thread } from './thread';
import { Triggers } from './triggers';

/** The working parts of one run. */
export interface Parts {
  machine: Machine;
  threads: readonly Thread[];
  /** One for each thread, or none in a run without debugging. */
  triggers: readonly Triggers[];
  /** One for each thread of a run that is profiled. */
  recorders: readonly Recorder[];
  history: History;
  outputs: Outputs;
  starter: Starter;
  runner: Runner;
  rewinder: Rewinder;
  trail: StepTrail;
  keyboard: Keyboard;
  console: MonitorConsole;
}

/** Loads the programs, and fits the debugger to the machine. */
export function fitParts(target: Target, options: DebuggerOptions, events: DebuggerEvents): Parts {
  const { board, machine, programs, fileKey } = target;
  const { breakpoints, filters, noDebug } = options;
  const threads = machine.processors.map((processor, index) => {
    const monitor = target.hasOwnRom ? undefined : board.processors[index].monitor;
    const link = monitor && new MonitorLink(machine, processor, monitor, !noDebug);
    return new Thread(index + 1, machine, processor, link, programs[index]?.program, fileKey);
  });
  const links = threads.flatMap(({ link }) => link ?? []);
  for (const link of links) link.peers = links.filter((other) => other !== link);
  for (const { processor, loaded } of threads) burnSegments(processor, loaded?.segments ?? []);
  machine.reset();

  // The triggers start the marks afresh, so they come before all else that marks.
  const log = (text: string): void => events.log?.(text);
  const triggers = noDebug ? [] : threads.map((thread) => new Triggers(thread, { breakpoints, filters, log }));
  for (const link of links) link.placeMarks();
  if (!noDebug) breakpoints.attach(threads, fileKey);

  // Their counts are part of the machine's state, so they come before the first snapshot.
  const recorders = options.isProfiled ? threads.map((thread) => new Recorder(thread)) : [];
  const starter = new Starter(target, threads);
  const history = new History(machine, options.historyBytes);
  const outputs = new Outputs(machine, (port, text) => events.output(port, text));
  history.onNewFuture = () => {
    outputs.catchUp();
    for (const breakpoint of breakpoints.all()) breakpoint.forgetAfter(machine.position);
  };
  return {
    machine,
    threads,
    triggers,
    recorders,
    history,
    outputs,
    starter,
    runner: new Runner(machine, threads, triggers, history, starter),
    rewinder: new Rewinder(machine, threads, triggers, history),
    trail: new StepTrail(history),
    keyboard: new Keyboard(machine, threads, history, outputs),
    console: new MonitorConsole(machine, history, outputs, breakpoints, options.monitorReports ?? 'breakpoints'),
  };
}
