import type { ByteSink, Component } from '../../devices/device';
import { WHITE, type Box, type Canvas } from '../../devices/display/canvas/canvas';
import { drawCharacter, type Font } from '../../devices/display/canvas/lettering';
import type { PagedMemory } from '../../machine/paged-memory';

const MOST_COLUMNS = 256;
const MOST_ROWS = 128;
export const CELL_COUNT = MOST_COLUMNS * MOST_ROWS;
export const USUAL_FONT: Font = { width: 8, height: 15, style: 'plain', colour: WHITE };

const BLANK = 0x20;
const TAB_COLUMNS = 5;
const VERTICAL_TAB_ROWS = 4;
const CSI = '\x1b[';
const STYLE_CODES = { plain: '', bold: '1', italic: '3', underline: '4', strike: '9' };
/** The nearest plain characters to those that Windows has from $80 to $9F. */
const WINDOWS_CHARACTERS = `E ,f".++^%S<O Z  ''""*--~Ts>o zY`;

const atHome = (): TextWindow['state'] => ({ row: 0, column: 0, font: { ...USUAL_FONT }, paper: 0, isBlank: false });

/** Text goes to the picture, as in the original, and to the terminal in the terminal's own codes. */
export class TextWindow implements Component {
  /** `paper` is the fill colour. `isBlank` says that the terminal has had nothing since it was cleared. */
  state: { row: number; column: number; font: Font; paper: number; isBlank: boolean } = atHome();

  /** @param cells the character in each cell, for the tasks that read and move them */
  constructor(
    private readonly canvas: Canvas,
    private readonly cells: PagedMemory,
    private readonly terminal: ByteSink,
  ) {}

  private get rows(): number {
    return Math.max(1, Math.min(MOST_ROWS, Math.floor(this.canvas.state.height / this.state.font.height)));
  }

  private get columns(): number {
    return Math.min(MOST_COLUMNS, Math.floor(this.canvas.state.width / this.state.font.width));
  }

  restart(): void {
    this.state = atHome();
    this.editCells(MOST_ROWS).fill(BLANK);
  }

  print(text: string): void {
    for (const [, letters, control] of text.matchAll(/([ -\xff]+)|([^])/g)) {
      if (letters) this.printLetters(letters);
      else this.obey(control);
    }
  }

  /** At a pixel, with no effect on the cursor or the cells. */
  draw(text: string, x: number, y: number): void {
    const { font, paper } = this.state;
    const letters = plainly(text);
    for (let index = 0; index < letters.length; index++)
      drawCharacter(this.canvas, letters.charCodeAt(index), x + index * font.width, y, font, paper);
  }

  clear(): void {
    this.canvas.clear();
    if (!this.state.isBlank) {
      this.editCells(MOST_ROWS).fill(BLANK);
      this.send(`${CSI}2J${CSI}H`);
    }
    Object.assign(this.state, { row: 0, column: 0, isBlank: true });
  }

  moveTo(row: number, column: number): void {
    this.state.column = column;
    this.goToRow(row);
    this.placeCursor(this.state.row, column);
  }

  setFont(font: Font): void {
    this.state.font = font;
    this.goToRow(this.state.row);
  }

  characterAt(row: number, column: number): number {
    return row < MOST_ROWS && column < MOST_COLUMNS ? this.cells.bytes[row * MOST_COLUMNS + column] : BLANK;
  }

