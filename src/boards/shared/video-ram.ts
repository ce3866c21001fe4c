import type { VideoRam } from '../../devices/display/screen';
import type { PagedMemory } from '../../machine/paged-memory';

/** A video board's view of the machine's memory, from `start` on. */
export function videoRamAt(memory: PagedMemory, start: number): VideoRam {
  return {
    read: (offset) => memory.bytes[start + offset],
    write: (offset, value) => memory.write(start + offset, value),
  };
}
