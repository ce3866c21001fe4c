import { LIMITS } from './limits';
import type { AssembledLine, Segment } from './program';
import { mergeSegments } from './segments';
import { LimitError } from './source-error';

/** The bytes of one pass, in the order they were emitted. */
export class Output {
  length = 0;
  private buffer = new Uint8Array(1024);
  private readonly emitters: { line: AssembledLine; start: number; end: number }[] = [];
  private readonly runs: { line: AssembledLine; address: number; start: number; end: number }[] = [];

  /** Big-endian. */
  put(value: number, size: number): void {
    this.makeRoom(size);
    for (let shift = (size - 1) * 8; shift >= 0; shift -= 8) this.buffer[this.length++] = value >> shift;
  }

  putBytes(bytes: Uint8Array): void {
    this.makeRoom(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  fill(value: number, size: number, count: number): void {
    this.makeRoom(size * count);
    for (let i = 0; i < count; i++) this.put(value, size);
  }

  /** Gives the bytes from `start` on to a line, to be loaded at `address`. */
  place(line: AssembledLine, address: number, start: number): void {
    const end = this.length;
    this.emitters.push({ line, start, end });
    const run = this.runs.at(-1);
    if (run?.end === start && run.address + start - run.start === address) run.end = end;
    else this.runs.push({ line, address, start, end });
  }

  /** Also fills in the bytes of each line. */
  toSegments(onOverlap: (line: AssembledLine, address: number) => void): Segment[] {
    const { buffer, runs } = this;
    for (const { line, start, end } of this.emitters) line.bytes = buffer.subarray(start, end);
    const pieces = runs.map(({ address, start, end }) => ({ address, bytes: buffer.subarray(start, end) }));
    return mergeSegments(pieces, (index) => onOverlap(runs[index].line, runs[index].address));
  }

  private makeRoom(size: number): void {
    const needed = this.length + size;
    if (needed <= this.buffer.length) return;
    if (needed > LIMITS.emittedBytes) {
      throw new LimitError(`The program is larger than the limit of ${LIMITS.emittedBytes >> 20} MB`);
    }
    const larger = new Uint8Array(Math.min(LIMITS.emittedBytes, needed * 2));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
