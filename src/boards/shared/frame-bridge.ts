import type { Processor } from '../../machine/processor';
import type { Firmware } from '../monitor-bridge';
import { FirmwareBridge } from './firmware-bridge';

/** RAM that no program uses, where the monitor runs when the debugger enters it. The end is inclusive. */
export interface LentStack {
  start: number;
  end: number;
}

const FRAME_SIZE = 12;
const FRAME: Readonly<Record<string, { offset: number; size: number }>> = {
  cc: { offset: 0, size: 1 },
  a: { offset: 1, size: 1 },
  b: { offset: 2, size: 1 },
  d: { offset: 1, size: 2 },
  dp: { offset: 3, size: 1 },
  x: { offset: 4, size: 2 },
  y: { offset: 6, size: 2 },
  u: { offset: 8, size: 2 },
  pc: { offset: 10, size: 2 },
};
const INTERRUPT_MASKS = 0x50;
const CC_AT_ENTRY = 0xd0;

/** The part of a bridge that is the same for every 6809 monitor built on firmware/frame.asm. */
export abstract class FrameBridge extends FirmwareBridge {
  readonly promptAddresses: readonly number[] = [this.at('prompted')];

  constructor(
    firmware: Firmware,
    processor: Processor,
    private readonly lentStack: LentStack,
  ) {
    super(firmware, processor);
  }

  getSavedRegister(name: string): number {
    const frame = this.word('frame');
    if (name === 's') return this.isFrameMoved ? this.word('movedStack') : (frame + FRAME_SIZE) & 0xffff;
    const { offset, size } = placeOf(name);
    return this.space.peekNumber(frame + offset, size);
  }

  setSavedRegister(name: string, value: number): void {
    if (name === 's') {
      this.setWord('movedFrame', this.word('frame'));
      this.setWord('movedStack', value);
    } else {
      const { offset, size } = placeOf(name);
      this.space.pokeNumber(this.word('frame') + offset, size, value);
    }
  }

  leave(): void {
    for (const name of [...Object.keys(FRAME), 's']) this.cpu.setRegister(name, this.getSavedRegister(name));
    if (this.isFrameMoved) this.setWord('movedFrame', 0);
  }

  prepareCall(entry: number): void {
    const stack = this.getSavedRegister('s') - 2;
    this.space.pokeNumber(stack, 2, this.returnAddress);
    this.setWord('movedFrame', 0);
    this.placeFrame(stack - FRAME_SIZE, (name) => ({ pc: entry, cc: CC_AT_ENTRY })[name] ?? 0);
    this.cpu.pc = this.at('prompted');
  }

  /** Saves the registers on the lent stack, which leaves the program's own alone, and goes to a firmware label. */
  protected divertTo(label: string): void {
    const { start, end } = this.lentStack;
    const stack = this.cpu.getRegister('s');
    // Code of the user's that the monitor has called may be on the lent stack already.
    const isOnLentStack = stack > start && stack <= end;
    this.placeFrame((isOnLentStack ? stack : end + 1) - FRAME_SIZE, (name) => this.cpu.getRegister(name));
    if (!isOnLentStack) this.setSavedRegister('s', stack);
    this.cpu.setRegister('cc', this.cpu.getRegister('cc') | INTERRUPT_MASKS);
    this.cpu.pc = this.at(label);
  }

  private get isFrameMoved(): boolean {
    return this.word('movedFrame') === this.word('frame');
  }

  private placeFrame(address: number, valueOf: (name: string) => number): void {
    this.setWord('frame', address);
    for (const name of Object.keys(FRAME)) this.setSavedRegister(name, valueOf(name));
    this.cpu.setRegister('s', address);
  }
}

function placeOf(name: string): { offset: number; size: number } {
  if (!Object.hasOwn(FRAME, name)) throw new Error(`The 6809 has no register "${name}".`);
  return FRAME[name];
}
