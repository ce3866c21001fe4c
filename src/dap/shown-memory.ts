import { peekBytes } from '../debugger/expressions/format';
import type { Thread } from '../debugger/thread';
import type { Recollection } from '../debugger/views/memory';

const MOST_RANGES = 64;
const MOST_VERSIONS = 100;

/** Remembers what the editor has been shown of memory, since it fetches nothing again unless it is told to. */
export class ShownMemory {
  /** The references that the hex editor has read through. */
  readonly references = new Set<string>();
  private disassembled: { thread: Thread; address: number; bytes: number[] }[] = [];
  private version = 0;
  /** Each thread's memory at the last stop, and at the one before. */
  private stops: Recollection[][] = [];

  noteStop(threads: readonly Thread[]): void {
    this.stops = [threads.map(({ space }) => space.remember()), ...this.stops.slice(0, 1)];
  }

  /** What changes are shown against. */
  earlier({ id }: Thread, isStopped: boolean): Recollection | undefined {
    return this.stops[Number(isStopped)]?.[id - 1];
  }

  noteDisassembly(thread: Thread, address: number, size: number): void {
    this.disassembled.push({ thread, address, bytes: peekBytes(thread, address, size) });
    if (this.disassembled.length > MOST_RANGES) this.disassembled.shift();
  }

  /** A number that changes when bytes in the Disassembly view have. A reference made with it is fetched afresh. */
  codeVersion(): number {
    const hasChanged = this.disassembled.some(({ thread, address, bytes }) =>
      bytes.some(
        (byte, index) =>
          thread.space.peek(address + index) !== byte && thread.program.lines.at(address + index)?.kind !== 'reserved',
      ),
    );
    if (hasChanged) {
      this.disassembled = [];
      this.version = (this.version + 1) % MOST_VERSIONS;
    }
    return this.version;
  }
}
