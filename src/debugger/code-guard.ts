import type { MemoryImage } from '../machine/paged-memory';
import { Mark } from '../machine/processor';
import type { Thread } from './thread';

/**
 * Notices a program running into its data, or into memory that was never loaded. All but known code is marked, and a
 * mark is lifted where the instruction turns out to have been put there during the run.
 */
export class CodeGuard {
  private readonly asLoaded: MemoryImage;

  /** Made once the program is loaded, before anything else is marked. */
  constructor(private readonly thread: Thread) {
    const { processor, loaded, space } = thread;
    this.asLoaded = space.map.memory.save();
    processor.marks.fill(Mark.notCode);
    const placements = loaded?.placements ?? [];
    for (const { address, bytes } of loaded?.segments ?? []) processor.marks.fill(0, address, address + bytes.length);
    for (const { address, size, kind } of placements) {
      if (kind !== 'reserved') processor.marks.fill(kind === 'data' ? Mark.notCode : 0, address, address + size);
    }
  }

  /** At a marked instruction: what is wrong with running it, if anything. */
  check(): string | undefined {
    const { thread } = this;
    const { address } = thread.processor;
    const size = thread.disassemble(address).size;
    const problem = thread.inFirmware(address) ? undefined : this.problemAt(address, size);
    if (problem === undefined) thread.processor.setMark(address, Mark.notCode, false);
    return problem;
  }

  /** The jump or return that led to where there is no memory. A call that did so is in the call stack already. */
  culprit(): number | undefined {
    const { address, calls, cpu, space } = this.thread.processor;
    return space.regionAt(address) || calls.innermostTarget === address ? undefined : cpu.instructionAddress;
  }

  /** The user has chosen to go on: allows all of this stretch. */
  allow(): void {
    const { processor, program, space } = this.thread;
    const line = program.lines.at(processor.address);
    const end = line
      ? line.address + line.size
      : (program.lines.after(processor.address)?.address ?? space.lastAddress + 1);
    for (let address = processor.address; address < end; address++) processor.setMark(address, Mark.notCode, false);
  }

  private problemAt(address: number, size: number): string | undefined {
    const { thread } = this;
    const { lines } = thread.program;
    const line = lines.at(address);
    const previous = thread.processor.cpu.instructionAddress;
    const origin = `after the instruction at ${thread.describeAddress(previous)}`;
    if (line) {
      // An opcode written as data, to swallow the next instruction as its operand.
      const isSkip = line.kind === 'data' && size > line.size && lines.at(line.address + line.size)?.kind === 'code';
      const from = lines.at(previous);
      const fellThrough =
        from?.kind === 'code' && from.address + from.size === address && thread.disassemble(previous).flow === 'next';
      if (isSkip || (!fellThrough && this.wasWritten(address, size))) return undefined;
      return `The program ran into its data at ${thread.describeAddress(address)}, ${origin}.`;
    }
    const region = thread.space.regionAt(address);
    const place = thread.formatAddress(address);
    if (!region) return `The program ran into ${place}, where the board has no memory, ${origin}.`;
    if (region.kind === 'device') return `The program ran into the ${region.name} at ${place}, ${origin}.`;
    if (region.kind === 'rom' || this.wasWritten(address, size)) return undefined;
    if (region.kind === 'ram') return `The program ran into memory that was never loaded, at ${place}, ${origin}.`;
    const isEmpty = Array.from({ length: size }, (_, index) => thread.space.peek(address + index)).every(
      (byte) => byte === 0xff,
    );
    return isEmpty ? `The ${region.name} has nothing in it at ${place}, reached ${origin}.` : undefined;
  }

  private wasWritten(address: number, size: number): boolean {
    const { space } = this.thread;
    for (let at = address; at < address + size; at++) {
      const offset = space.offsetOf(at);
      if (offset !== undefined && space.peek(at) !== space.map.memory.byteIn(this.asLoaded, offset)) return true;
    }
    return false;
  }
}
