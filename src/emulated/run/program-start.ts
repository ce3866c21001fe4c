import { freeStackTop } from '../../debugger/program/free-stack';
import { burnSegments } from '../../machine/loader';
import type { EmulatedThread } from '../emulated-thread';
import type { Target } from '../target';
import { bareReturnAddress } from './program-call';

/** A ROM of the user's that is still busy after so long is taken to have booted. */
const BOOT_CYCLES = 20_000_000;
/** A disk that has not booted after so long never will. */
const DISK_BOOT_CYCLES = 200_000_000;
/** A monitor's boot is over too soon to repay translating its loops, and the user is waiting for it. */
const BOOT_PATIENCE = 64;

/** Calls each program as a subroutine once its board is ready. */
export class ProgramStart {
  private readonly waiting: Set<EmulatedThread>;
  /** Set once a disk system has been told to boot. */
  private booted: EmulatedThread | undefined = undefined;
  /** What the user has typed meanwhile, which is for the program. */
  private heldKeys = '';

  constructor(
    private readonly target: Target,
    private readonly threads: readonly EmulatedThread[],
  ) {
    this.waiting = new Set(threads.filter(({ id }) => target.programs[id - 1]?.entry !== undefined));
    for (const { link } of this.waiting) link?.prompt.expectProgram?.();
    for (const { processor } of this.waiting) processor.patience *= BOOT_PATIENCE;
  }

  get isBooting(): boolean {
    return this.waiting.size > 0;
  }

  /** Whether a disk system has the console, or is about to. */
  get isBootingSystem(): boolean {
    return [...this.waiting].some(({ bridge }) => bridge?.system);
  }

  holdKeys(text: string): void {
    this.heldKeys += text;
  }

  /** Follows the boot of a disk system. Returns the thread to start once it is over, or else what went wrong. */
  followSystem(lastLine: string, isIdle: boolean): { thread?: EmulatedThread; problem?: string } {
    const thread = this.booted;
    if (!thread || !this.waiting.has(thread)) return {};
    const system = thread.bridge!.system!;
    const outcome = thread.isAtPrompt && isIdle ? 'failed' : system.follow(lastLine, isIdle);
    if (outcome === 'ready') return { thread };
    if (outcome === 'booting' && this.target.machine.cycles < DISK_BOOT_CYCLES) return {};
    const { id } = this.target.board;
    return { problem: `The program calls ${system.name}, but the first disk did not boot ${system.name} on ${id}.` };
  }

  /** The threads without a monitor's prompt to wait for that can be started now. */
  ready(isIdle: boolean): EmulatedThread[] {
    const hasBooted = !this.target.hasOwnRom || isIdle || this.target.machine.cycles > BOOT_CYCLES;
    return hasBooted ? [...this.waiting].filter(({ link }) => !link) : [];
  }

  /**
   * With a monitor, call it at the prompt: the programs start together, once every monitor has come to its own.
   * Returns the thread of the main program, if any were started.
   */
  start(thread: EmulatedThread): EmulatedThread | undefined {
    if (!this.isBooting) return undefined;
    const system = thread.bridge?.system;
    if (system && !this.booted) {
      this.booted = thread;
      return void system.boot();
    }
    // A disk system is ready with the monitor left behind.
    if (system ? thread.isAtPrompt : this.threads.some(({ link }) => link && !link.hasPrompted)) return undefined;
    const due = [...this.waiting].filter((each) => each === thread || each.link);
    for (const each of due) this.load(each);
    return due.find(({ id }) => !this.target.programs[id - 1]!.isSecond) ?? due.at(0);
  }

  private load(thread: EmulatedThread): void {
    this.waiting.delete(thread);
    thread.processor.patience /= BOOT_PATIENCE;
    const { program, entry } = this.target.programs[thread.id - 1]!;
    // Booting may have used some of the memory.
    burnSegments(thread.processor, program.segments);
    thread.banks.noteLoaded();
    if (thread.link) thread.link.callProgram(entry!);
    else if (thread.bridge?.start) thread.bridge.start(program, entry!);
    else this.call(thread, entry!);
    if (this.heldKeys) this.target.machine.type(this.heldKeys, true);
    thread.call.note();
  }

  private call(thread: EmulatedThread, entry: number): void {
    const { processor, model, space, pointerSize } = thread;
    const stack = this.stackTop(thread) - pointerSize;
    space.pokeNumber(stack, pointerSize, bareReturnAddress(thread));
    processor.cpu.setRegister(model.stackRegister, stack - (model.stackPointsAtFreeByte ? 1 : 0));
    processor.cpu.setRegister('pc', entry);
    processor.calls.unwindTo(0);
  }

  /** Under the user's own monitor, its stack. Else the top of the largest stretch of RAM that the program leaves free. */
  private stackTop(thread: EmulatedThread): number {
    const current = thread.processor.cpu.getRegister(thread.model.stackRegister);
    const isKept = this.target.hasOwnRom && thread.space.regionAt(current - 1)?.kind === 'ram';
    return isKept ? current : (freeStackTop(thread) ?? current);
  }
}
