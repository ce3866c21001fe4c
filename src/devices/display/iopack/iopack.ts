import type { ByteSink, Device, Reading } from '../../device';
import { GLYPH_WIDTH } from '../font';
import { flipDot, type Picture, type Screen, type VideoRam } from '../screen';
import { Bitmap, WIDTH } from './bitmap';
import { showCharacter } from './characters';
import { parseCommand } from './command';
import { CURSOR_COMMANDS } from './cursor';
import { LIGHT_PEN_COMMANDS, noteHit } from './light-pen';
import { PEN_COMMANDS } from './pen';
import { initialState } from './state';

const COMMANDS = new Map(Object.entries({ ...PEN_COMMANDS, ...CURSOR_COMMANDS, ...LIGHT_PEN_COMMANDS }));
const [NUL, LF, FF, CR, ESC, SPACE] = [0x00, 0x0a, 0x0c, 0x0d, 0x1b, 0x20];
const LONGEST_COMMAND = 80;

/** The QASAR's graphics terminal. It is sent the console's output. Its one register gives the light pen's replies. */
export class Iopack implements Device, Screen, ByteSink {
  state = initialState();
  private readonly bitmap: Bitmap;

  /** @param transcript is sent all that is not an escape sequence */
  constructor(
    ram: VideoRam,
    private readonly transcript: ByteSink,
  ) {
    this.bitmap = new Bitmap(ram);
  }

  reset(): void {
    this.state = initialState();
  }

  read(): number {
    const value = this.peek();
    this.state.replies = this.state.replies.slice(1);
    return value;
  }

  peek(): number {
    return this.state.replies.charCodeAt(0) || 0;
  }

  write(_offset: number, value: number): void {
    this.send(value);
  }

  send(byte: number): void {
    if ((byte & 0x7f) !== NUL) this.receive(byte & 0x7f);
  }

  touch(x: number, y: number): void {
    noteHit(this.state, x, y);
  }

  /** The cursor is laid over the picture, so that the RAM holds only what was drawn. */
  draw(): Picture {
    const picture = this.bitmap.picture();
    const { x, row, mode } = this.state.cursor;
    if (mode > 0) for (let at = x; at < Math.min(x + GLYPH_WIDTH, WIDTH); at++) flipDot(picture, at, row);
    return picture;
  }

  describe(): Reading[] {
    const { background, pen, offset, cursor, fields, awaitingHit } = this.state;
    const { cell } = cursor;
    const line = Math.ceil((cursor.row + 1) / cell.height);
    return [
      { name: 'Background', value: background, bits: 8 },
      { name: 'Pen', value: `${pen.x},${pen.y}` },
      { name: 'Pen colour', value: pen.colour, bits: 8 },
      { name: 'Offset', value: `${offset.x},${offset.y}` },
      { name: 'Cursor', value: `line ${line}, character ${Math.floor(cursor.x / cell.width) + 1}` },
      { name: 'Cursor mode', value: cursor.mode },
      { name: 'Cell', value: `${cell.width} x ${cell.height}` },
      { name: 'Fields', value: fields.length },
      { name: 'Light pen', value: awaitingHit ? `${awaitingHit} waits for a hit` : 'idle' },
    ];
  }

  private receive(code: number): void {
    const { state } = this;
    const { command, hasJustEnded } = state;
    state.hasJustEnded = command !== undefined && code === CR;
    if (code === ESC || state.hasJustEnded) {
      const { name, parameters } = parseCommand(command ?? '');
      COMMANDS.get(name)?.(state, parameters, this.bitmap);
      if (name in CURSOR_COMMANDS || name in LIGHT_PEN_COMMANDS) this.breakLine();
      state.command = code === ESC ? '' : undefined;
    } else if (command !== undefined) {
      state.command = (command + String.fromCharCode(code)).slice(0, LONGEST_COMMAND);
    } else if (code !== LF || !hasJustEnded) {
      showCharacter(state, code, this.bitmap);
      if (code === FF) this.breakLine();
      this.transcript.send(code);
      state.isInLine = code >= SPACE || (state.isInLine && code !== LF);
    }
  }

  /** Text that goes to another place on the screen would run on from the last in the transcript, or print over it. */
  private breakLine(): void {
    if (this.state.isInLine) for (const code of [CR, LF]) this.transcript.send(code);
    this.state.isInLine = false;
  }
}
