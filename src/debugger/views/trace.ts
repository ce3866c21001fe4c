import type { RegisterInfo } from '../../cpu/cpu';
import { formatHex } from '../expressions/format';
import type { Thread } from '../thread';

/** An instruction that has run. */
export interface TracedInstruction {
  thread: Thread;
  address: number;
  text: string;
  changes: { register: RegisterInfo; value: number }[];
  cycles: number;
}

const INSTRUCTION_WIDTH = 24;
const CHANGES_WIDTH = 22;
const CYCLES_WIDTH = 3;

/** Its address, its text, the registers that it changed, and its cycles. Two blanks or more come between them. */
export function traceLine({ thread, address, text, changes, cycles }: TracedInstruction): string {
  const changed = changes.map(
    ({ register: { name, bits }, value }) => `${name.toUpperCase()}=${formatHex({ value, bits })}`,
  );
  return [
    thread.formatAddress(address),
    text.padEnd(INSTRUCTION_WIDTH),
    changed.join(' ').padEnd(CHANGES_WIDTH),
    String(cycles).padStart(CYCLES_WIDTH),
  ].join('  ');
}
