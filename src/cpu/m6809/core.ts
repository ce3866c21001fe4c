import { EVERY_ADDRESS, registerInfo, unknownLine } from '../core-support';
import type { Cpu, CpuModel, CpuState } from '../cpu';
import { Engine } from '../engine';
import { decode, type Decoded } from './decoder';
import { dialect } from './dialect';
import { followLinks } from './execute';
import { pushWholeState, takeInterrupt, Vector, WHOLE_STATE_BYTES } from './stacks';
import { Flag, Signal, type State } from './state';
import { registersByName } from './transfers';

export class Core6809 implements Cpu {
  private readonly engine: Engine<State, Decoded>;

  constructor(
    readonly model: CpuModel,
    private readonly state: State,
  ) {
    this.engine = new Engine(model, state, { decode, followLinks, dialect });
  }

  get pc(): number {
    return this.state.pc;
  }

  set pc(address: number) {
    this.state.pc = address & 0xffff;
    this.state.signals &= Signal.Interrupts;
    this.state.fault = undefined;
  }

  get instructionAddress(): number {
    return this.state.instructionAddress;
  }

  get waiting(): boolean {
    return (this.state.signals & Signal.Waiting) !== 0;
  }

  get wait(): number {
    return this.state.signals & Signal.Waiting;
  }

  get fault(): string | undefined {
    return this.state.fault;
  }

  reset(): void {
    const cpu = this.state;
    cpu.dp = 0;
    cpu.cc |= Flag.I | Flag.F;
    cpu.signals &= ~Signal.Nmi;
    cpu.nmiArmed = false;
    this.pc = cpu.bus.readWord(Vector.Reset);
    cpu.instructionAddress = cpu.pc;
  }

  step(): boolean {
    const cpu = this.state;
    if (cpu.signals & Signal.Fault || this.answerInterrupt()) return false;
    const { waiting } = this;
    if (waiting) cpu.budget.remaining -= 1;
    else this.engine.run(EVERY_ADDRESS);
    return !waiting;
  }

  run(marks: Uint8Array): boolean {
    const cpu = this.state;
    while (cpu.budget.remaining > 0 && !(cpu.signals & Signal.Fault)) {
      if (cpu.signals !== 0 && this.answerInterrupt()) continue;
      if (cpu.signals & Signal.Waiting) cpu.budget.remaining = 0;
      else if (this.engine.isStopped(marks)) return true;
      else this.engine.run(marks);
    }
    return false;
  }

  runTranslated(marks: Uint8Array): boolean {
    return this.engine.runTranslated(marks);
  }

  report(): void {
    this.engine.report();
  }

  /** Says whether an interrupt was entered or, being masked, only ended a SYNC. */
  private answerInterrupt(): boolean {
    const cpu = this.state;
    if (takeInterrupt(cpu)) return true;
    if (!(cpu.signals & Signal.Sync && cpu.signals & Signal.Interrupts)) return false;
    cpu.signals &= ~Signal.Sync;
    cpu.budget.remaining -= 1;
    return true;
  }

  setInterrupt(line: string, asserted: boolean): void {
    const cpu = this.state;
    if (line === 'nmi') {
      if (asserted && !cpu.nmiLine && cpu.nmiArmed) cpu.signals |= Signal.Nmi;
      cpu.nmiLine = asserted;
    } else if (line === 'irq' || line === 'firq') {
      const signal = line === 'irq' ? Signal.Irq : Signal.Firq;
      cpu.signals = asserted ? cpu.signals | signal : cpu.signals & ~signal;
    } else {
      throw unknownLine(this.model, line);
    }
  }

  skipFault(): void {
    if (this.fault !== undefined) this.pc = this.engine.code.at(this.pc).end;
  }

  unstackWait(wait: number): void {
    if (wait === Signal.Cwai) this.state.s = (this.state.s + WHOLE_STATE_BYTES) & 0xffff;
  }

  enterWait(wait: number, address: number): void {
    this.state.instructionAddress = address;
    if (wait === Signal.Cwai) pushWholeState(this.state);
    this.state.signals |= wait;
  }

  getRegister(name: string): number {
    return this.readerOf(name)();
  }

  readerOf(name: string): () => number {
    const mask = (1 << registerInfo(this.model, name).bits) - 1;
    const [{ state }, { get }] = [this, registersByName.get(name)!];
    return () => get(state) & mask;
  }

  setRegister(name: string, value: number): void {
    registerInfo(this.model, name);
    if (name === 'pc') this.pc = value;
    else registersByName.get(name)!.set(this.state, value & 0xffff);
  }

  save(): CpuState {
    const { bus, budget, listener, ...saved } = this.state;
    return saved;
  }

  restore(saved: CpuState): void {
    Object.assign(this.state, saved);
  }
}
