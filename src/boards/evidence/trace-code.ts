import type { CpuName } from '../../cpu/cpu';
import type { Clues, Instruction } from './clues';

const MOST_INSTRUCTIONS = 50_000;

/** The lines that a serial chip may drive, each with its vector. The usual one comes first. */
export const INTERRUPT_VECTORS: Readonly<Record<CpuName, Readonly<Record<string, number>>>> = {
  6809: { irq: 0xfff8, firq: 0xfff6 },
  6800: { irq: 0xfff8 },
  68000: Object.fromEntries([5, 1, 2, 3, 4, 6].map((level) => [`level${level}`, 4 * (24 + level)])),
};

/** The instructions of an object file that its start and its vectors lead to, by address. */
export function traceCode(clues: Clues): Instruction[] {
  const { model, start } = clues;
  const vectors = Object.values(INTERRUPT_VECTORS[model.name]).filter((vector) => clues.isLoaded(vector));
  const handlers = clues.resetAddress === undefined ? [] : vectors;
  const pending = [...handlers.map((vector) => clues.numberAt(vector, model.resetVector.size)), start];
  const found = new Map<number, Instruction>();
  while (pending.length > 0 && found.size < MOST_INSTRUCTIONS) {
    const address = pending.pop();
    if (address === undefined || found.has(address) || !clues.isLoaded(address)) continue;
    const { valid, size, flow, target, mnemonic } = clues.disassemble(address);
    if (!valid) continue;
    found.set(address, { address, size });
    pending.push(target);
    // An SWI that comes back has a code byte.
    if (flow !== 'jump' && flow !== 'return') pending.push(address + size + (mnemonic === 'SWI' ? 1 : 0));
  }
  return [...found.values()].sort((a, b) => a.address - b.address);
}
