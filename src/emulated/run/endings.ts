import { isHalt, isMaskedAt, stopAtHalt } from '../../debugger/program/halts';
import { PROGRAM_ENDED } from '../../debugger/stop';
import { Mark } from '../../machine/processor';
import type { EmulatedStop, EmulatedThread } from '../emulated-thread';
import { bareReturnAddress } from './program-call';

/** Whether an exception leads anywhere, on a board with no monitor of ours to fill the vectors. */
export function hasHandler({ model, space, pointerSize, program }: EmulatedThread, vector: number): boolean {
  const place = model.addressOfVector(vector);
  const handler = space.peekNumber(place, pointerSize) & space.lastAddress;
  return handler !== 0 && handler !== space.lastAddress && program.lines.at(place)?.kind !== 'code';
}

/** Knows the instructions that end a program without a return to the monitor, such as a bare SWI or `BRA *`. */
export class Endings {
  private readonly candidates: number[];

  constructor(
    private readonly thread: EmulatedThread,
    private readonly threads: readonly EmulatedThread[],
  ) {
    this.candidates = [...thread.instructionAddresses()].filter((address) => isHalt(thread, address));
    if (!thread.link) this.candidates.push(bareReturnAddress(thread));
  }

  /** Has each of them looked at, once more. */
  mark(): void {
    for (const address of this.candidates) this.thread.processor.setMark(address, Mark.ending, true);
  }

  /** Whether the program has just returned, with no monitor to return to. */
  checkReturn(): EmulatedStop | undefined {
    const { thread } = this;
    const { address, cpu } = thread.processor;
    if ((thread.link && !thread.call.hasRoutineReturned) || address !== thread.entryReturn?.address) return undefined;
    return {
      thread,
      reason: 'end',
      description: PROGRAM_ENDED,
      address: cpu.instructionAddress & thread.space.lastAddress,
    };
  }

  /** At a marked instruction that is about to run. A step may go round a branch to itself, as round any loop. */
  check(isStep: boolean): EmulatedStop | undefined {
    const { thread } = this;
    const { address, cpu } = thread.processor;
    const halt = thread.model.haltAt(thread.peek, address);
    if (isStep && !halt) return undefined;
    const status = cpu.getRegister(thread.model.statusRegister);
    const isEnding =
      halt?.kind === 'trap'
        ? !this.isHandled(halt.vector)
        : isHalt(thread, address) && isMaskedAt(thread, address, status) && this.isBeyondWaking();
    if (isEnding) return stopAtHalt(thread, address);
    // It may well be the program's main loop, which must not be slowed.
    thread.processor.setMark(address, Mark.ending, false);
    return undefined;
  }

  /** With the machine idle: the instruction at which only an interrupt could move the program on. */
  restingPlace(): number | undefined {
    const { isLive, runsFirmware, processor, space } = this.thread;
    if (!isLive || runsFirmware || processor.isStill) return undefined;
    if (processor.cpu.waiting) return processor.cpu.instructionAddress & space.lastAddress;
    const { address, cpu } = processor;
    const isSpinning =
      this.thread.disassemble(address).target === address && (cpu.instructionAddress & space.lastAddress) === address;
    return isSpinning ? address : undefined;
  }

  /** With the machine idle, for an ending that something could still have woken when it was reached. */
  checkIdle(): EmulatedStop | undefined {
    const { thread } = this;
    const address = this.restingPlace();
    const status = thread.processor.cpu.getRegister(thread.model.statusRegister);
    return address !== undefined && isMaskedAt(thread, address, status) ? stopAtHalt(thread, address) : undefined;
  }

  private isHandled(vector: number): boolean {
    const { thread } = this;
    if (!thread.bridge) return hasHandler(thread, vector);
    const handler = thread.space.peekNumber(thread.model.addressOfVector(vector), thread.pointerSize);
    return (hasHandler(thread, vector) && !thread.inFirmware(handler)) || thread.bridge.services.isSwiHooked();
  }

  private isBeyondWaking(): boolean {
    const { thread } = this;
    return !thread.machine.mayRaiseNmi() && !this.threads.some((each) => each !== thread && each.isLive);
  }
}
