import type { Thread } from '../debugger/thread';
import type { Recollection } from '../debugger/views/memory';
import { attempt } from '../text/errors';

const MOST_RANGES = 64;
const MOST_VERSIONS = 100;

/** Remembers what the editor has been shown of memory, since it fetches nothing again unless it is told to. */
export class ShownMemory {
  /** The references that the hex editor has read through. */
  readonly references = new Set<string>();
  private disassembled: { thread: Thread; address: number; bytes: (number | undefined)[] }[] = [];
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
    const bytes = Array.from({ length: size }, (_, index) => byteAtHand(thread, address + index));
    this.disassembled.push({ thread, address, bytes });
    if (this.disassembled.length > MOST_RANGES) this.disassembled.shift();
  }

  /** A number that changes when bytes in the Disassembly view have. A reference made with it is fetched afresh. */
  codeVersion(): number {
    const hasChanged = this.disassembled.some(({ thread, address, bytes }) =>
      bytes.some(
        (byte, index) =>
          (byteAtHand(thread, address + index) ?? byte) !== byte &&
          thread.program.lines.at(address + index)?.kind !== 'reserved',
      ),
    );
    if (hasChanged) {
      this.disassembled = [];
      this.version = (this.version + 1) % MOST_VERSIONS;
    }
    return this.version;
  }
}

/** A real board is not asked for memory that nobody may be looking at. */
function byteAtHand(thread: Thread, address: number): number | undefined {
  return attempt(() => thread.peek(address));
}
