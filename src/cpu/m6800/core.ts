import { EVERY_ADDRESS, registerInfo, unknownLine } from '../core-support';
import type { Cpu, CpuModel, CpuState } from '../cpu';
import { Engine } from '../engine';
import { decode, type Decoded } from './decoder';
import { dialect } from './dialect';
import { followLinks } from './execute';
import { STACKED_BYTES, takeInterrupt, Vector, waitForInterrupt } from './stack';
import { Flag, Signal, type State } from './state';

type RegisterName = 'a' | 'b' | 'x' | 'sp' | 'pc' | 'cc';

const READERS: Readonly<Record<RegisterName, (cpu: State) => number>> = {
  a: (cpu) => cpu.a,
  b: (cpu) => cpu.b,
  x: (cpu) => cpu.x,
  sp: (cpu) => cpu.sp,
  pc: (cpu) => cpu.pc,
  cc: (cpu) => cpu.cc,
};

export class Core6800 implements Cpu {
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
    this.state.signals &= Signal.Irq | Signal.Nmi;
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
    cpu.cc |= Flag.I;
    cpu.signals &= ~Signal.Nmi;
    this.pc = cpu.bus.readWord(Vector.Reset);
    cpu.instructionAddress = cpu.pc;
  }

  step(): boolean {
    const cpu = this.state;
    if (cpu.signals & Signal.Fault || takeInterrupt(cpu)) return false;
    const { waiting } = this;
    if (waiting) cpu.budget.remaining -= 1;
    else this.execute(EVERY_ADDRESS);
    return !waiting;
  }

  run(marks: Uint8Array): boolean {
    const cpu = this.state;
    while (cpu.budget.remaining > 0 && !(cpu.signals & Signal.Fault)) {
      if (takeInterrupt(cpu)) continue;
      if (cpu.signals & Signal.Waiting) cpu.budget.remaining = 0;
      else if (this.engine.isStopped(marks)) return true;
      else this.execute(marks);
    }
    return false;
  }

  runTranslated(marks: Uint8Array): boolean {
    return this.engine.runTranslated(marks);
  }

  report(): void {
    this.engine.report();
  }

  private execute(marks: Uint8Array): void {
    this.state.signals &= ~Signal.JustUnmasked;
    this.engine.run(marks);
  }

  setInterrupt(line: string, asserted: boolean): void {
    const cpu = this.state;
    if (line === 'irq') {
      cpu.signals = asserted ? cpu.signals | Signal.Irq : cpu.signals & ~Signal.Irq;
    } else if (line === 'nmi') {
      if (asserted && !cpu.nmiLine) cpu.signals |= Signal.Nmi;
      cpu.nmiLine = asserted;
    } else {
      throw unknownLine(this.model, line);
    }
  }

  skipFault(): void {
    if (this.fault !== undefined) this.pc += 1;
  }

  unstackWait(): void {
    this.state.sp = (this.state.sp + STACKED_BYTES) & 0xffff;
  }

  enterWait(_wait: number, address: number): void {
    this.state.instructionAddress = address;
    waitForInterrupt(this.state);
  }

  getRegister(name: string): number {
    return this.state[registerInfo(this.model, name).name as RegisterName];
  }

  readerOf(name: string): () => number {
    registerInfo(this.model, name);
    const [{ state }, read] = [this, READERS[name as RegisterName]];
    return () => read(state);
  }

  setRegister(name: string, value: number): void {
    const mask = (1 << registerInfo(this.model, name).bits) - 1;
    if (name === 'pc') this.pc = value;
    else this.state[name as RegisterName] = (value & mask) | (name === 'cc' ? Flag.Unused : 0);
  }

  save(): CpuState {
    const { bus, budget, listener, ...saved } = this.state;
    return saved;
  }

  restore(saved: CpuState): void {
    Object.assign(this.state, saved);
  }
}
