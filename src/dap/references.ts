import type { Thread } from '../debugger/thread';
import { hex } from '../text/hex';

/** Memory requests name no thread, so each further processor's memory appears this much higher. */
const THREAD_SPACING = 0x1000000;
const THREADS_IN_FRAME_ID = 16;

/** @param zeros extra leading zeros, which make a new reference to the same address */
export function memoryReference(thread: Pick<Thread, 'id' | 'model'>, address: number, zeros: number = 0): string {
  return `0x${'0'.repeat(zeros)}${hex((thread.id - 1) * THREAD_SPACING + address, thread.model.addressBits / 4)}`;
}

export function parseMemoryReference(reference: string): { threadId: number; address: number } {
  const value = /^(0x[\da-f]+|\$[\da-f]+|\d+)$/i.test(reference) ? Number(reference.replace('$', '0x')) : NaN;
  if (!Number.isSafeInteger(value)) throw new Error(`"${reference}" is not a memory reference, such as 0x1000.`);
  return { threadId: Math.floor(value / THREAD_SPACING) + 1, address: value % THREAD_SPACING };
}

export function frameId(thread: Thread, depth: number): number {
  return depth * THREADS_IN_FRAME_ID + thread.id;
}

export function threadIdOfFrame(id: number): number {
  return id % THREADS_IN_FRAME_ID;
}
