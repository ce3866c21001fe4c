import type { Input } from '../../debugger/input';
import type { Snapshot } from '../../machine/machine';
import type { EmulatedThread } from '../emulated-thread';
import type { Parts } from '../parts';

/** A program that is about to run its first instruction. */
export interface Stage {
  thread: EmulatedThread;
  perform(input: Input): void;
  /** Runs this routine in the program's place. Its return ends the run. */
  call(address: number): void;
}

/** Whoever decides how a run begins, as a test does. */
export interface Director {
  /** Whether it will call a routine, which needs a stack even in a program that starts from reset. */
  readonly callsRoutine: boolean;
  /** Returns why the run cannot go on, if it cannot. */
  setUp(stage: Stage): string | undefined;
  /** The program has gone back to its monitor, so what is printed next is not the program's. */
  leftProgram(): void;
}

/** Hands the start of a program to a director, as often as is wanted, with the board booted only once. */
export class Staging {
  private first: { thread: EmulatedThread; snapshot: Snapshot; call: EmulatedThread['call']['made'] } | undefined;

  constructor(
    private readonly parts: Parts,
    private readonly director: Director,
  ) {}

  get hasBegun(): boolean {
    return this.first !== undefined;
  }

  /** What is set up is not part of the past, so Step Back stops short of it. Returns any problem. */
  begin(thread: EmulatedThread): string | undefined {
    const { machine, history, outputs, conditions } = this.parts;
    outputs.flush();
    this.first ??= { thread, snapshot: machine.save(), call: thread.call.made };
    const problem = this.director.setUp({
      thread,
      perform: (input) => history.perform(input),
      call: (address) => thread.call.callRoutine(address),
    });
    for (const each of conditions) each.clear();
    history.restart();
    return problem;
  }

  /** Puts the machine back as it was before the first set-up, and begins again. */
  again(): string | undefined {
    const { machine, history, outputs, host, runner, status, threads, trail } = this.parts;
    const { thread, snapshot, call } = this.first!;
    runner.settle();
    trail.clear();
    host.forget();
    machine.restore(snapshot);
    thread.call.made = call;
    outputs.catchUp();
    history.restart();
    for (const each of threads) status.stopFollowing(each);
    status.run(threads, 'editor', false);
    runner.begin(undefined);
    return this.begin(thread);
  }
}
