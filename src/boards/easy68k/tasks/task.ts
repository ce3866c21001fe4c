import type { MonitorSymbol } from '../../board';
import type { Simulator } from '../simulator';

/** From a task that waits for a key or for the host. It is run again until it gives anything else. */
export const NOT_YET = Symbol('not yet');
export type Progress = typeof NOT_YET | void;

/** One task of TRAP #15: what the editor says of it, and what it does. */
export interface Task extends Pick<MonitorSymbol, 'name' | 'summary' | 'inputs' | 'outputs'> {
  number: number;
  run(sim: Simulator): Progress;
}

type Registers = [inputs?: string, outputs?: string];

export function task(number: number, name: string, summary: string, registers: Registers, run: Task['run']): Task {
  return { number, name, summary, inputs: registers[0] || undefined, outputs: registers[1], run };
}

export const STRING = 'A1 points at text that ends with a zero';

export const signedByte = (value: number): number => (value << 24) >> 24;
export const signedWord = (value: number): number => (value << 16) >> 16;
