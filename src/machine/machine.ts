import type { CpuModel } from '../cpu/cpu';
import type { Component, Device } from '../devices/device';
import type { Geometry } from '../formats/flex-disk';
import type { Control, Screen } from '../devices/display/screen';
import { AddressSpace } from './address-space';
import { ConsoleQueue } from './console-queue';
import { CycleClock } from './cycle-clock';
import type { DiskDrives } from './disk-drives';
import { HOST_ORDERS, HostPort, type HostAnswer } from './host-port';
import { IdleProbe } from './idle-probe';
import type { MemoryMap } from './memory-map';
import { MountedDisk } from './mounted-disk';
import { OutputPort } from './output-port';
import { PagedMemory, type MemoryImage } from './paged-memory';
import { copyData } from './plain-data';
import { Mark, Processor, type ProcessorState } from './processor';

export interface Snapshot {
  position: number;
  processors: readonly ProcessorState[];
  components: readonly object[];
  memories: readonly MemoryImage[];
}

/** Why `advance` returned. For `mark`, `fault` and `halt`, `Machine.active` is the processor concerned. */
export type Pause = 'limit' | 'idle' | 'mark' | 'fault' | 'halt';

export const CONSOLE = 'console';
export const PRINTER = 'printer';
/** Output for the user rather than from the guest, such as why a boot hangs. */
export const NOTICES = 'notices';
/** Processors take turns at multiples of this, so where a run is paused never changes their order. */
const TURN_CYCLES = 64;

/** A deterministic computer whose state is plain data. A board adds its parts to an empty one. */
export class Machine {
  readonly clock = new CycleClock();
  readonly processors: Processor[] = [];
  readonly components: Component[] = [];
  readonly memories: PagedMemory[] = [];
  readonly outputs: OutputPort[] = [];
  readonly disks: MountedDisk[] = [];
  /** The board's push buttons apart from Reset, by lower-case name, such as "abort". */
  readonly buttons = new Map<string, () => void>();
  /** Those of the buttons that only set something, and so leave a stopped program stopped. */
  readonly switches = new Set<string>();
  readonly consoleOutput = this.addOutput(CONSOLE);
  readonly console = this.addLine(this.consoleOutput);
  /** Whether a device is joined to `console`. */
  hasConsole = true;
  screen: Screen | undefined = undefined;
  host: HostPort | undefined = undefined;
  drives: DiskDrives | undefined = undefined;
  /** The board's wiring: drives the processors' inputs from the devices' outputs. Called between instructions. */
  updateLines: () => void = () => {};
  /** For a board that starts other than from the reset vector. */
  afterReset: () => void = () => {};
  /** Whether something that is running will raise an interrupt that no mask shuts out. */
  mayRaiseNmi: () => boolean = () => false;
  /** Told of each `halt` and `warn`, during the instruction that caused it. */
  onHalt: ((reason: string, isFault: boolean) => void) | undefined = undefined;
  onWarning: ((message: string) => void) | undefined = undefined;
  /** The processor that ran last, or is running. */
  active!: Processor;

  private readonly notices = this.addOutput(NOTICES);
  private readonly idleProbe = new IdleProbe(this);
  private timed: Component[] | undefined = undefined;
  /** A disk may be added during a run. To a snapshot from before then, it is as it came. */
  private readonly firstImages = new Map<PagedMemory, MemoryImage>();
  private usedDevice = false;
  private isHaltRequested = false;

  addMemory(size: number, blank?: number): PagedMemory {
    const memory = new PagedMemory(size, blank);
    this.memories.push(memory);
    return memory;
  }

  addDisk(name: string, image: Uint8Array, geometry: Geometry, isWritable: boolean): MountedDisk {
    const memory = this.addMemory(image.length);
    memory.set(0, image);
    const disk = this.add(new MountedDisk(name, memory, geometry, isWritable));
    this.disks.push(disk);
    this.firstImages.set(memory, memory.save());
    if (this.active) this.idleProbe.restart();
    return disk;
  }

