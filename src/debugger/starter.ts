import { burnSegments } from '../machine/loader';
import { Mark } from '../machine/processor';
import { checkMissingHandler, watchForMissingHandler } from './missing-handler';
import { PROGRAM_ENDED, type Stop } from './stop';
import type { Target } from './target';
import type { Thread } from './thread';

/** A ROM of the user's that is still busy after so long is taken to have booted. */
const BOOT_CYCLES = 20_000_000;
const PAGE = 256;

/** Calls each program as a subroutine once its board is ready. Without a known monitor, it also sees the return. */
export class Starter {
  private readonly waiting: Set<Thread>;
  private readonly called = new Set<Thread>();

  constructor(
    private readonly target: Target,
    private readonly threads: readonly Thread[],
  ) {
    this.waiting = new Set(threads.filter(({ id }) => target.programs[id - 1]?.entry !== undefined));
    threads.forEach(watchForMissingHandler);
    for (const { link } of this.waiting) link?.bridge.expectProgram?.();
  }

  get isBooting(): boolean {
    return this.waiting.size > 0;
  }

  /** The threads without a monitor bridge that can be started now. */
  ready(isIdle: boolean): Thread[] {
    const hasBooted = !this.target.hasOwnRom || isIdle || this.target.machine.cycles > BOOT_CYCLES;
    return hasBooted ? [...this.waiting].filter(({ link }) => !link) : [];
  }

  /**
   * With a monitor, call it at the prompt: the programs start together, once every monitor has come to its own.
   * Returns the thread of the main program, if any were started.
   */
  start(thread: Thread): Thread | undefined {
    if (this.threads.some(({ link }) => link && !link.state.hasPrompted)) return undefined;
    const due = [...this.waiting].filter((each) => each === thread || each.link);
    for (const each of due) this.load(each);
    return due.find(({ id }) => !this.target.programs[id - 1]!.isSecond) ?? due.at(0);
  }

  private load(thread: Thread): void {
    this.waiting.delete(thread);
    const { program, entry } = this.target.programs[thread.id - 1]!;
    // Booting may have used some of the memory.
    burnSegments(thread.processor, program.segments);
    thread.entry = entry;
    if (thread.link) {
      thread.link.bridge.prepareCall(entry!);
      thread.link.leave();
    } else {
      this.call(thread, entry!);
    }
    const { stackRegister, stackPointsAtFreeByte } = thread.model;
    const place = thread.getRegister(stackRegister) + (stackPointsAtFreeByte ? 1 : 0);
    thread.entryReturn = { place, address: thread.space.peekNumber(place, pointerSizeOf(thread)) };
  }

  checkEnd(thread: Thread): Stop | undefined {
    const { processor, model } = thread;
    if (processor.address !== model.resetVector.address || !this.called.has(thread)) return checkMissingHandler(thread);
    return { thread, reason: 'end', description: PROGRAM_ENDED, address: processor.cpu.instructionAddress };
  }

  /** The return address is that of the reset vector, where no instruction can be. */
  private call(thread: Thread, entry: number): void {
    const { processor, model, space } = thread;
    const returnAddress = model.resetVector.address;
    const pointerSize = pointerSizeOf(thread);
    const stack = this.stackTop(thread) - pointerSize;
    space.pokeNumber(stack, pointerSize, returnAddress);
    processor.cpu.setRegister(model.stackRegister, stack - (model.stackPointsAtFreeByte ? 1 : 0));
    processor.cpu.setRegister('pc', entry);
    processor.calls.unwindTo(0);
    processor.setMark(returnAddress, Mark.until, true);
    this.called.add(thread);
  }

  /** Under the user's own monitor, its stack. Else the top of the largest stretch of RAM that the program leaves free. */
  private stackTop({ processor, model, space, loaded }: Thread): number {
    const current = processor.cpu.getRegister(model.stackRegister);
    if (this.target.hasOwnRom && space.regionAt(current - 1)?.kind === 'ram') return current;
    const used = new Set([model.resetVector.address >> 8]);
    const spans = [
      ...(loaded?.placements ?? []),
      ...(loaded?.segments ?? []).map(({ address, bytes }) => ({ address, size: bytes.length })),
    ];
    for (const { address, size } of spans)
      for (let page = address >> 8; page * PAGE < address + size; page++) used.add(page);
    for (const { kind, start, end } of space.map.regions) {
      if (kind !== 'ram') for (let page = start >> 8; page <= end >> 8; page++) used.add(page);
    }
    let [best, bestLength, length] = [current, 0, 0];
    for (let page = 0; page * PAGE < space.lastAddress; page++) {
      length = used.has(page) || space.regionAt(page * PAGE)?.kind !== 'ram' ? 0 : length + 1;
      // The very top of memory would be address 0 to a stack pointer.
      if (length >= bestLength && length > 0)
        [best, bestLength] = [Math.min((page + 1) * PAGE, space.lastAddress + 1 - PAGE), length];
    }
    return best;
  }
}

function pointerSizeOf({ model }: Thread): number {
  return model.registers.find(({ role }) => role === 'pc')!.bits / 8;
}
