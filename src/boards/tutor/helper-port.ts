import type { Device, Reading } from '../../devices/device';
import { assembleLine } from './line-assembler';
import { disassembleLine } from './line-disassembler';

/** Offsets. The first two are long words. */
const enum Register {
  Address = 0,
  Text = 4,
  Request = 8,
  Reply = 9,
}

const enum Request {
  /** The instruction at Address. Replies with its size, then its line from the bytes on. */
  Disassemble = 1,
  /** The line at Text, which ends in a zero byte, for Address. Replies with a size, so many bytes, then a line. */
  Assemble = 2,
  /** A load is about to read from the port whose number is in Address. */
  CueInput = 3,
}

export const HELPER_PORT_SIZE = Register.Reply + 1;
const LONGEST_LINE = 127;

/**
 * Not on the real board. It lends the firmware the emulator's assembler and disassembler, so that there is only one of
 * each. The firmware writes the arguments, then a request, and reads the reply a byte at a time until that is zero.
 */
export class HelperPort implements Device {
  state = { argumentBytes: new Array<number>(Register.Request).fill(0), reply: '' };

  constructor(
    private readonly peekMemory: (address: number) => number,
    private readonly cueInput: (port: number) => void,
  ) {}

  read(offset: number): number {
    const value = this.peek(offset);
    if (offset === Register.Reply) this.state.reply = this.state.reply.slice(1);
    return value;
  }

  peek(offset: number): number {
    return offset === Register.Reply ? this.state.reply.charCodeAt(0) || 0 : (this.state.argumentBytes[offset] ?? 0);
  }

  write(offset: number, value: number): void {
    if (offset < Register.Request) this.state.argumentBytes[offset] = value;
    else if (offset === Register.Request) this.state.reply = this.answer(value);
  }

  describe(): Reading[] {
    return [
      { name: 'Address', value: this.argument(Register.Address), bits: 32 },
      { name: 'Text', value: this.argument(Register.Text), bits: 32 },
    ];
  }

  private answer(request: number): string {
    const address = this.argument(Register.Address);
    if (request === Request.Disassemble) {
      const { size, text } = disassembleLine(this.peekMemory, address & 0xffffff);
      return String.fromCharCode(size) + text;
    }
    if (request === Request.Assemble) {
      const { bytes, text } = assembleLine(this.readText(), address & 0xffffff);
      return String.fromCharCode(bytes.length, ...bytes) + text;
    }
    if (request === Request.CueInput) this.cueInput(address);
    return '';
  }

  private argument(register: Register): number {
    return this.state.argumentBytes.slice(register, register + 4).reduce((value, byte) => value * 256 + byte, 0);
  }

  private readText(): string {
    const start = this.argument(Register.Text);
    const bytes = Array.from({ length: LONGEST_LINE }, (_, index) => this.peekMemory(start + index));
    return String.fromCharCode(...bytes).split('\0')[0];
  }
}
