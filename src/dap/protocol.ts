/** The requests with which an editor's own views talk to a session. docs/other-editors.md describes them. */
import type { MemoryCell } from '../debugger/views/memory';

/** Sent when the run has come to rest without a stop. `mon68/status` then says why. */
export const IDLE_EVENT = 'mon68/idle';

export interface RunState {
  board: string;
  /**
   * `key` is the program waiting for one, `prompt` the monitor, and `idle` a loop in which nothing changes. A real
   * board shows only that it is `silent`.
   */
  state: 'running' | 'key' | 'prompt' | 'idle' | 'silent' | 'stopped' | 'ended';
  /** For a stop. */
  description?: string;
  place?: { path: string; line: number };
  /** The program's source files. */
  files: string[];
  /** How they differ from what is running. */
  edits: 'none' | 'comments' | 'code';
}

/** With neither `address` nor `expression`, it starts at the program's variables. */
export interface MemoryQuery {
  threadId?: number;
  address?: number;
  /** The page is moved, if need be, to hold the address that this gives. */
  expression?: string;
  count: number;
  /** The page starts at a multiple of this. */
  columns: number;
}

export interface MemoryPage {
  threadId: number;
  threads: string[];
  /** For `writeMemory`: that of address 0. */
  memoryReference: string;
  lastAddress: number;
  address: number;
  /** Where the expression points. */
  target?: number;
  /** Why it points nowhere. */
  problem?: string;
  /** The registers that can be followed. */
  registers: string[];
  cells: MemoryCell[];
}

export interface RecentInstructions {
  /** Oldest first. `text` is as in a trace file. */
  instructions: { text: string; path?: string; line?: number }[];
}

/** The name of a function breakpoint that is a data breakpoint: `write $2000`, or `read table,16 on 2`. */
export const WATCH_NAME = /^\s*(read|write|access)\s+(.+?)(?:\s*,\s*(\d+))?(?:\s+on\s+(\d+))?\s*$/i;
