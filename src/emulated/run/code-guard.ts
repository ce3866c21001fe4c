import type { Placement } from '../../assembler/program';
import type { MemoryImage } from '../../machine/paged-memory';
import { Mark } from '../../machine/processor';
import type { EmulatedThread } from '../emulated-thread';

/** What went wrong, and the instruction to show for it if that is not the next one. */
export interface Straying {
  description: string;
  address?: number;
  /** Whether a jump or a return led there, rather than the end of the code. */
  isWild: boolean;
}

/** A return further than this from its call's stack pointer is on another stack. */
const LARGEST_IMBALANCE = 64;

/**
 * Notices a program running into its data, or into memory that was never loaded. All but the starts of its instructions
 * are marked, and a mark is lifted where it turns out that there is an instruction after all.
 */
export class CodeGuard {
  private readonly asLoaded: MemoryImage;

  /** Made once the program is loaded, before anything else is marked. */
  constructor(private readonly thread: EmulatedThread) {
    const { processor, loaded, space, program } = thread;
    const { marks } = processor;
    this.asLoaded = space.map.memory.save();
    marks.fill(Mark.notCode);
    for (const { address, bytes } of loaded?.segments ?? []) marks.fill(0, address, address + bytes.length);
    for (const { address, size, kind } of program.lines.placements) {
      if (kind !== 'reserved') marks.fill(Mark.notCode, address, address + size);
      if (kind === 'code') marks[address] = 0;
    }
    for (const { address, bytes } of program.overlays) marks.fill(Mark.notCode, address, address + bytes.length);
  }

  /** At a marked instruction: what is wrong with running it, if anything. */
  check(): Straying | undefined {
    const { thread } = this;
    const { address } = thread.processor;
    const previous = thread.processor.cpu.instructionAddress & thread.space.lastAddress;
    const place = this.describePlace(address, previous);
    const imbalance = this.describeImbalance(previous);
    const isIntoInstruction = (): boolean =>
      thread.inFirmware(address)
        ? !thread.labelAt(address)
        : (thread.lineAt(address)?.address ?? address) !== thread.homeOf(address);
    if (imbalance && (place || isIntoInstruction())) {
      const name = thread.disassemble(previous).mnemonic;
      return {
        description: `${name} returned to ${thread.describeAddress(address)}, because the stack is unbalanced: ${imbalance}.`,
        address: previous,
        isWild: true,
      };
    }
    if (!place) return void thread.processor.setMark(address, Mark.notCode, false);

    const last = this.lastInstructionBefore(address, previous);
    const culprit = last ?? this.jumpFrom(previous);
    const advice =
      last === undefined
        ? ''
        : ` It has run off its end: finish it with ${thread.monitor?.ending?.toUpperCase() ?? 'RTS'}.`;
    const description = `The program ran into ${place}, after the instruction at ${thread.describeAddress(culprit)}.${advice}`;
    const line = thread.lineAt(address);
    const isAmongCode = line !== undefined && this.isCodeAfter(line) && thread.disassemble(culprit).flow === 'next';
    return { description, address: isAmongCode ? undefined : culprit, isWild: last === undefined };
  }

  /** The user has chosen to go on: allows all of this stretch. */
  allow(): void {
    const { processor, program, space } = this.thread;
    const line = program.lines.at(processor.address);
    const end = line
      ? line.address + line.size
      : (program.lines.after(processor.address)?.address ?? space.lastAddress + 1);
    if (line?.kind === 'code' || !this.describePlace(processor.address, processor.address)) return;
    for (let address = processor.address; address < end; address++) processor.setMark(address, Mark.notCode, false);
  }

