import type { Program } from '../assembler/program';
import type { Monitor } from '../boards/board';
import type { ServiceCall } from '../boards/monitor-bridge';
import type { Bus, Cpu } from '../cpu/cpu';
import type { Input } from '../debugger/input';
import { Thread } from '../debugger/thread';
import type { Call } from '../machine/call-stack';
import { isInRanges } from '../machine/memory-map';
import type { Processor } from '../machine/processor';
import type { Registers } from './dialogues/dialogue';
import { RemoteMemory } from './remote-memory';
import { findService } from './services';
import { scanStack } from './stack-scan';

/** The processor of a real board, as its monitor last showed it. */
export class SerialThread extends Thread {
  readonly space: RemoteMemory;
  readonly name: string;
  readonly bridge = undefined;
  readonly cycles = undefined;
  readonly cyclesSinceLastStop = undefined;
  entryReturn: { place: number; address: number } | undefined = undefined;
  /** As the monitor names them. Undefined while the program runs. */
  registers: Registers | undefined = undefined;
  /** Code is taken to be as it was loaded until it has been read, so that following it costs no traffic. */
  override readonly peek = (address: number): number =>
    this.space.recall(address) ?? this.loadedByte(address) ?? this.space.peek(address);

  /** @param model the emulated board's processor, of which only the kind and the map are used */
  constructor(
    model: Processor,
    readonly monitor: Monitor,
    program: Program | undefined,
    readonly entry: number | undefined,
    fileKey: (path: string) => string,
  ) {
    super(1, model.model, program, fileKey);
    this.space = new RemoteMemory(model.space);
    this.name = `${model.name} on the board`;
  }

  /** Names are looked up from here while the program runs. */
  override get address(): number {
    return (this.registers?.pc ?? this.entry ?? 0) & this.space.lastAddress;
  }

  get calls(): Call[] {
    return scanStack(this);
  }

  getRegister(name: string): number {
    return this.core().getRegister(name);
  }

  /** The monitor's registers with some changed, which may be by other names, such as D or A7. */
  registersWith(changes: Registers): Registers {
    const core = this.core();
    for (const [name, value] of Object.entries(changes)) core.setRegister(name, value);
    return Object.fromEntries(Object.keys(this.registers!).map((name) => [name, core.getRegister(name)]));
  }

  /** Where the next instruction leads, found by running it on an emulated processor that changes nothing. */
  predictNext(): number {
    const core = this.core();
    core.step();
    return core.pc & this.space.lastAddress;
  }

  registerInput(name: string, value: number): Input {
    return { kind: 'register', thread: this.id, name, value };
  }

  homeOf(address: number): number {
    return address;
  }

  override inFirmware(pointer: number): boolean {
    const address = pointer & this.space.lastAddress;
    const kind = this.space.regionAt(address)?.kind;
    return (
      !this.program.lines.at(address) &&
      (kind === 'rom' || kind === 'socket' || isInRanges(this.monitor.workAreas, address))
    );
  }

  override serviceAt(address: number): ServiceCall | undefined {
    return this.loadedByte(address) === undefined ? undefined : findService(this, address);
  }

  override canRead(address: number): boolean {
    return this.space.canRead(address);
  }

  override whyNoBreakpointAt(address: number, kind: 'code' | 'data' = 'code'): string | undefined {
    if (kind === 'data') return 'A real board has no data breakpoints.';
    if (this.space.regionAt(address)?.kind === 'ram') return undefined;
    return `On a real board a breakpoint is an instruction that is written into RAM, and ${this.formatAddress(address)} is not in RAM.`;
  }

  loadedByte(address: number): number | undefined {
    const segment = this.loaded?.segments.find(
      ({ address: start, bytes }) => address >= start && address < start + bytes.length,
    );
    return segment?.bytes[address - segment.address];
  }

  private core(): Cpu {
    const { registers, space } = this;
    if (!registers)
      throw new Error('The program is running, and a real board can be looked at only while it is stopped.');
    const ignore = (): void => {};
    const bus: Bus = {
      fetch: (address) => this.peek(address),
      read: (address) => space.peek(address),
      readWord: (address) => space.peekNumber(address, 2),
      readLong: (address) => space.peekNumber(address, 4) | 0,
      write: ignore,
      writeWord: ignore,
      writeLong: ignore,
    };
    const core = this.model.create(bus, { remaining: 1 }, { entered: ignore, returned: ignore, resetDevices: ignore });
    for (const [name, value] of Object.entries(registers)) core.setRegister(name, value);
    return core;
  }
}
