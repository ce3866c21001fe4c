import type { Control } from '../devices/display/screen';

/** A change that the user makes to the machine. It is plain data, so it can be logged, replayed or sent to a board. */
export type Input =
  /** With `isPaced`, even a single key waits until the guest asks for one. */
  | { kind: 'keys'; text: string; isPaced: boolean }
  /** A `savedRegister` is the program's while the monitor has the processor. */
  | { kind: 'register' | 'savedRegister'; thread: number; name: string; value: number }
  | { kind: 'memory'; thread: number; address: number; bytes: Uint8Array }
  /** Reset, or one of the board's own. */
  | { kind: 'button'; name: string }
  /** `disk` is a place among the machine's disks. Without one, the drive is emptied. */
  | { kind: 'disk'; drive: number; disk?: number }
  | { kind: 'touch'; x: number; y: number }
  | { kind: 'control'; control: Control };