  /** Says what is at an address, unless it is an instruction. */
  private describePlace(address: number, previous: number): string | undefined {
    const { thread } = this;
    if (thread.inFirmware(address)) return undefined;
    const { size } = thread.disassemble(address);
    const line = thread.lineAt(address);
    const place = thread.formatAddress(address);
    if (line) {
      const fellThrough = this.fallsInto(previous, address);
      const isOffEnd = fellThrough && thread.lineAt(previous)?.kind === 'code';
      const isPatched = (!isOffEnd || this.isCodeAfter(line)) && this.wasWritten(address, size);
      const isCode = line.kind === 'code' || isPatched || this.isSpeltOut(line, address, fellThrough);
      return isCode ? undefined : `its data at ${thread.describeAddress(address)}`;
    }
    const region = thread.space.regionAt(address);
    if (!region) return `${place}, where the board has no memory`;
    if (region.kind === 'device') return `the ${region.name} at ${place}`;
    if (region.kind === 'rom' || this.wasWritten(address, size) || thread.homeOf(address) !== address) return undefined;
    if (region.kind === 'ram') return `memory that was never loaded, at ${place}`;
    const isEmpty = Array.from({ length: size }, (_, index) => thread.peek(address + index)).every(
      (byte) => byte === 0xff,
    );
    return isEmpty ? `empty ROM: the ${region.name} has nothing in it at ${place}` : undefined;
  }

  /** Whether data is instructions that were written with FCB or DC.W. */
  private isSpeltOut(line: Placement, address: number, fellThrough: boolean): boolean {
    const { thread } = this;
    const first = thread.disassemble(address);
    if (line.kind !== 'data' || line.isText) return false;
    const isUnnamed = thread.labelAt(address) === undefined;
    if (fellThrough && isUnnamed && (this.isCodeAfter(line) || !first.valid)) return true;
    const isBlank = thread.space.peekNumber(address, Math.min(line.size, 4)) === 0;
    const isMeant = isUnnamed || !fellThrough || first.size >= line.size || thread.flow.targets.has(address);
    if (isBlank || !isMeant) return false;
    // Instructions lead on to code or jump away. The last may swallow the next one, as its operand.
    for (let at = address; ;) {
      const { valid, flow, size } = thread.disassemble(at);
      const kind = thread.lineAt(at)?.kind;
      if (kind !== 'data' || !valid) return kind === 'code';
      if (flow === 'jump' || flow === 'return' || flow === 'trap') return true;
      at += size;
    }
  }

  private isCodeAfter({ address, size }: Placement): boolean {
    return this.thread.lineAt(this.thread.flow.codeFrom(address + size))?.kind === 'code';
  }

  private fallsInto(from: number, address: number): boolean {
    const { flow, size, target } = this.thread.disassemble(from);
    return from + size === address && (flow === 'next' || (flow === 'branch' && target !== address));
  }

  /** The program's instruction from which it has simply gone on to this address, if need be by way of a call. */
  private lastInstructionBefore(address: number, previous: number): number | undefined {
    const { thread } = this;
    if (this.fallsInto(previous, address)) return previous;
    if (thread.disassemble(previous).flow !== 'return' && !thread.inFirmware(previous)) return undefined;
    const { lines } = thread.program;
    const before = lines.before(address);
    const last = before?.kind === 'data' ? lines.before(before.address) : before;
    if (last?.kind !== 'code' || thread.disassemble(last.address).flow === 'jump') return undefined;
    return last.address + (thread.serviceAt(last.address, false)?.size ?? last.size) === address
      ? last.address
      : undefined;
  }

  /** The program's instruction that led here, where a vector of the monitor's has passed it on. */
  private jumpFrom(previous: number): number {
    const { thread } = this;
    const call = thread.inFirmware(previous)
      ? thread.processor.calls.list().find(({ site }) => !thread.inFirmware(site))
      : undefined;
    return call ? call.site & thread.space.lastAddress : previous;
  }

  private describeImbalance(previous: number): string | undefined {
    const { thread } = this;
    const { cpu, calls } = thread.processor;
    if (
      thread.inFirmware(previous) ||
      calls.lastMiss.target !== (cpu.pc | 0) ||
      thread.disassemble(previous).flow !== 'return'
    )
      return undefined;
    const expected = calls.lastMiss.stack ?? (thread.call.made?.stack ?? NaN) + thread.pointerSize;
    const left = expected - cpu.getRegister(thread.model.stackRegister);
    if (left === 0 || !(Math.abs(left) <= LARGEST_IMBALANCE)) return undefined;
    const bytes = Math.abs(left) === 1 ? '1 byte' : `${Math.abs(left)} bytes`;
    return left > 0 ? `${bytes} more went on it than came off` : `${bytes} more came off it than went on`;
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
