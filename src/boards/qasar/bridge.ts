import type { Reading } from '../../devices/device';
import { DISK_ERRORS } from '../../devices/sector-controller';
import type { Processor } from '../../machine/processor';
import { dollarHex } from '../../text/hex';
import type { MonitorSymbol } from '../board';
import type { Arrival, Firmware, Prompt, ResumeKind, ServiceCall, Services } from '../monitor-bridge';
import { entryCalledBy, JSR_EXTENDED } from '../shared/extended-calls';
import { FirmwareBridge } from '../shared/firmware-bridge';
import { SWI_OPCODE } from '../shared/firmware-variables';
import { QasarTable } from './breakpoint-table';
import { SYSTEM_CALL_NAMES } from './system-calls';

export const WORK_AREAS = [
  { start: 0xfe05, end: 0xfe5f },
  { start: 0xff50, end: 0xffc8 },
];

/** The saved registers, in the order of an interrupt's frame, and then the stack pointer. */
const SAVED: Readonly<Record<string, readonly string[]>> = {
  6800: ['cc', 'b', 'a', 'x', 'pc', 'sp'],
  6809: ['cc', 'a', 'b', 'dp', 'x', 'y', 'u', 'pc', 's'],
};

/** The bridge to MONTR or MON9, on either processor. */
export class QasarBridge extends FirmwareBridge implements Services, Prompt {
  readonly services: Services = this;
  readonly prompt: Prompt = this;
  readonly table = new QasarTable(this.firmware, this.processor);
  readonly restAddress = this.at('resting');
  readonly promptAddresses = [this.at('prompted'), this.restAddress];
  readonly resumeAddresses = [this.at('resumeByReturn')];
  readonly arrivalAddresses = [this.at('arrived'), this.at('reset'), this.returnAddress];
  private readonly saved = new Map<string, { address: number; size: number }>();

  constructor(
    firmware: Firmware,
    processor: Processor,
    private readonly symbols: readonly MonitorSymbol[],
  ) {
    super(firmware, processor);
    let address = this.at('savedFrame');
    for (const name of SAVED[firmware.cpu]) {
      const size = processor.model.registers.find((register) => register.name === name)!.bits / 8;
      this.saved.set(name, { address, size });
      address += size;
    }
    if (firmware.cpu === '6809') this.saved.set('d', { ...this.placeOf('a'), size: 2 });
  }

  expectProgram(): void {
    this.setByte('skipBoot', 1);
  }

  arrival(): Arrival | undefined {
    // The monitor's own ways to end a program pass there too, with a reason that is told later.
    if (this.cpu.pc === this.returnAddress) return this.byte('reason') ? undefined : { kind: 'ended' };
    if (this.cpu.pc === this.at('reset')) return { kind: 'reset' };
    const pc = this.getSavedRegister('pc');
    switch (this.byte('reason')) {
      case this.at('BY_ABORT'):
        return { kind: 'break', message: 'Console interrupt (NMI)' };
      case this.at('BY_BREAKPOINT'):
        return { kind: 'break', message: "A breakpoint in the monitor's table" };
      case this.at('BY_CALL'):
        return { kind: 'break', message: 'SWI calls the monitor, because $H is zero' };
      case this.at('BY_INTERRUPT'):
        return { kind: 'fault', message: 'An interrupt has no handler. Put its address in the vectors from $FFE0.' };
      case this.at('BY_QDOS'): {
        const code = this.space.peek(pc - 1);
        const name = SYSTEM_CALL_NAMES.at(code) ?? `The system call ${dollarHex(code, 2)}`;
        return { kind: 'fault', message: `${name} needs QDOS, which is not included` };
      }
      case this.at('BY_DISK_ERROR'): {
        const status = this.byte('diskStatus');
        return { kind: 'fault', message: `Disk error ${dollarHex(status, 2)}: ${DISK_ERRORS[status] ?? 'unknown'}` };
      }
      default:
        return { kind: 'ended' };
    }
  }

