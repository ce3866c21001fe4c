import { fetching, type NotFetched } from '../debugger/debuggee';
import { freeStackTop } from '../debugger/program/free-stack';
import { LineFault } from './conversation';
import type { Registers } from './dialogues/dialogue';
import type { Driver } from './driver';
import { Listener, type Sign } from './listener';
import { Planter } from './planter';
import type { SerialThread } from './serial-thread';

/** How a run came back to the monitor. `text` is its report. */
export type Arrival = { kind: 'breakpoint' | 'other'; text: string };

/** What goes on while the program runs. */
export interface Attendant {
  show(text: string): void;
  /** Sends any keys that are waiting. Returns whether the user wants the program stopped. */
  attend(): Promise<boolean>;
  /** The program has fallen quiet. What is returned is called when that ends. */
  timeSilence(): () => void;
}

const USER_STACK_GAP = 0x400;

/** A board at its monitor's prompt, with a program on it: its registers, its memory, and runs from stop to stop. */
export class RealBoard {
  readonly planter: Planter;

  constructor(
    readonly driver: Driver,
    readonly thread: SerialThread,
    private readonly attendant: Attendant,
  ) {
    this.planter = new Planter(driver, thread);
  }

  async fetch(miss: NotFetched): Promise<void> {
    const { space } = this.thread;
    if (space.recall(miss.address) !== undefined) return;
    const { address, count } = space.stretchFor(miss);
    space.learn(address, this.planter.uncover(address, await this.driver.read(address, count)));
  }

  look<T>(work: () => T): Promise<T> {
    return fetching(this, work);
  }

  async write(address: number, bytes: Uint8Array): Promise<void> {
    await this.planter.lift();
    this.thread.space.forget();
    await this.driver.write(address, bytes);
  }

  async setRegisters(changes: Registers): Promise<void> {
    const { thread } = this;
    thread.registers = await this.driver.setRegisters(thread.registersWith(changes), thread.registers!);
    thread.space.forget();
  }

  /** Reads all afresh, after the user has been at the console. */
  async refresh(): Promise<void> {
    this.thread.space.forget();
    this.thread.registers = await this.driver.registers();
  }

  /** Makes the registers those of a call to the program. It returns to a trap, which is kept on top of its stack. */
  async prepareCall(entry: number): Promise<void> {
    const { thread } = this;
    const { model, pointerSize } = thread;
    const top = freeStackTop(thread);
    if (top === undefined) throw new Error('The program leaves no RAM free for a stack.');
    const [trap, place] = [top - 2, top - 2 - pointerSize];
    const zeros = Object.fromEntries(Object.keys(thread.registers!).map((name) => [name, 0]));
    await this.setRegisters({
      ...zeros,
      ...('usp' in zeros && { usp: top - USER_STACK_GAP }),
      [model.statusRegister]: model.statusAtReset,
      [model.stackRegister]: place,
      pc: entry,
    });
    const address = Array.from({ length: pointerSize }, (_, index) => (trap >> (8 * (pointerSize - 1 - index))) & 0xff);
    await this.write(place, Uint8Array.from([...address, ...this.driver.dialogue.trap.bytes]));
    thread.entryReturn = { place, address: trap };
  }

  /** Runs the program until the monitor has it again. @param keys a command other than the one that goes on */
  async run(keys?: string): Promise<Arrival> {
    await this.driver.go(keys);
    return this.awaitStop(keys !== undefined);
  }

  async awaitStop(isTrace: boolean = false): Promise<Arrival> {
    const { driver, thread, planter, attendant } = this;
    const { talk, dialogue } = driver;
    const listener = new Listener(talk, dialogue, attendant);
    thread.registers = undefined;
    thread.space.forget();
    for (;;) {
      const sign = await listener.next(
        (pc) => isTrace || this.reachedBy(pc) !== undefined,
        () => attendant.attend(),
      );
      const registers = await this.confirm(sign);
      if (!registers) {
        listener.dismiss(await talk.drain());
      } else if (sign.kind === 'reset' && !dialogue.report.traces.test(sign.text)) {
        await planter.clear(true);
        throw new Error(
          `${dialogue.name} has started afresh, so the board was reset. The breakpoints have been taken out.`,
        );
      } else {
        // After most faults PC is at the next instruction, where there may well be a breakpoint.
        const fault = dialogue.report.fault?.(sign.text);
        const hasFaulted = fault !== undefined && (isTrace || fault !== dialogue.trap.fault);
        const reached = isTrace || hasFaulted ? undefined : this.reachedBy(registers.pc);
        thread.registers = registers;
        await planter.lift();
        if (reached !== undefined && reached !== registers.pc) await this.setRegisters({ pc: reached });
        return { kind: reached !== undefined || (isTrace && !hasFaulted) ? 'breakpoint' : 'other', text: sign.text };
      }
    }
  }

  private reachedBy(pc: number): number | undefined {
    const trap = this.thread.entryReturn?.address;
    return this.planter.reachedBy(pc) ?? (pc - this.driver.dialogue.trap.overshoot === trap ? trap : undefined);
  }

  /** Only the monitor can show its registers when asked, so a program that prints like it is not taken for it. */
  private async confirm({ text }: Sign): Promise<Registers | undefined> {
    const pc = this.driver.dialogue.report.parse(text)?.pc;
    const isExpected = pc !== undefined && this.reachedBy(pc) !== undefined;
    try {
      return await this.driver.registers(text, isExpected ? undefined : 3);
    } catch (error) {
      if (isExpected || !((error as Error).cause instanceof LineFault)) throw error;
      return undefined;
    }
  }
}
