import type { BreakpointList } from '../debugger/breakpoints/breakpoint-list';
import { isHalt, isMaskedAt, stopAtHalt } from '../debugger/program/halts';
import { StepRange } from '../debugger/step-range';
import { PROGRAM_ENDED, stopAtBreakpoints, type StepRequest, type Stop } from '../debugger/stop';
import type { Arrival, RealBoard } from './real-board';
import type { SerialThread } from './serial-thread';

/** An address to run to. In a routine that calls itself, only with the stack pointer back at `stack`. */
interface Goal {
  address: number;
  stack: number;
}

/** A stack pointer further than this below a call's is on another stack. */
const LARGEST_RECURSION = 0x4000;

/** Runs and steps a program on a real board, with breakpoints on the addresses that can come next. */
export class Stepper {
  private readonly thread: SerialThread;
  /** The instructions at which the program may end. They are watched, so that it is stopped on its own last line. */
  private readonly endings: number[];
  /** Those of them that have proved not to be endings in this run, and would only slow it. */
  private passed = new Set<number>();
  /** Counts the arrivals at breakpoints, which is what hit counts know them by. */
  private arrivals = 0;

  constructor(
    private readonly board: RealBoard,
    private readonly breakpoints: BreakpointList,
    private readonly options: { canTrace: boolean; log(text: string): void },
  ) {
    const thread = (this.thread = board.thread);
    const { entry, flow, program } = thread;
    const isEnding = (address: number): boolean =>
      isHalt(thread, address) ||
      thread.serviceAt(address)?.leaves === true ||
      (entry !== undefined && flow.isReturnFrom(entry, address));
    this.endings = program.lines.placements.flatMap(({ kind, address }) =>
      kind === 'code' && isEnding(address) ? address : [],
    );
  }

  /** Where a run from the console must stop too. */
  get sites(): number[] {
    const all = [
      ...this.breakpoints.addressesIn(this.thread),
      ...this.endings.filter((address) => !this.passed.has(address)),
    ];
    return all.filter((address) => !this.thread.whyNoBreakpointAt(address));
  }

  /** @param isFresh whether a breakpoint on the present instruction has yet to have its turn */
  async continue(isFresh: boolean = false): Promise<Stop> {
    this.passed = new Set();
    return (isFresh ? await this.judge() : undefined) ?? (await this.runTo(undefined))!;
  }

  /** The program has come back from a run that the user began at the console. */
  async follow(arrival: Arrival): Promise<Stop> {
    return this.stopOf(arrival, undefined) ?? this.continue(true);
  }

  async step(from: Stop, request: StepRequest): Promise<Stop> {
    const { thread, board } = this;
    const range = new StepRange(from, request);
    const done: Stop = { thread, reason: 'step' };
    this.passed = new Set();
    if (range.leavesCall) {
      const [call] = await board.look(() => thread.calls);
      return (
        (await this.runTo(call && { address: thread.flow.codeFrom(call.returnAddress), stack: call.stack })) ?? done
      );
    }
    for (;;) {
      const { address } = thread;
      const { flow, size, target } = await board.look(() => thread.disassemble(address));
      const after = thread.flow.codeFrom(address + size);
      const isOver = request.kind !== 'in' && flow === 'call' && target !== after;
      const stop = isOver
        ? await this.runTo({ address: after, stack: this.stack })
        : await this.stepOne(request.kind === 'in');
      const reached = stop ?? (await this.judge());
      if (stop || !range.includes(thread.address)) return stop ?? done;
      if (reached) return reached;
    }
  }

  private get stack(): number {
    return this.thread.getRegister(this.thread.model.stackRegister);
  }

  /** Returns nothing once it is at the goal. */
  private async runTo(goal: Goal | undefined): Promise<Stop | undefined> {
    const { thread } = this;
    for (;;) {
      const sites = goal ? [...this.sites, goal.address] : this.sites;
      const stop = sites.includes(thread.address) ? await this.stepOne(true, sites) : await this.goTo(sites);
      const depth = goal ? goal.stack - this.stack : 0;
      if (!stop && thread.address === goal?.address && (depth <= 0 || depth > LARGEST_RECURSION)) return undefined;
      const reached = stop ?? (await this.judge());
      if (reached) return reached;
    }
  }

