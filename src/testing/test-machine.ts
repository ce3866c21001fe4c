import type { Diagnostic } from '../assembler/program';
import { BreakpointList } from '../debugger/breakpoints/breakpoint-list';
import type { Scheduler } from '../debugger/debuggee';
import { defaultFilters } from '../debugger/exception-filters';
import type { Stop } from '../debugger/stop';
import type { EmulatedDebuggee } from '../emulated/emulated-debuggee';
import type { EmulatedThread } from '../emulated/emulated-thread';
import type { Profile } from '../emulated/profile/profile';
import type { Director, Stage } from '../emulated/run/staging';
import type { LaunchConfig } from '../launch/launch-config';
import { startRun, type Run } from '../launch/start-run';
import type { Workspace } from '../launch/workspace';
import { CONSOLE } from '../machine/machine';
import { errorVerdict, type Attempt, type Verdict } from './attempt';
import { configForTest } from './test-launch';

export interface MachineOptions {
  scheduler: Scheduler;
  wantsCoverage?: boolean;
  /** After so many, a test counts as hanging. */
  maxCycles?: number;
}

/** A test hangs after so much of its board's time, kept within these bounds, or after twice its own `@cycles`. */
const USUAL_SECONDS = 10;
const FEWEST_CYCLES = 20_000_000;
const MOST_CYCLES = 100_000_000;
/** More than a disk system takes to boot. */
const BOOT_CYCLES = 300_000_000;

/** A program on its board. It is assembled and booted once, and each test starts from a snapshot of that. */
export class TestMachine implements Director {
  private run: Run | undefined = undefined;
  private current: { attempt: Attempt; limit?: number; settle(verdict: Verdict | undefined): void } | undefined;

  constructor(
    readonly callsRoutine: boolean,
    private readonly options: MachineOptions,
  ) {}

  /** Whether another test can follow. A board that never reached the program has nothing to go back to. */
  get isReusable(): boolean {
    return this.run !== undefined && this.emulator.canStartAgain;
  }

  private get emulator(): EmulatedDebuggee {
    return this.run!.emulator!;
  }

  /** With two processors, it may be only the other's monitor that is looking for one. */
  private get isAwaitingKey(): boolean {
    const { isAwaitingKey, threads } = this.emulator;
    return isAwaitingKey && (threads.length === 1 || threads.some((each) => each.isLive && each.runsFirmware));
  }

  async open(config: LaunchConfig, workspace: Workspace, diagnosed: (found: Diagnostic[]) => void): Promise<void> {
    const { scheduler, wantsCoverage } = this.options;
    const debugging = { breakpoints: new BreakpointList(), filters: defaultFilters() };
    this.run = await startRun(
      { ...configForTest(config), speed: 'max', stopOnEntry: false, profile: wantsCoverage },
      workspace,
      { ...debugging, scheduler, usualSpeed: 'max', director: this, maxCycles: BOOT_CYCLES },
      {
        diagnosed,
        accepted() {},
        fileFailed() {},
        output: (port, text) => port === CONSOLE && this.current?.attempt.print(text),
        stopped: (stop) => this.handleStop(stop),
        idle: () => this.current?.settle(this.current.attempt.judgeRest(this.isAwaitingKey)),
        ended: (problem) => this.handleEnd(problem),
      },
    );
  }

  /** Undefined if the machine is closed meanwhile. */
  try(attempt: Attempt): Promise<Verdict | undefined> {
    return new Promise((resolve) => {
      const settle = (verdict: Verdict | undefined): void => {
        this.current = undefined;
        this.emulator.loop.sleep();
        resolve(verdict);
      };
      this.current = { attempt, settle };
      if (this.emulator.canStartAgain) this.emulator.startAgain();
      else this.emulator.start();
    });
  }

  /** Of the last test alone. */
  profile(): Profile | undefined {
    return this.emulator.profile();
  }

  async close(): Promise<void> {
    this.current?.settle(undefined);
    await this.run?.finish();
  }

  setUp(stage: Stage): string | undefined {
    const { emulator } = this;
    const current = this.current!;
    const problem = current.attempt.setUp(stage);
    const usual = Math.min(MOST_CYCLES, Math.max(FEWEST_CYCLES, USUAL_SECONDS * emulator.target.board.clockHz));
    current.limit = this.options.maxCycles ?? Math.max(usual, 2 * (current.attempt.budget ?? 0));
    emulator.allowCycles(current.limit);
    return problem;
  }

  leftProgram(): void {
    this.current?.attempt.leftProgram();
  }

  private handleStop(stop: Stop): void {
    const { current } = this;
    const isPassing = stop.reason === 'breakpoint' && (stop.thread as EmulatedThread).isLive;
    // A breakpoint that is written in a comment is for a person.
    if (isPassing) queueMicrotask(() => this.current === current && this.emulator.continue());
    else current?.settle(current.attempt.judgeStop(stop));
  }

  private handleEnd(problem: string | undefined): void {
    if (!this.current) return;
    const { attempt, limit, settle } = this.current;
    const { file, line } = attempt.test;
    const overrun = limit !== undefined && this.emulator.isOutOfCycles ? attempt.judgeOverrun(limit) : undefined;
    settle(attempt.refusal ?? overrun ?? errorVerdict([{ file, line, message: problem ?? 'The run ended.' }]));
  }
}
