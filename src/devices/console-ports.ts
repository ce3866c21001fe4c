/** The ports of a simulator: one address each, with no status to poll. */
import type { Cpu, CpuState } from '../cpu/cpu';
import type { ByteSink, Device, Reading, SerialLine } from './device';

const CR = 0x0d;
const LF = 0x0a;

/** Sends each byte that is stored. It reads back the last one, as RAM would. */
export class OutputPort implements Device {
  state = { last: 0 };

  /** @param isText whether a line feed alone starts a new line, as in a text file */
  constructor(
    private readonly sink: ByteSink,
    private readonly isText: boolean,
  ) {}

  read(): number {
    return this.state.last;
  }

  peek(): number {
    return this.state.last;
  }

  write(_offset: number, value: number): void {
    if (this.isText && value === LF && this.state.last !== CR) this.sink.send(CR);
    this.sink.send((this.state.last = value));
  }

  describe(): Reading[] {
    return [{ name: 'Last byte', value: this.state.last, bits: 8 }];
  }
}

/** A read waits for a key, and echoes it. Enter gives a line feed. */
export class InputPort implements Device {
  /** `reader` is the processor as it was in the instruction that found no key. */
  state: { reader: CpuState | undefined } = { reader: undefined };

  constructor(
    private readonly line: SerialLine,
    private readonly processor: { readonly cpu: Cpu; held: boolean },
  ) {}

  read(): number {
    const { line } = this;
    const key = this.peek();
    if (line.hasByte) {
      line.take();
      if (key === LF) line.send(CR);
      line.send(key);
    } else {
      this.state.reader = this.processor.cpu.save();
      line.listen(true);
    }
    return key;
  }

  peek(): number {
    const { hasByte, nextByte } = this.line;
    return !hasByte ? 0 : nextByte === CR ? LF : nextByte;
  }

  write(): void {}

  /** Holds the processor before that instruction until there is a key, and then runs it again, past any breakpoint. */
  settle(): void {
    const { reader } = this.state;
    const { processor, line } = this;
    if (!reader || (processor.held && !line.hasByte)) return;
    const { cpu } = processor;
    if (!processor.held) {
      cpu.restore(reader);
      cpu.pc = cpu.instructionAddress;
    }
    processor.held = !line.hasByte;
    if (processor.held) return;
    this.reset();
    cpu.step();
  }

  reset(): void {
    this.state.reader = undefined;
    this.processor.held = false;
    this.line.listen(false);
  }

  restored(): void {
    this.processor.held = false;
  }

  describe(): Reading[] {
    return [{ name: 'Next key', value: this.peek(), bits: 8, note: this.state.reader && 'the program waits for one' }];
  }
}

/** A store ends the program. */
export class ExitPort implements Device {
  state = { status: 0 };

  constructor(private readonly onExit: (status: number) => void) {}

  read(): number {
    return this.state.status;
  }

  peek(): number {
    return this.state.status;
  }

  write(_offset: number, value: number): void {
    this.onExit((this.state.status = value));
  }

  describe(): Reading[] {
    return [{ name: 'Status', value: this.state.status, bits: 8 }];
  }
}