  /** Sockets start empty, reading $FF. */
  addProcessor(model: CpuModel, map: MemoryMap, name: string = model.name): Processor {
    for (const region of map.regions) {
      if (region.kind !== 'socket') continue;
      map.memory.set(region.offset ?? region.start, new Uint8Array(region.end - region.start + 1).fill(0xff));
    }
    const space = new AddressSpace(
      map,
      model.addressBits,
      (device) => this.noteDeviceAccess(device),
      () => this.position,
    );
    const processor = new Processor(name, model, space, this.clock, () => this.resetDevices());
    this.processors.push(processor);
    this.active ??= processor;
    return processor;
  }

  /** Every device, and anything else with state, must be added so that snapshots hold it. */
  add<T extends Component>(component: T): T {
    this.components.push(component);
    return component;
  }

  addOutput(name: string): OutputPort {
    const port = this.add(new OutputPort(name));
    this.outputs.push(port);
    return port;
  }

  addHost(): HostPort {
    return (this.host = this.add(new HostPort(this.addOutput(HOST_ORDERS), () => this.position)));
  }

  /** The far end of another serial port. */
  addLine(output: OutputPort): ConsoleQueue {
    return this.add(new ConsoleQueue(this, output));
  }

  isInRom(): boolean {
    return this.active?.space.regionAt(this.active.address)?.kind === 'rom';
  }

  notify(message: string): void {
    for (const character of `${message}\n`) this.notices.send(character.charCodeAt(0));
  }

  /** The board's own way to end a program, such as an exit port. It ends after the running instruction. */
  halt(reason: string, isFault: boolean = false): void {
    this.onHalt?.(reason, isFault);
    this.requestHalt();
  }

  /** The running instruction did something that the real board would not forgive. */
  warn(message: string): void {
    this.onWarning?.(message);
  }

  /** The cycles of all processors together. It grows with every step, so it names a point in the run exactly. */
  get position(): number {
    if (this.processors.length === 1) return this.clock.now;
    let position = 0;
    for (const processor of this.processors) position += this.timeOf(processor);
    return position;
  }

  get cycles(): number {
    return this.timeOf(this.processors[0]);
  }

  timeOf(processor: Processor): number {
    return processor === this.active ? this.clock.now : processor.time;
  }

  reset(): void {
    this.resetDevices();
    for (const processor of this.processors) {
      processor.space.remap();
      processor.calls.unwindTo(0);
      processor.cpu.reset();
    }
    this.afterReset();
    this.idleProbe.restart();
  }

  /** One character is a key press. More, or `isPaced`, is offered only as the guest waits for it. */
  type(text: string, isPaced: boolean = text.length > 1): void {
    this.console.add(text, !isPaced);
    this.idleProbe.restart();
  }

  /** A hit of the light pen. */
  touch(x: number, y: number): void {
    this.screen?.touch?.(x, y);
    this.idleProbe.restart();
  }

  operate(control: Control): void {
    this.screen?.operate?.(control);
    this.idleProbe.restart();
  }

  answer(answer: HostAnswer): void {
    this.host!.receive(answer);
    this.idleProbe.restart();
  }

  /** The guest has read something that time alone changes, so its loop is not idle. */
  noteTimeRead(): void {
    this.idleProbe.spoil();
  }

  /** The guest has begun to wait, which should be noticed soon. */
  expectRest(): void {
    this.idleProbe.restart();
  }

  /** Makes `advance` return after the current instruction. */
  requestHalt(): void {
    this.isHaltRequested = true;
    this.clock.allow(0);
  }

