import type { Bus, MemoryOperand } from './cpu';

/** Enough of a bus for a decoder, which only fetches. */
export function peekingBus(peek: (address: number) => number): Pick<Bus, 'fetch'> {
  return { fetch: (address) => peek(address) };
}

/** What a 6800 or 6809 instruction does with its operand in memory. */
export function eightBitUse(mnemonic: string): MemoryOperand['use'] {
  if (/^(LEA|JMP|JSR)/.test(mnemonic)) return 'address';
  return /^(ST|CLR)/.test(mnemonic) ? 'write' : 'read';
}