  enter(): void {
    for (const name of this.saved.keys()) this.setSavedRegister(name, this.cpu.getRegister(name));
    this.setByte('reason', this.at(this.table.read().includes(this.cpu.pc) ? 'BY_BREAKPOINT' : 'BY_ABORT'));
    this.setByte('myBusy', 0);
    this.setByte('bypass', 1);
    this.cpu.setRegister('cc', this.at('FIRST_CC'));
    this.cpu.setRegister('pc', this.at('commandLoop'));
  }

  leave(): void {
    for (const name of this.saved.keys()) this.cpu.setRegister(name, this.getSavedRegister(name));
    for (const flag of ['reason', 'bypass']) this.setByte(flag, 0);
    this.setByte('myBusy', 1);
    this.setByte('owner', this.at('IS_P1'));
    if (this.byte('isServer')) this.setByte('serverAway', 1);
  }

  prepareCall(entry: number): void {
    const { stackRegister, stackPointsAtFreeByte } = this.cpu.model;
    const stack = this.at('PROGRAM_STACK') - 2;
    this.space.pokeNumber(stack + (stackPointsAtFreeByte ? 1 : 0), 2, this.returnAddress);
    const values = { [stackRegister]: stack, pc: entry, cc: this.at('FIRST_CC') };
    for (const name of this.saved.keys()) this.setSavedRegister(name, values[name] ?? 0);
  }

  getSavedRegister(name: string): number {
    const { address, size } = this.placeOf(name);
    return this.space.peekNumber(address, size);
  }

  setSavedRegister(name: string, value: number): void {
    const { address, size } = this.placeOf(name);
    this.space.pokeNumber(address, size, value);
  }

  resumeKind(): ResumeKind {
    return 'run';
  }

  /** With $H zero, SWI is the manual's way to call the monitor. */
  isSwiHooked(): boolean {
    return !this.contains(this.word('swiTarget'));
  }

  serviceAt(address: number, atPc: boolean): ServiceCall | undefined {
    const opcode = this.space.peek(address);
    if (opcode === SWI_OPCODE) {
      const isOurs = this.contains(this.word('SWI_VECTOR')) && !this.isSwiHooked();
      const name = SYSTEM_CALL_NAMES.at(this.space.peek(address + 1));
      return name && (isOurs || !atPc) ? { name, text: `SWI ${name}`, size: 2, leaves: name === 'MDENT' } : undefined;
    }
    const entry = entryCalledBy(this.symbols, (index) => this.space.peek(address + index));
    if (!entry) return undefined;
    const { name } = entry;
    return { name, text: `${opcode === JSR_EXTENDED ? 'JSR' : 'JMP'} ${name}`, size: 3, leaves: name === 'STARV' };
  }

  hasUserHooks(): boolean {
    return false;
  }

  explainWait(): string | undefined {
    if (this.byte('isServer') || !this.byte('otherBusy') || !this.contains(this.cpu.pc)) return undefined;
    const [own, other] = this.at('IS_P1') ? [1, 2] : [2, 1];
    return `Processor ${own} is waiting for processor ${other}, which does its I/O but is running a program.`;
  }

  describe(): Reading[] {
    const vectors = Array.from({ length: 8 }, (_, level) => {
      return { name: `Level ${level}`, value: this.space.peekNumber(this.at('FIRST_VECTOR') + 2 * level, 2), bits: 16 };
    });
    return [
      { name: 'IRQ vectors', children: vectors },
      { name: 'SWI handler ($H)', value: this.word('swiTarget'), bits: 16 },
      { name: 'Relocation ($O)', value: this.word('relocation'), bits: 16 },
      { name: 'Trigger', value: this.byte('trigger'), bits: 8 },
      { name: 'Console', value: this.byte('owner') ? 'processor 1' : 'processor 2' },
    ];
  }

  private placeOf(name: string): { address: number; size: number } {
    const place = this.saved.get(name);
    if (!place) throw new Error(`The ${this.firmware.cpu} has no register "${name}".`);
    return place;
  }
}
