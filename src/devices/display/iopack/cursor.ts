import { HEIGHT, WIDTH } from './bitmap';
import type { Command } from './command';
import { DEFAULT_CELL, type Cursor } from './state';

const MOST_FIELDS = 256;

function isOnScreen({ cell }: Cursor, line: number, character: number): boolean {
  return line >= 0 && character >= 0 && line * cell.height <= HEIGHT && character * cell.width <= WIDTH;
}

/** Line 0 is the very bottom of the screen, and character 0 its left edge. */
export function moveCursor(cursor: Cursor, line: number, character: number): void {
  cursor.x = Math.max(character - 1, 0) * cursor.cell.width;
  cursor.row = line === 0 ? HEIGHT - 1 : line * cursor.cell.height - 1;
  cursor.field = undefined;
}

/** The character group, scrolling and protected fields. A command with bad parameters does nothing. */
export const CURSOR_COMMANDS: Readonly<Record<string, Command>> = {
  CS({ cursor }, [width = DEFAULT_CELL.width, height = DEFAULT_CELL.height]) {
    if (width > 0 && width <= WIDTH && height > 0 && height <= HEIGHT) cursor.cell = { width, height };
  },
  CU({ cursor }, [mode = 0]) {
    if (Math.abs(mode) <= 1) cursor.mode = mode;
  },
  MC({ cursor }, [line = 0, character = 0]) {
    if (isOnScreen(cursor, line, character)) moveCursor(cursor, line, character);
  },
  CP({ cursor, pen }) {
    if (!cursor.field) Object.assign(cursor, { x: pen.x & (WIDTH - 1), row: (HEIGHT - 1 - pen.y) & (HEIGHT - 1) });
  },
  TS(state, [line = 0]) {
    if (isOnScreen(state.cursor, line, 0)) state.scrollTop = Math.max(line - 1, 0) * state.cursor.cell.height;
  },
  PF({ cursor, fields }, [line = 0, character = 0, length = 0]) {
    const isGood = line > 0 && character > 0 && length > 0 && isOnScreen(cursor, line, character + length - 1);
    if (!isGood || fields.length === MOST_FIELDS) return;
    fields.push({ line, character, length });
    fields.sort((first, second) => first.line - second.line || first.character - second.character);
  },
  GF({ cursor, fields }, [number = 0]) {
    const field = fields[number - 1];
    if (!field || !isOnScreen(cursor, field.line, field.character)) return;
    moveCursor(cursor, field.line, field.character);
    cursor.field = { left: cursor.x, right: Math.min(WIDTH, cursor.x + field.length * cursor.cell.width) };
  },
};
