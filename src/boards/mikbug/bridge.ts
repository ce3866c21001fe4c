import type { Reading } from '../../devices/device';
import type { Arrival, Prompt, ResumeKind, ServiceCall, Services } from '../monitor-bridge';
import { FirmwareBridge } from '../shared/firmware-bridge';
import { entryCalledBy, JSR_EXTENDED } from '../shared/extended-calls';
import { entries } from './symbols';

const FRAME_SIZE = 7;
/** From the stack pointer that an interrupt leaves. */
const FRAME: Readonly<Record<string, { offset: number; size: number }>> = {
  cc: { offset: 1, size: 1 },
  b: { offset: 2, size: 1 },
  a: { offset: 3, size: 1 },
  x: { offset: 4, size: 2 },
  pc: { offset: 6, size: 2 },
};
const REGISTERS = [...Object.keys(FRAME), 'sp'];
const CC_AT_ENTRY = 0xd0;

/** MIKBUG has no breakpoint table and no trace. Its users change registers with M, in the frame on the stack. */
export class MikbugBridge extends FirmwareBridge implements Services, Prompt {
  readonly services: Services = this;
  readonly prompt: Prompt = this;
  readonly promptAddresses = [this.at('prompted')];
  readonly resumeAddresses = [this.at('resumeByReturn')];
  readonly arrivalAddresses = ['powerOn', 'START', 'CONTRL', 'swiHandler', 'irqArrived', 'nmiArrived'].map((name) =>
    this.at(name),
  );

  arrival(): Arrival {
    switch (this.cpu.pc) {
      case this.at('powerOn'):
        return { kind: 'reset' };
      case this.at('nmiArrived'):
        return { kind: 'break', message: 'Abort (NMI)' };
      case this.at('irqArrived'):
        return { kind: 'fault', message: 'An IRQ has no handler. Put its address in IRQVEC.' };
      default:
        return { kind: 'ended' };
    }
  }

  enter(): void {
    this.setByte('isCovering', 0);
    this.placeFrame(Object.fromEntries(REGISTERS.map((name) => [name, this.cpu.getRegister(name)])));
    this.cpu.setRegister('cc', CC_AT_ENTRY);
    this.cpu.pc = this.at('debuggerBreak');
  }

  leave(): void {
    for (const [name, value] of Object.entries(this.savedRegisters())) this.cpu.setRegister(name, value);
    this.uncover();
  }

  prepareCall(entry: number): void {
    const sp = this.at('PROGRAM_STACK') - 2;
    this.uncover();
    this.space.pokeNumber(sp + 1, 2, this.returnAddress);
    this.placeFrame({ cc: CC_AT_ENTRY, b: 0, a: 0, x: 0, pc: entry, sp });
    const restartAt = this.at('FIRST_FRAME') + FRAME.pc.offset;
    if (this.space.peekNumber(restartAt, 2) === 0) this.space.pokeNumber(restartAt, 2, entry);
  }

  getSavedRegister(name: string): number {
    const frame = this.word('frame');
    if (name === 'sp')
      return frame === this.word('apartFrame') ? this.word('apartStack') : (frame + FRAME_SIZE) & 0xffff;
    const { offset, size } = placeOf(name);
    return this.space.peekNumber(frame + offset, size);
  }

  setSavedRegister(name: string, value: number): void {
    if (name === 'sp') {
      const registers = { ...this.savedRegisters(), sp: value };
      this.uncover();
      this.placeFrame(registers);
    } else {
      const { offset, size } = placeOf(name);
      this.space.pokeNumber(this.word('frame') + offset, size, value);
    }
  }

  resumeKind(): ResumeKind {
    return 'run';
  }

  isSwiHooked(): boolean {
    return false;
  }

  serviceAt(address: number): ServiceCall | undefined {
    const entry = entryCalledBy(entries, (index) => this.space.peek(address + index));
    const mnemonic = this.space.peek(address) === JSR_EXTENDED ? 'JSR' : 'JMP';
    return entry && { name: entry.name, text: `${mnemonic} ${entry.name}`, size: 3 };
  }

  hasUserHooks(): boolean {
    return false;
  }

  describe(): Reading[] {
    const vectors = [
      { name: 'IRQVEC', value: this.word('irqVector'), bits: 16 },
      { name: 'NMIVEC', value: this.word('nmiVector'), bits: 16 },
    ];
    return [{ name: 'Vectors', children: vectors }];
  }

  private savedRegisters(): Record<string, number> {
    return Object.fromEntries(REGISTERS.map((name) => [name, this.getSavedRegister(name)]));
  }

  /** On the program's stack if that is RAM, with a copy of the bytes that were there. */
  private placeFrame(registers: Readonly<Record<string, number>>): void {
    const onStack = registers.sp - FRAME_SIZE;
    const fits = onStack >= 0 && this.isRam(onStack + 1) && this.isRam(registers.sp);
    const frame = fits ? onStack : this.at('spareFrame') - 1;
    this.copyFrame(frame + 1, this.at('coveredBytes'));
    this.setByte('isCovering', 1);
    this.setWord('frame', frame);
    this.setWord('apartFrame', fits ? 0 : frame);
    this.setWord('apartStack', registers.sp);
    for (const name of Object.keys(FRAME)) this.setSavedRegister(name, registers[name]);
  }

  private uncover(): void {
    if (this.byte('isCovering')) this.copyFrame(this.at('coveredBytes'), this.word('frame') + 1);
    this.setByte('isCovering', 0);
  }

  private copyFrame(from: number, to: number): void {
    for (let index = 0; index < FRAME_SIZE; index++) this.space.poke(to + index, this.space.peek(from + index));
  }
}

function placeOf(name: string): { offset: number; size: number } {
  if (!Object.hasOwn(FRAME, name)) throw new Error(`The 6800 has no register "${name}".`);
  return FRAME[name];
}
