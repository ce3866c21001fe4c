import type { Core68000 } from '../../cpu/m68000/core';
import type { Component } from '../../devices/device';
import { Canvas, LARGEST, PIXEL_BYTES, WHITE } from '../../devices/display/canvas/canvas';
import type { AddressSpace } from '../../machine/address-space';
import type { HostAnswer, HostPort, HostQuestion } from '../../machine/host-port';
import { PRINTER, type Machine } from '../../machine/machine';
import type { OutputPort } from '../../machine/output-port';
import type { Processor } from '../../machine/processor';
import { Interrupts } from './interrupts';
import { KeysAndMouse } from './keys-and-mouse';
import { NOT_YET, type Task } from './tasks/task';
import { CELL_COUNT, TextWindow } from './text-window';
import { Timekeeper } from './timekeeper';
import { Hardware } from './window';

export const SUPERVISOR_STACK = 0x1000000;
const USER_STACK = 0xff0000;
const USUAL_ENTRY = 0x1000;
const STATUS = 0x2000;
const TRAP_CYCLES = 34;
/** What drawing costs. A full window takes three quarters of a millisecond. */
const PIXELS_IN_A_CYCLE = 8;
const LONGEST_STRING = 1 << 16;

/** What a program's source asks of the simulator. */
export interface Setup {
  entry: number;
  hasExceptions: boolean;
  hasBitFields: boolean;
  hasSimhalt: boolean;
  namesHardware: boolean;
}

export interface OpenFile {
  key: number;
  position: number;
  isWritable: boolean;
}

class State {
  /** The task that has not finished, and the PC that follows it. */
  waiting: { task: number; pc: number } | undefined = undefined;
  /** What has been typed of the line that is being read. */
  line: string | undefined = undefined;
  options = { echoes: true, showsCursor: true, feedsLine: true, takesAllKeys: false };
  pen = { x: 0, y: 0, colour: WHITE, width: 1, mode: 4 };
  showsPicture = false;
  showsHardware = false;
  /** The program's cycles when its counter was zeroed. */
  counterZero = 0;
  /** The time of day at cycle 0, in milliseconds, once the host has been asked. */
  startedAt: number | undefined = undefined;
  files: (OpenFile | undefined)[] = [];
  /** The open files' bytes, by key. As strings, they are shared between snapshots. */
  contents: Record<number, string> = {};
  /** Sound files that the host has found, and their lengths. */
  sounds: { name: string; milliseconds: number }[] = [];
  /** By player and slot, the name of a sound. */
  slots: Record<string, string> = {};
  playerBusyUntil = 0;
}

/** The parts that tasks work on, and the running of a task to its end. */
export class Simulator implements Component {
  state = new State();
  setup: Setup = {
    entry: USUAL_ENTRY,
    hasExceptions: false,
    hasBitFields: false,
    hasSimhalt: true,
    namesHardware: false,
  };
  readonly space: AddressSpace;
  /** D0 to D7, and A0 to A7. */
  readonly d: Int32Array;
  readonly a: Int32Array;
  readonly time: Timekeeper;
  readonly interrupts: Interrupts;
  readonly keysAndMouse: KeysAndMouse;
  readonly canvas: Canvas;
  readonly text: TextWindow;
  readonly host: HostPort;
  readonly printer: OutputPort;

  constructor(
    readonly machine: Machine,
    readonly processor: Processor,
    private readonly tasks: ReadonlyMap<number, Task>,
  ) {
    const { registers } = processor.cpu as Core68000;
    const pictureBytes = LARGEST.width * LARGEST.height * PIXEL_BYTES;
    this.space = processor.space;
    this.d = registers.subarray(0, 8);
    this.a = registers.subarray(8, 16);
    this.time = machine.add(new Timekeeper(machine));
    this.interrupts = machine.add(new Interrupts(processor.cpu, this.time));
    this.keysAndMouse = machine.add(new KeysAndMouse(machine.console, this.interrupts, this.time));
    this.canvas = machine.add(new Canvas(machine.addMemory(pictureBytes), machine.addMemory(pictureBytes)));
    this.text = machine.add(new TextWindow(this.canvas, machine.addMemory(CELL_COUNT), machine.console));
    this.host = machine.addHost();
    this.printer = machine.addOutput(PRINTER);
  }