  /**
   * Runs one instruction. A service, or a call into ROM, runs whole.
   * @param sites where to stop instead, if the instruction leads where no breakpoint can go
   */
  private async stepOne(entersTraps: boolean, sites?: readonly number[]): Promise<Stop | undefined> {
    const { thread, board } = this;
    const { address } = thread;
    // The program may have changed its own code.
    await board.look(() => thread.model.disassemble((at) => thread.space.peek(at), address));
    const ending = this.endingHere();
    if (ending && (sites || thread.model.haltAt(thread.peek, address) || thread.serviceAt(address))) return ending;
    if (isHalt(thread, address)) this.passed.add(address);

    const { flow, size } = thread.disassemble(address);
    const service = thread.serviceAt(address);
    const after = flow === 'next' ? address + size : thread.flow.codeFrom(address + (service?.size ?? size));
    const isPredicted = flow !== 'next' && !(flow === 'trap' && (service || !entersTraps));
    let next = isPredicted ? await board.look(() => thread.predictNext()) : after;
    if (!this.canStopAt(next) && (flow === 'call' || flow === 'trap')) next = after;
    const { trace } = board.driver.dialogue;
    const isWait = thread.model.haltAt(thread.peek, address) !== undefined;
    const isTraced =
      this.options.canTrace &&
      flow !== 'trap' &&
      !isWait &&
      next !== thread.entryReturn?.address &&
      !thread.inFirmware(next);
    if (
      isTraced &&
      (next === address || !this.canStopAt(next) || !trace!.needsTimer) &&
      !(flow === 'call' && next === after)
    ) {
      await board.planter.plant(
        [],
        this.sites.filter((site) => site !== address && site !== next),
      );
      const arrival = await board.run(trace!.keys);
      // A trace follows a division by zero into the monitor's handler, which has yet to report it.
      return arrival.kind === 'breakpoint' && thread.inFirmware(thread.address) && this.canStopAt(next)
        ? this.goTo([next], address)
        : this.stopOf(arrival, address);
    }
    // A branch to itself changes nothing, and can have no breakpoint.
    if (next === address) return sites ? this.goTo(sites.filter((site) => site !== address)) : undefined;
    if (this.canStopAt(next)) return this.goTo([next], address);
    const [call] = sites ? [] : await board.look(() => thread.calls);
    const onward = [...(sites ?? this.sites), ...(call ? [thread.flow.codeFrom(call.returnAddress)] : [])];
    return this.goTo(
      onward.filter((site) => site !== address),
      address,
    );
  }

  private canStopAt(address: number): boolean {
    return !this.thread.whyNoBreakpointAt(address) && !this.thread.inFirmware(address);
  }

  private endingHere(): Stop | undefined {
    const { thread } = this;
    const { address, model } = thread;
    if (thread.serviceAt(address)?.leaves) return { thread, reason: 'end', description: PROGRAM_ENDED, address };
    if (!isHalt(thread, address)) return undefined;
    const isTrap = model.haltAt(thread.peek, address)?.kind === 'trap';
    return isTrap || isMaskedAt(thread, address, thread.getRegister(model.statusRegister))
      ? stopAtHalt(thread, address)
      : undefined;
  }

  /** @param from the one instruction that is to run, if that is known */
  private async goTo(addresses: readonly number[], from?: number): Promise<Stop | undefined> {
    const { thread, board } = this;
    const wanted = addresses.filter((address) => address !== thread.entryReturn?.address);
    const unplanted = await board.planter.plant(
      wanted,
      this.sites.filter((site) => site !== thread.address),
    );
    for (const address of unplanted)
      this.options.log(`There is no room for a breakpoint at ${thread.describeAddress(address)} in this run.`);
    const isOwnCode = !thread.inFirmware(thread.address);
    const arrival = await board.run();
    const hasStumbled =
      isOwnCode && thread.inFirmware(thread.address) && board.driver.dialogue.report.isStumble?.(arrival.text);
    return hasStumbled ? this.goTo(addresses, from) : this.stopOf(arrival, from);
  }

  /** The stop for a run that has not simply come to a breakpoint. */
  private stopOf({ kind, text }: Arrival, from: number | undefined): Stop | undefined {
    const { thread } = this;
    const { name, report } = this.board.driver.dialogue;
    if (thread.address === thread.entryReturn?.address)
      return { thread, reason: 'end', description: PROGRAM_ENDED, address: from };
    if (kind === 'breakpoint') return undefined;
    const fault = report.fault?.(text);
    if (fault)
      return {
        thread,
        reason: 'exception',
        title: `${name} stopped the program`,
        description: `${name} reports ${fault}`,
        address: from,
      };
    return { thread, reason: 'pause', description: `${name} stopped the program` };
  }

  /** Conditions, hit counts and log points are judged here, as the monitor has none. */
  private async judge(): Promise<Stop | undefined> {
    const { thread, board } = this;
    const position = ++this.arrivals;
    const hits = [];
    for (const reached of this.breakpoints.reachedAt(thread, thread.address)) {
      const { stops, log, problem } = await board.look(() => reached.breakpoint.reach(thread, position, false));
      const text = log ?? problem;
      if (text !== undefined) this.options.log(text);
      if (stops) hits.push(reached);
    }
    return hits.length > 0 ? stopAtBreakpoints(thread, hits) : undefined;
  }
}
