import type { Program } from '../assembler/program';
import type { Monitor } from '../boards/board';
import type { MonitorBridge, ServiceCall } from '../boards/monitor-bridge';
import type { Probe } from '../debugger/expressions/specialize';
import type { Input } from '../debugger/input';
import type { Stop } from '../debugger/stop';
import { Thread } from '../debugger/thread';
import type { AddressSpace } from '../machine/address-space';
import type { Call, CallStack } from '../machine/call-stack';
import type { Machine } from '../machine/machine';
import type { Processor } from '../machine/processor';
import { Banks } from './banks';
import { MonitorLink } from './monitor/link';
import { Passing } from './run/passing';
import { ProgramCall } from './run/program-call';

export type EmulatedStop = Stop<EmulatedThread>;

/** What the editor is showing of the threads, which is no part of the machine's state. */
export interface Viewpoint {
  /** Whether it has stopped within a monitor command, such as one of the user's own, and is following it. */
  isFollowingCommand(thread: EmulatedThread): boolean;
  /** For a stop within a service: the program's registers as it made the call. */
  callerRegisters(thread: EmulatedThread): Readonly<Record<string, number>> | undefined;
  cyclesAtLastStop(thread: EmulatedThread): number;
}

export interface ThreadSettings {
  monitor: Monitor | undefined;
  program: Program | undefined;
  fileKey(path: string): string;
  /** If not, nothing else would stop the program, so the monitor's own breakpoints stay planted. */
  watchesBreakpoints: boolean;
  viewpoint: Viewpoint;
}

/** A processor of the emulator, with the program's registers and calls whether or not the monitor has them. */
export class EmulatedThread extends Thread {
  readonly space: AddressSpace;
  readonly name: string;
  readonly monitor: Monitor | undefined;
  readonly bridge: MonitorBridge | undefined;
  /** Set if there is a monitor with a prompt. */
  readonly link: MonitorLink | undefined;
  readonly passing: Passing;
  readonly call: ProgramCall;
  readonly banks: Banks;
  /** This thread with the processor's own registers, for a condition about the code that is running. */
  readonly running: Thread;
  private readonly viewpoint: Viewpoint;

  constructor(
    id: number,
    readonly machine: Machine,
    readonly processor: Processor,
    { monitor, program, fileKey, watchesBreakpoints, viewpoint }: ThreadSettings,
  ) {
    super(id, processor.model, program, fileKey);
    this.space = processor.space;
    this.monitor = monitor;
    this.name = monitor ? `${processor.name} under ${monitor.name}` : processor.name;
    this.viewpoint = viewpoint;
    this.bridge = monitor?.connect(machine, processor);
    this.banks = new Banks(this.space, program?.segments ?? []);
    this.passing = machine.add(new Passing(machine, processor));
    this.call = new ProgramCall(this);
    this.link = this.bridge?.prompt && new MonitorLink(this, this.bridge.prompt, watchesBreakpoints);
    this.running = Object.assign(Object.create(this), {
      getRegister: (name: string) => processor.cpu.getRegister(name),
    });
  }

  /** Whether the processor is running what the editor follows, rather than the monitor's command handler. */
  get isLive(): boolean {
    return !this.link?.inMonitor || this.viewpoint.isFollowingCommand(this);
  }

  /** Whether the program is at rest in the monitor, whose saved registers are then its own. */
  get isAtPrompt(): boolean {
    return !this.isLive && this.link!.hasPrompted;
  }

  /** Whether its monitor is waiting for a command from the console. */
  get hasConsole(): boolean {
    return this.isAtPrompt && !this.link!.isResting;
  }

  /** Whether the processor is about to run an instruction of the monitor's. */
  get runsFirmware(): boolean {
    return this.inFirmware(this.processor.address);
  }

  /** Whether the program is waiting within an instruction, as for an interrupt. */
  get isWaiting(): boolean {
    return this.isAtPrompt ? this.link!.isProgramWaiting : this.processor.isWaiting;
  }

  /** The position at which the program came to its present instruction. The monitor may have run since. */
  get arrivedAt(): number {
    return this.isAtPrompt ? this.link!.stoppedAt! : this.passing.arrivedAt;
  }

  get entry(): number | undefined {
    return this.call.made?.entry;
  }

  get entryReturn(): { place: number; address: number } | undefined {
    return this.call.made?.returnsTo;
  }

  get cycles(): number {
    const spent = this.bridge?.services.cyclesSpent?.() ?? 0;
    return this.link?.programCycles ?? this.machine.timeOf(this.processor) - spent;
  }

  get cyclesSinceLastStop(): number {
    return this.cycles - this.viewpoint.cyclesAtLastStop(this);
  }

  get callStack(): CallStack {
    return this.isAtPrompt ? this.link!.suspendedCalls() : this.processor.calls;
  }

  get calls(): Call[] {
    return this.flow.liveCalls(this.callStack.list(), (name) => this.actualRegister(name));
  }

  getRegister(name: string): number {
    return this.viewpoint.callerRegisters(this)?.[name] ?? this.actualRegister(name);
  }

  /** The register that the program will go on with. */
  actualRegister(name: string): number {
    return this.isAtPrompt ? this.link!.prompt.getSavedRegister(name) : this.processor.cpu.getRegister(name);
  }

  registerInput(name: string, value: number): Input {
    const isSaved = this.isAtPrompt && !this.viewpoint.callerRegisters(this);
    return { kind: isSaved ? 'savedRegister' : 'register', thread: this.id, name, value };
  }

  /** For a condition on the instruction at `pc`, whenever the processor is about to run it. */
  probeAt(pc: number): Probe {
    const { space, processor } = this;
    const getRegister = (name: string): number => (name === 'pc' ? pc : processor.cpu.getRegister(name));
    return {
      thread: Object.assign(Object.create(this), { getRegister }),
      readerOf: (name) => processor.cpu.readerOf(name),
      byteAt: (address) => space.peekMemory(address),
    };
  }

  homeOf(address: number): number | undefined {
    return this.banks.homeOf(address);
  }

  override serviceAt(
    address: number,
    atPc: boolean = this.isLive && address === this.processor.address,
  ): ServiceCall | undefined {
    return super.serviceAt(address, atPc);
  }
}
