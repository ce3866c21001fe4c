import { CodeWatch } from './code-watch';
import type { WrittenBytes } from './written-bytes';

/** A memory's contents at one time. Images share every chunk that did not change between them. */
export type MemoryImage = readonly Uint8Array[];

const MOST_CHUNKS = 1024;
const SMALLEST_CHUNK_BITS = 9;
/** Chunks stay dirty after a save, up to a point: to compare one again costs less than to catch its next write. */
const MOST_COMPARED_IN_VAIN = 1 << 14;

/** Bytes whose snapshots cost only what was written since the last one. Holds RAM, ROM, or a disk. */
export class PagedMemory {
  /** Whoever writes here directly calls `touch` first, and leaves alone what `code` watches. */
  readonly bytes: Uint8Array;
  readonly code: CodeWatch;
  /** False for the debugger's own records, which change even while the machine is idle. */
  isSeenByGuest = true;
  /** Set if reads of bytes that were never written are to be noticed. */
  written: WrittenBytes | undefined = undefined;
  private readonly chunkBits: number;
  private readonly isDirty: Uint8Array;
  private readonly dirtyChunks: number[] = [];
  private readonly cleanListeners: (() => void)[] = [];
  private image: MemoryImage;

  constructor(size: number, blank: number = 0) {
    this.bytes = new Uint8Array(size);
    if (blank !== 0) this.bytes.fill(blank);
    this.code = new CodeWatch(size, () => this.endDirectWrites());
    this.chunkBits = Math.max(SMALLEST_CHUNK_BITS, Math.ceil(Math.log2(size / MOST_CHUNKS)));
    const chunkSize = 1 << this.chunkBits;
    const empty = new Uint8Array(chunkSize).fill(blank);
    this.image = Array.from({ length: Math.ceil(size / chunkSize) }, (_, chunk) =>
      (chunk + 1) * chunkSize > size ? empty.subarray(0, size % chunkSize) : empty,
    );
    this.isDirty = new Uint8Array(this.image.length);
  }

  /** Allows direct writes to the 256-byte page around `offset`, until the next `onClean` call. */
  touch(offset: number): void {
    const chunk = offset >> this.chunkBits;
    if (this.isDirty[chunk]) return;
    this.isDirty[chunk] = 1;
    this.dirtyChunks.push(chunk);
  }

  onClean(listener: () => void): void {
    this.cleanListeners.push(listener);
  }

  write(offset: number, value: number): void {
    this.touch(offset);
    if (this.code.isCode[offset] && this.bytes[offset] !== (value & 0xff)) this.code.expire(offset);
    this.bytes[offset] = value;
    this.written?.add(offset);
  }

  set(offset: number, bytes: ArrayLike<number>): void {
    for (let index = 0; index < bytes.length; index++) this.write(offset + index, bytes[index]);
  }

  save(): MemoryImage {
    let changed: Uint8Array[] | undefined;
    let unchangedBytes = 0;
    for (const chunk of this.dirtyChunks) {
      if (this.isAsSaved(chunk)) {
        unchangedBytes += 1 << this.chunkBits;
      } else {
        changed ??= this.image.slice();
        changed[chunk] = this.bytes.slice(chunk << this.chunkBits, (chunk + 1) << this.chunkBits);
      }
    }
    if (unchangedBytes > MOST_COMPARED_IN_VAIN) this.clean();
    return (this.image = changed ?? this.image);
  }

  restore(image: MemoryImage): void {
    image.forEach((bytes, chunk) => {
      if (this.isDirty[chunk] || bytes !== this.image[chunk]) this.bytes.set(bytes, chunk << this.chunkBits);
    });
    this.code.expireAll();
    this.clean();
    this.image = image;
  }

  /** Whether the bytes are those of `image`, apart from offsets that do not matter. */
  matches(image: MemoryImage, isIgnored: (offset: number) => boolean): boolean {
    return image.every((bytes, chunk) => {
      if (!this.isDirty[chunk] && bytes === this.image[chunk]) return true;
      let index = this.firstDifference(image, chunk, 0);
      while (index >= 0 && isIgnored((chunk << this.chunkBits) + index)) {
        index = this.firstDifference(image, chunk, index + 1);
      }
      return index < 0;
    });
  }

  byteIn(image: MemoryImage, offset: number): number {
    return image[offset >> this.chunkBits][offset & ((1 << this.chunkBits) - 1)];
  }

  private isAsSaved(chunk: number): boolean {
    const saved = this.image[chunk];
    if (saved.length % 4 !== 0) return this.firstDifference(this.image, chunk, 0) < 0;
    const before = new Int32Array(saved.buffer, 0, saved.length / 4);
    const now = new Int32Array(this.bytes.buffer, chunk << this.chunkBits, before.length);
    for (let index = 0; index < before.length; index++) if (before[index] !== now[index]) return false;
    return true;
  }

  private firstDifference(image: MemoryImage, chunk: number, from: number): number {
    const saved = image[chunk];
    const start = chunk << this.chunkBits;
    for (let index = from; index < saved.length; index++) {
      if (saved[index] !== this.bytes[start + index]) return index;
    }
    return -1;
  }

  private clean(): void {
    for (const chunk of this.dirtyChunks) this.isDirty[chunk] = 0;
    this.dirtyChunks.length = 0;
    this.endDirectWrites();
  }

  private endDirectWrites(): void {
    for (const listener of this.cleanListeners) listener();
  }
}
