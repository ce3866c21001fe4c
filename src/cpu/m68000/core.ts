import { EVERY_ADDRESS, registerInfo, unknownLine } from '../core-support';
import type { Cpu, CpuModel, CpuState } from '../cpu';
import { Engine } from '../engine';
import { enterAccessFault, halt, isAccessFault } from './access-faults';
import type { Decoded } from './decoded';
import { decode, refusalVector } from './decoder';
import { enterInterrupt, enterTrace } from './exceptions';
import { dialect } from './dialect';
import { followLinks } from './execute';
import { checkTarget, readLong } from './memory';
import { plainFrame, rewindToFault } from './partial-execution';
import { getSr, pendingLevel, Register, setSr, Signal, type State, System, updateSignals } from './state';

export const GENERAL_REGISTERS = ['d', 'a'].flatMap((kind) => [0, 1, 2, 3, 4, 5, 6, 7].map((number) => kind + number));
const LEVELS = [1, 2, 3, 4, 5, 6, 7].map((level) => `level${level}`);

export class Core68000 implements Cpu {
  acknowledge: Cpu['acknowledge'] = undefined;
  private readonly engine: Engine<State, Decoded>;

  constructor(
    readonly model: CpuModel,
    private readonly state: State,
  ) {
    this.engine = new Engine(model, state, { decode, followLinks, dialect });
  }

  /** D0 to D7 and then A0 to A7, for a simulator's services. */
  get registers(): Int32Array {
    return this.state.registers;
  }

  get pc(): number {
    return this.state.pc >>> 0;
  }

  set pc(address: number) {
    this.state.pc = address | 0;
    this.state.signals &= ~(Signal.Stopped | Signal.Fault);
    this.state.fault = undefined;
  }

  get instructionAddress(): number {
    return this.state.instructionAddress >>> 0;
  }

  get waiting(): boolean {
    return (this.state.signals & Signal.Stopped) !== 0;
  }

  get wait(): number {
    return this.state.signals & Signal.Stopped;
  }

  get fault(): string | undefined {
    return this.state.fault;
  }

  reset(): void {
    const cpu = this.state;
    cpu.nmiPending = false;
    setSr(cpu, System.Supervisor | System.Mask | (getSr(cpu) & 0xff));
    try {
      cpu.registers[Register.A7] = readLong(cpu, 0);
      this.pc = readLong(cpu, 4);
      cpu.instructionAddress = cpu.pc;
    } catch (error) {
      if (!isAccessFault(error)) throw error;
      halt(cpu, 'nothing answers at the reset vector');
    }
  }

  step(): boolean {
    const cpu = this.state;
    if (cpu.signals & Signal.Fault) return false;
    const diversion = cpu.signals & (Signal.Stopped | Signal.Interrupt);
    if (diversion === Signal.Stopped) cpu.budget.remaining -= 1;
    else this.advance(EVERY_ADDRESS);
    return diversion === 0;
  }

  run(marks: Uint8Array): boolean {
    const cpu = this.state;
    while (cpu.budget.remaining > 0 && !(cpu.signals & Signal.Fault)) {
      if (cpu.signals & Signal.Interrupt) this.advance(marks);
      else if (cpu.signals & Signal.Stopped) cpu.budget.remaining = 0;
      else if (this.engine.isStopped(marks)) return true;
      else this.advance(marks);
    }
    return false;
  }

  runTranslated(marks: Uint8Array): boolean {
    const cpu = this.state;
    try {
      return (cpu.pc & 1) === 0 && this.engine.runTranslated(marks);
    } catch (error) {
      if (!isAccessFault(error)) throw error;
      enterAccessFault(cpu, error, rewindToFault(cpu, error));
      return true;
    }
  }

  report(): void {
    this.engine.report();
  }

  /** Enters an interrupt, or runs one instruction or more. */
  private advance(marks: Uint8Array): void {
    const cpu = this.state;
    let frameOf = plainFrame;
    try {
      if (cpu.signals & Signal.Interrupt) {
        const level = pendingLevel(cpu);
        return enterInterrupt(cpu, level, this.acknowledge?.(level));
      }
      // Jumps check their own targets, so only a debugger or the reset vector can have made PC odd.
      if (cpu.pc & 1) checkTarget((cpu.instructionAddress = cpu.pc));
      const { signals, system } = cpu;
      frameOf = rewindToFault;
      this.engine.run(signals & Signal.Trace ? EVERY_ADDRESS : marks);
      frameOf = plainFrame;
      // An instruction that was refused did not run, so it is not traced. One that trapped is traced in its handler.
      const isSupervisor = (system & System.Supervisor) !== 0;
      if (signals & Signal.Trace && refusalVector(cpu.opcode, isSupervisor) === undefined) enterTrace(cpu);
    } catch (error) {
      if (!isAccessFault(error)) throw error;
      enterAccessFault(cpu, error, frameOf(cpu, error));
    }
  }

  setInterrupt(line: string, asserted: boolean): void {
    const cpu = this.state;
    const level = LEVELS.indexOf(line) + 1;
    if (level === 0) throw unknownLine(this.model, line);
    const bit = 1 << level;
    if (level === 7 && asserted && !(cpu.requests & bit)) cpu.nmiPending = true;
    cpu.requests = asserted ? cpu.requests | bit : cpu.requests & ~bit;
    updateSignals(cpu);
  }

  /** The only fault is the halt, which has no instruction to step past: the next step tries again. */
  skipFault(): void {
    if (this.fault !== undefined) this.pc = this.state.pc;
  }

  /** STOP stacks nothing. */
  unstackWait(): void {}

  enterWait(wait: number, address: number): void {
    this.state.instructionAddress = address | 0;
    this.state.signals |= wait;
  }

  getRegister(name: string): number {
    const cpu = this.state;
    if (name === 'pc') return this.pc;
    if (name === 'sr') return getSr(cpu);
    const index = this.indexOf(name);
    return (index === undefined ? cpu.otherStack : cpu.registers[index]) >>> 0;
  }

  readerOf(name: string): () => number {
    const { registers } = this.state;
    const index = GENERAL_REGISTERS.indexOf(name);
    return index < 0 ? () => this.getRegister(name) : () => registers[index] >>> 0;
  }

  setRegister(name: string, value: number): void {
    const cpu = this.state;
    if (name === 'pc') {
      this.pc = value;
    } else if (name === 'sr') {
      setSr(cpu, value);
    } else {
      const index = this.indexOf(name);
      if (index === undefined) cpu.otherStack = value | 0;
      else cpu.registers[index] = value;
    }
  }

  /** Undefined for the stack pointer that is not in use. */
  private indexOf(name: string): number | undefined {
    const activeStack = this.state.system & System.Supervisor ? 'ssp' : 'usp';
    if (name === activeStack || name === 'sp') return Register.A7;
    registerInfo(this.model, name);
    const index = GENERAL_REGISTERS.indexOf(name);
    return index < 0 ? undefined : index;
  }

  save(): CpuState {
    const { bus, budget, listener, registers, ...saved } = this.state;
    return { ...saved, registers: registers.slice() };
  }

  restore({ registers, ...saved }: CpuState): void {
    Object.assign(this.state, saved);
    this.state.registers.set(registers as Int32Array);
  }
}