  /** Moves what is in a box of cells by one cell. A box that does not fit is ignored. */
  shift({ left, top, right, bottom }: Box, across: number, down: number): void {
    if (left > right || top > bottom || right >= this.columns || bottom >= this.rows) return;
    const { width, height } = this.state.font;
    const pixels = {
      left: left * width,
      top: top * height,
      right: (right + 1) * width - 1,
      bottom: (bottom + 1) * height - 1,
    };
    this.canvas.shift(pixels, across * width, down * height);
    const cells = this.editCells(bottom + 1);
    const before = cells.slice();
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const [fromRow, fromColumn] = [row - down, column - across];
        const isInside = fromRow >= top && fromRow <= bottom && fromColumn >= left && fromColumn <= right;
        cells[row * MOST_COLUMNS + column] = isInside ? before[fromRow * MOST_COLUMNS + fromColumn] : BLANK;
      }
      this.placeCursor(row, left);
      const start = row * MOST_COLUMNS;
      this.sendLetters(String.fromCharCode(...cells.subarray(start + left, start + right + 1)));
    }
    this.placeCursor(this.state.row, this.state.column);
  }

  private printLetters(letters: string): void {
    const { state } = this;
    const { row, column, font } = state;
    this.draw(letters.slice(0, MOST_COLUMNS), column * font.width, row * font.height);
    for (let index = 0; index < Math.min(letters.length, MOST_COLUMNS - column); index++)
      this.cells.write(row * MOST_COLUMNS + column + index, letters.charCodeAt(index));
    state.column = Math.min(MOST_COLUMNS, column + letters.length);
    this.sendLetters(letters);
  }

  private obey(control: string): void {
    const { state } = this;
    switch (control) {
      case '\t':
        return this.tab();
      case '\v':
        return this.print('\n'.repeat(VERTICAL_TAB_ROWS));
      case '\f':
        return this.clear();
      case '\b':
        state.column = Math.max(0, state.column - 1);
        break;
      case '\n':
        this.goToRow(state.row + 1);
        break;
      case '\r':
        state.column = 0;
        break;
      case '\x07':
        break;
      default:
        return;
    }
    this.send(control);
  }

  /** Blanks do for a move over empty cells, and read better in a file. */
  private tab(): void {
    const { state } = this;
    const passed = Array.from({ length: TAB_COLUMNS }, (_, index) => this.characterAt(state.row, state.column + index));
    this.send(passed.every((code) => code === BLANK) ? ' '.repeat(TAB_COLUMNS) : `${CSI}${TAB_COLUMNS}C`);
    state.column = Math.min(MOST_COLUMNS, state.column + TAB_COLUMNS);
  }

  private goToRow(row: number): void {
    const { rows, state } = this;
    state.row = Math.min(row, rows - 1);
    if (row < rows) return;
    this.canvas.scroll(state.font.height);
    this.editCells(rows)
      .copyWithin(0, MOST_COLUMNS)
      .fill(BLANK, (rows - 1) * MOST_COLUMNS);
  }

  private editCells(rows: number): Uint8Array {
    for (let row = 0; row < rows; row++) this.cells.touch(row * MOST_COLUMNS);
    return this.cells.bytes.subarray(0, rows * MOST_COLUMNS);
  }

  private placeCursor(row: number, column: number): void {
    this.send(`${CSI}${row + 1};${column + 1}H`);
  }

  /** White on black is left to the terminal's theme. Colours are taken back each time, so no ending leaves them on. */
  private sendLetters(letters: string): void {
    const { font, paper } = this.state;
    const rgb = (colour: number): string => `2;${colour & 0xff};${(colour >> 8) & 0xff};${colour >> 16}`;
    const ink = font.colour === WHITE && paper === 0 ? '' : `38;${rgb(font.colour)}`;
    const codes = [STYLE_CODES[font.style], ink, paper === 0 ? '' : `48;${rgb(paper)}`].filter(Boolean).join(';');
    this.send(codes ? `${CSI}${codes}m${plainly(letters)}${CSI}m` : plainly(letters));
  }

  private send(text: string): void {
    this.state.isBlank = false;
    for (let index = 0; index < text.length; index++) this.terminal.send(text.charCodeAt(index));
  }
}

function plainly(text: string): string {
  return text.replace(/[\x80-\x9f]/g, (letter) => WINDOWS_CHARACTERS[letter.charCodeAt(0) - 0x80]);
}
