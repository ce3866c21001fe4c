import { HEIGHT, WIDTH } from './bitmap';

export const DEFAULT_CELL = { width: 6, height: 8 } as const;

/** One bank of cursor registers. The place is the bottom left dot of the cell, with rows counted from the top. */
export interface Cursor {
  x: number;
  row: number;
  /** -1 prints nothing, 0 prints with no cursor, and 1 shows both. */
  mode: number;
  cell: { width: number; height: number };
  /** The dots to which a field confines it. `right` is just beyond the end. */
  field: { left: number; right: number } | undefined;
}

export interface Field {
  line: number;
  character: number;
  length: number;
}

export type LightPenCommand = 'LG' | 'LC' | 'LF';

export interface IopackState {
  background: number;
  /** With 0,0 at the bottom left. They wrap only as they are drawn, so a line that leaves an edge carries on. */
  pen: { x: number; y: number; colour: number };
  offset: { x: number; y: number };
  cursor: Cursor;
  otherCursor: Cursor;
  /** The first row of dots that scrolls. */
  scrollTop: number;
  fields: Field[];
  /** The command that is being received. */
  command: string | undefined;
  /** Whether a line feed would be the end of the last escape sequence. */
  hasJustEnded: boolean;
  /** Whether the transcript's last line has text. */
  isInLine: boolean;
  /** The light pen's last hit, and the commands that have reported it. */
  hit: { x: number; row: number; reportedBy: LightPenCommand[] } | undefined;
  awaitingHit: LightPenCommand | undefined;
  /** What the phantom hand has yet to type. */
  replies: string;
}

export function initialState(): IopackState {
  const cursor = (): Cursor => ({ x: 0, row: HEIGHT - 1, mode: 1, cell: { ...DEFAULT_CELL }, field: undefined });
  return {
    background: 0,
    pen: { x: 0, y: 0, colour: 0xff },
    offset: { x: 0, y: 0 },
    cursor: cursor(),
    otherCursor: { ...cursor(), mode: 0, field: { left: 0, right: WIDTH } },
    scrollTop: 0,
    fields: [],
    command: undefined,
    hasJustEnded: false,
    isInLine: false,
    hit: undefined,
    awaitingHit: undefined,
    replies: '',
  };
}
