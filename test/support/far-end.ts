// One of our boards behind a loopback socket. It is reached only through its console, whose chip holds one character.
import net from 'node:net';
import { boards } from '../../src/boards/boards';
import { createBoard } from '../../src/boards/create-board';

/** What becomes of a character on its way: another, none, or itself. */
export type Noise = (character: string, direction: 'toBoard' | 'fromBoard') => string;

export interface FarEndOptions {
  baud?: number;
  roms?: { address: number; bytes: Uint8Array }[];
  /** Without it, the board has all the time that it wants between two bursts of text. */
  isRealTime?: boolean;
}

const SLICE = 100_000;

export class FarEnd {
  readonly machine;
  readonly baud: number;
  connection = '';
  noise: Noise = (character) => character;
  /** Characters lost because the one before had not been read. */
  overruns = 0;
  /** All that the board was sent, and all that it said. */
  heard = '';
  said = '';
  /** The characters that went either way, padding too. */
  traffic = 0;
  private readonly clockHz: number;
  private readonly server = net.createServer({ noDelay: true }, (socket) => this.accept(socket));
  private socket: net.Socket | undefined;
  private timer: NodeJS.Timeout | undefined;
  private caughtUpAt = performance.now();

  constructor(
    board: string | (typeof boards)[number],
    private readonly options: FarEndOptions = {},
  ) {
    const found = typeof board === 'string' ? boards.find(({ id }) => id === board) : board;
    this.baud = options.baud ?? 115_200;
    this.clockHz = found.clockHz;
    this.machine = createBoard(found, { baud: this.baud, roms: options.roms });
    this.runFor(100 * SLICE);
    this.machine.consoleOutput.take();
  }

  async listen() {
    await new Promise<void>((resolve) => this.server.listen(0, '127.0.0.1', resolve));
    this.connection = `tcp:127.0.0.1:${(this.server.address() as net.AddressInfo).port}`;
    return this;
  }

  /** The launch attributes that reach it. */
  get launch() {
    return { connection: this.connection, baud: this.baud, speed: undefined };
  }

  peek(address: number, count: number) {
    return Array.from({ length: count }, (_, index) => this.machine.processors[0].space.peek(address + index));
  }

  press(button: string) {
    if (button === 'reset') this.machine.reset();
    else this.machine.buttons.get(button)();
    this.machine.type('');
    this.carryOn();
  }

  pullCable() {
    this.socket?.destroy();
  }

  close() {
    clearTimeout(this.timer);
    this.pullCable();
    this.server.close();
  }

  private accept(socket: net.Socket) {
    this.socket = socket.setEncoding('latin1').on('error', () => {});
    socket.on('data', (text: string) => this.receive(text));
  }

  private receive(text: string) {
    const { machine } = this;
    const characterCycles = Math.ceil((10 * this.clockHz) / this.baud);
    if (this.options.isRealTime) this.catchUp();
    this.traffic += text.length;
    for (const character of [...text].map((each) => this.noise(each, 'toBoard')).join('')) {
      this.heard += character;
      if (machine.console.backlog > 0) this.overruns++;
      else machine.type(character, false);
      this.runFor(characterCycles);
    }
    this.caughtUpAt += (1000 * text.length * characterCycles) / this.clockHz;
    this.carryOn();
  }

  private carryOn() {
    clearTimeout(this.timer);
    const isIdle = this.options.isRealTime ? this.catchUp() : this.runFor(SLICE);
    const text = this.machine.consoleOutput.take();
    this.said += text;
    this.traffic += text.length;
    if (text) this.socket?.write([...text].map((each) => this.noise(each, 'fromBoard')).join(''), 'latin1');
    if (!isIdle) this.timer = setTimeout(() => this.carryOn(), 1).unref();
  }

  private catchUp() {
    const now = performance.now();
    if (now < this.caughtUpAt) return false;
    const isIdle = this.runFor(Math.ceil(((now - this.caughtUpAt) * this.clockHz) / 1000));
    this.caughtUpAt = now;
    return isIdle;
  }

  /** Returns whether it has come to rest. */
  private runFor(cycles: number) {
    const { machine } = this;
    for (const limit = machine.position + cycles; machine.position < limit;) {
      const pause = machine.advance(limit);
      if (pause === 'idle' || pause === 'fault') return true;
    }
    return false;
  }
}
