import { PROGRAM_ENDED, type Stop } from '../stop';
import type { Thread } from '../thread';

/** Whether an instruction is of a kind that programs end with: a bare SWI, a wait, or a branch to itself. */
export function isHalt(thread: Thread, address: number): boolean {
  const halt = thread.model.haltAt(thread.peek, address);
  if (halt) return halt.kind === 'wait' || !thread.flow.hasCodeByte(address);
  const { flow, target } = thread.disassemble(address);
  return flow === 'jump' && target === address;
}

/** Whether no interrupt but NMI could wake the processor from this instruction. */
export function isMaskedAt({ model, peek }: Thread, address: number, status: number): boolean {
  const halt = model.haltAt(peek, address);
  return ((halt?.kind === 'wait' ? halt.statusAfter(status) : status) & model.interruptMask) === model.interruptMask;
}

export function stopAtHalt<T extends Thread>(thread: T, address: number): Stop<T> {
  const halt = thread.model.haltAt(thread.peek, address);
  const name = halt ? halt.name : 'a branch to itself';
  return { thread, reason: 'end', description: PROGRAM_ENDED + (name ? ` (${name})` : ''), address };
}
