import type { Bitmap } from './bitmap';
import type { IopackState } from './state';

/** A parameter that was left out is undefined, so that a command can give it a default. */
export type Command = (state: IopackState, parameters: readonly number[], bitmap: Bitmap) => void;

export function signed16(value: number): number {
  return (value << 16) >> 16;
}

/** Two letters, then signed decimal numbers for as long as only spaces, commas and signs come between them. */
export function parseCommand(text: string): { name: string; parameters: number[] } {
  const numbers = /^ *[+-]?\d+(?:[ ,]*[+-]\d+|[ ,]+\d+)*/.exec(text.slice(2))?.[0].match(/[+-]?\d+/g) ?? [];
  return { name: text.slice(0, 2).toUpperCase(), parameters: numbers.map((digits) => signed16(Number(digits))) };
}
