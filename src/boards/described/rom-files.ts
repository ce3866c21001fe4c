import type { Segment } from '../../assembler/program';
import { cpuModels } from '../../cpu/models';
import type { AddressRange } from '../../machine/memory-map';
import { messageOf } from '../../text/errors';
import { addressOf, DescriptionError, type BoardDescription } from './description';
import { isRam, overlap, rangeOf, showRange, visiblePartsOf, without } from './layout';
import { fitMonitor } from './monitors';

const spanOf = ({ address, bytes }: Segment): AddressRange => ({ start: address, end: address + bytes.length - 1 });

/** Reads the files of a description's ROMs, and keeps of each what the processor can see. */
export function readRomFiles<Rom extends { segments: Segment[] }>(
  description: BoardDescription,
  read: (file: string, start: number) => Rom,
): Rom[] {
  return description.memory.flatMap((entry, index) => {
    if (entry.file === undefined) return [];
    try {
      const rom = read(entry.file, addressOf(entry.start));
      return { ...rom, segments: visibleBytes(description, index, rom.segments) };
    } catch (error) {
      throw new DescriptionError(['memory', index, 'file'], `cannot be used. ${messageOf(error)}`);
    }
  });
}

function visibleBytes(description: BoardDescription, index: number, all: readonly Segment[]): Segment[] {
  const own = rangeOf(description.memory[index]);
  const isInside = (segment: Segment): boolean => overlap(spanOf(segment), own);
  // A source may give its variables values, which no ROM programmer would take.
  const isVariable = (segment: Segment): boolean => !isInside(segment) && isRam(description, spanOf(segment));
  const segments = all.some(isInside) ? all.filter((segment) => !isVariable(segment)) : all;
  const [outside] = segments.flatMap((segment) => without(spanOf(segment), [own]));
  if (outside)
    throw new Error(
      `It has bytes at ${showRange(description, outside)}, and the ROM is at ${showRange(description, own)}.`,
    );
  const hidden = without(own, visiblePartsOf(description, index));
  const visible = segments.flatMap((segment) =>
    without(spanOf(segment), hidden).map(({ start, end }) => ({
      address: start,
      bytes: segment.bytes.subarray(start - segment.address, end + 1 - segment.address),
    })),
  );
  const covers = (range: AddressRange): boolean => visible.some((segment) => overlap(spanOf(segment), range));
  const monitorRom = fitMonitor(description)?.rom ?? [];
  // The 68000 finds its reset vector at the start of its monitor.
  const reset = description.cpu === '68000' ? monitorRom.at(0)?.start : cpuModels[description.cpu].resetVector.address;
  const spoilt = monitorRom.find(covers);
  if (spoilt && !covers({ start: reset!, end: reset! }))
    throw new Error(
      `It has bytes in ${showRange(description, spoilt)}, where the monitor is, but no reset vector to replace it.`,
    );
  return visible;
}