  /** Runs until `position` reaches `limit`, or there is a reason to return sooner. */
  advance(limit: number): Pause {
    for (let position = this.position; position < limit; position = this.position) {
      const turnLeft = this.takeTurn();
      const processor = this.active;
      this.usedDevice = this.isHaltRequested = false;
      const untilEvent = this.settle() - this.clock.now;
      this.clock.allow(
        Math.max(1, Math.min(Math.min(limit, this.idleProbe.deadline) - position, untilEvent, turnLeft)),
      );

      let isIdle: boolean;
      if (processor.isStill) {
        this.clock.remaining = 0;
        isIdle = this.idleProbe.afterBurst(processor, false);
      } else if (!processor.run()) {
        isIdle = !this.isHaltRequested && this.idleProbe.afterBurst(processor, this.usedDevice);
      } else if (processor.stopsEverywhere || processor.marks[processor.address] !== Mark.idleProbe) {
        return this.interrupted('mark');
      } else if (!(isIdle = this.idleProbe.visit())) {
        processor.driver.step();
      }
      if (processor.cpu.fault !== undefined) return this.interrupted('fault');
      if (this.isHaltRequested) return this.interrupted('halt');
      if (isIdle) return 'idle';
    }
    return 'limit';
  }

  /** One step of the processor whose turn it is, whatever is marked. After `mark`, that is the marked instruction. */
  step(): Pause {
    this.takeTurn();
    this.settle();
    this.isHaltRequested = false;
    if (this.active.isStill) this.clock.setTime(this.clock.now + 1);
    else this.active.driver.step();
    if (this.active.cpu.fault !== undefined) return 'fault';
    return this.isHaltRequested ? 'halt' : 'limit';
  }

  /** Lets time pass on an idle machine without running it. */
  skip(cycles: number): void {
    for (const processor of this.processors) processor.time += cycles;
    this.clock.setTime(this.clock.now + cycles);
  }

  nextEvent(): number {
    let next = Infinity;
    const timed = this.timedComponents();
    for (let index = 0; index < timed.length; index++) next = Math.min(next, timed[index].nextEvent!());
    return next;
  }

  save(): Snapshot {
    this.active.time = this.clock.now;
    return {
      position: this.position,
      processors: this.processors.map((processor) => processor.save()),
      components: this.components.map(({ state }) => copyData(state)),
      memories: this.memories.map((memory) => memory.save()),
    };
  }

  restore(snapshot: Snapshot): void {
    this.memories.forEach((memory, index) => memory.restore(snapshot.memories[index] ?? this.firstImages.get(memory)));
    this.components.forEach((component, index) => (component.state = copyData(snapshot.components[index] ?? {})));
    this.processors.forEach((processor, index) => processor.restore(snapshot.processors[index]));
    this.clock.setTime(this.active.time);
    for (const component of this.components) component.restored?.();
    this.idleProbe.restart();
  }

  /** Makes the processor whose turn it is active, and returns the cycles left in its turn. */
  private takeTurn(): number {
    if (this.processors.length === 1) return Infinity;
    this.active.time = this.clock.now;
    let earliest = Infinity;
    for (const { time } of this.processors) earliest = Math.min(earliest, time);
    const turnEnd = earliest - (earliest % TURN_CYCLES) + TURN_CYCLES;
    this.active = this.processors.find(({ time }) => time < turnEnd)!;
    this.clock.setTime(this.active.time);
    return turnEnd - this.active.time;
  }

  /** Brings devices and interrupt lines up to date, and returns the time of the next event. */
  private settle(): number {
    if (this.nextEvent() <= this.clock.now) this.advanceComponents();
    this.updateLines();
    return this.nextEvent();
  }

  private advanceComponents(): void {
    const now = this.clock.now;
    for (const component of this.timedComponents()) if (component.nextEvent!() <= now) component.advance!();
  }

  private timedComponents(): Component[] {
    return (this.timed ??= this.components.filter((component) => component.nextEvent));
  }

  private interrupted(pause: Pause): Pause {
    this.idleProbe.spoil();
    return pause;
  }

  /** The access may change an interrupt line or the next event, so the burst ends. */
  private noteDeviceAccess(device: Device): void {
    this.usedDevice = true;
    this.clock.allow(0);
    if (device.isCounting?.()) this.idleProbe.spoil();
  }

  private resetDevices(): void {
    for (const component of this.components) component.reset?.();
    this.clock.allow(0);
  }
}