  get programCycles(): number {
    return this.time.now - this.time.cyclesInTasks;
  }

  /** Makes all but the memory as it is just after a program has been loaded. */
  restart(): void {
    const { cpu } = this.processor;
    const { entry, hasExceptions, namesHardware } = this.setup;
    this.abandonTask();
    this.state = { ...new State(), showsHardware: namesHardware, counterZero: this.programCycles };
    this.interrupts.restart(hasExceptions);
    this.keysAndMouse.restart();
    this.text.restart();
    this.canvas.setBuffered(false);
    this.canvas.resize(640, 480);
    this.space.poke(Hardware.switches, 0);
    this.space.poke(Hardware.buttons, 0xff);
    this.d.fill(0);
    this.a.fill(0);
    for (const [name, value] of Object.entries({ sr: STATUS, ssp: SUPERVISOR_STACK, usp: USER_STACK, pc: entry }))
      cpu.setRegister(name, value);
    // No wait, but it makes this the instruction that messages name until one has run.
    cpu.enterWait(0, entry);
  }

  /** At a TRAP #15. Returns whether D0.B names a task. */
  beginTask(): boolean {
    const task = this.tasks.get(this.d[0] & 0xff);
    if (!task) return false;
    this.canvas.work = 0;
    const isOver = task.run(this) !== NOT_YET;
    this.time.spend(Math.floor(this.canvas.work / PIXELS_IN_A_CYCLE), TRAP_CYCLES);
    if (isOver) return true;
    this.state.waiting = { task: task.number, pc: this.processor.cpu.pc };
    this.time.standStill(Infinity);
    this.machine.expectRest();
    return true;
  }

  /** Between instructions: tries again a task that waits, unless the user has moved PC away from it. */
  continueTask(): void {
    const { waiting } = this.state;
    if (!waiting) return;
    if (waiting.pc !== this.processor.cpu.pc || this.tasks.get(waiting.task)!.run(this) !== NOT_YET) this.abandonTask();
  }

  /** Undefined until the host has answered. */
  ask(question: HostQuestion): HostAnswer | undefined {
    const answer = this.host.ask(question);
    if (answer?.note) this.machine.warn(answer.note);
    return answer;
  }

  /** Up to a zero. */
  stringAt(address: number, most: number = LONGEST_STRING): string {
    let text = '';
    for (let byte; text.length < most && (byte = this.read(address + text.length)) !== 0;)
      text += String.fromCharCode(byte);
    return text;
  }

  /** As the program would, so that data breakpoints see it. `MEMORY` binds only instructions. */
  read(address: number): number {
    const at = address & this.space.lastAddress;
    return this.isGuarded(at) ? this.space.peek(at) : this.space.read(at);
  }

  store(address: number, text: string): void {
    for (let index = 0; index < text.length; index++) {
      const at = (address + index) & this.space.lastAddress;
      if (this.isGuarded(at)) this.space.poke(at, text.charCodeAt(index));
      else this.space.write(at, text.charCodeAt(index));
    }
  }

  setByte(register: number, value: number): void {
    this.d[register] = (this.d[register] & ~0xff) | (value & 0xff);
  }

  setWord(register: number, value: number): void {
    this.d[register] = (this.d[register] & ~0xffff) | (value & 0xffff);
  }

  private isGuarded(address: number): boolean {
    return this.space.map.regions.length > 1 && 'refuses' in this.space.regionAt(address)!;
  }

  private abandonTask(): void {
    this.state.waiting = this.state.line = undefined;
    this.host.withdraw();
    this.time.wake();
  }
}
