import type { Cpu } from '../../cpu/cpu';
import type { Reading } from '../../devices/device';
import type { AddressSpace } from '../../machine/address-space';
import type { Processor } from '../../machine/processor';
import type {
  Arrival,
  Entry,
  Firmware,
  MonitorBridge,
  Prompt,
  ResumeKind,
  ServiceCall,
  Services,
} from '../monitor-bridge';
import { FirmwareMap } from '../shared/firmware-map';
import { describeArrival } from './arrivals';
import { TRACE_FLAG, TutorTable } from './breakpoint-table';
import { SavedRegisters } from './saved-registers';
import { services } from './symbols';

const TRAP_14 = 0x4e4e;
const MOVE_BYTE_TO_D7 = 0x1e3c;
const MOVE_WORD_TO_D7 = 0x3e3c;
const MOVEQ_TO_D7 = 0x7e;
const MOST_TABLE_ENTRIES = 1024;

const STACK_ROOM = 0x400;

/** SR comes first, because it decides which stack pointer is in use. */
const REGISTERS = 'sr usp ssp pc d0 d1 d2 d3 d4 d5 d6 d7 a0 a1 a2 a3 a4 a5 a6'.split(' ');

export class TutorBridge implements MonitorBridge, Services, Prompt {
  private readonly map = FirmwareMap.of(this.firmware);
  readonly services: Services = this;
  readonly prompt: Prompt = this;
  readonly table: TutorTable;
  readonly returnAddress = this.map.at('programReturned');
  readonly promptAddresses = [this.map.at('prompted')];
  readonly resumeAddresses = [this.map.at('resumed')];
  readonly arrivalAddresses = ['report', 'traceArrived', 'reset'].map((name) => this.map.at(name));
  private readonly cpu: Cpu;
  private readonly space: AddressSpace;
  private readonly saved: SavedRegisters;

  /** @param stackTop a program's stacks start in the highest stretch of RAM below it that has nothing in it */
  constructor(
    readonly firmware: Firmware,
    { cpu, space }: Processor,
    private readonly stackTop: number,
  ) {
    this.cpu = cpu;
    this.space = space;
    this.saved = new SavedRegisters(space, this.map);
    this.table = new TutorTable(cpu, space, this.map);
  }

  contains(address: number): boolean {
    return this.map.contains(address);
  }

  arrival(): Arrival | undefined {
    const { pc } = this.cpu;
    if (pc === this.map.at('reset')) return { kind: 'reset' };
    if (pc === this.map.at('traceArrived')) return { kind: 'trace' };
    const endedMode = this.cpu.getRegister('d6') & 0xff;
    const hasReturned = this.saved.get('pc') === this.map.at('afterReturn');
    return endedMode === this.map.at('IN_MONITOR') || hasReturned
      ? undefined
      : describeArrival(this.space, this.map, this.saved);
  }

  enter({ kind }: Entry): void {
    const { cpu, saved } = this;
    for (const name of REGISTERS) saved.set(name, cpu.getRegister(name));
    if (this.byte('runMode') > this.map.at('RUNNING')) saved.set('sr', saved.get('sr') & ~TRACE_FLAG);
    if (this.table.counts.at(cpu.pc) === 1) this.table.counts.takeOne(cpu.pc);
    this.store('runMode', this.map.at('IN_MONITOR'));
    this.store('hidesFunctions', 1);
    this.store('typedAhead', 0, 2);
    cpu.setRegister('sr', this.map.at('MONITOR_SR'));
    cpu.setRegister('ssp', this.map.at('MONITOR_STACK'));
    cpu.pc = this.map.at(kind === 'break' ? 'reportBreakpoint' : 'reportTrace');
  }

  leave(): void {
    this.table.lift();
    for (const name of REGISTERS) this.cpu.setRegister(name, this.saved.get(name));
    this.store('runMode', this.map.at('RUNNING'));
    this.store('outputPort', this.map.at('TERMINAL'));
    this.store('repeatCommand', 0, 4);
  }

  prepareCall(entry: number): void {
    const supervisorStack = this.freeStackBelow(this.stackTop);
    this.space.pokeNumber(supervisorStack - 4, 4, this.returnAddress);
    this.saved.set('ssp', supervisorStack - 4);
    this.saved.set('usp', this.freeStackBelow(supervisorStack - STACK_ROOM));
    this.saved.set('sr', this.map.at('MONITOR_SR'));
    this.saved.set('pc', entry);
    this.store('hidesFunctions', 1);
  }

  getSavedRegister(name: string): number {
    return this.saved.get(name);
  }

  setSavedRegister(name: string, value: number): void {
    this.saved.set(name, value);
  }

  resumeKind(): ResumeKind {
    const mode = this.byte('runMode');
    if (mode === this.map.at('RUNNING')) return this.byte('planted') === 0 ? 'direct' : 'run';
    return mode === this.map.at('TRACING') ? 'trace' : 'steppingOff';
  }

  serviceAt(address: number, atPc: boolean): ServiceCall | undefined {
    if (this.space.peekNumber(address, 2) !== TRAP_14 || this.contains(address)) return undefined;
    // A handler or a function of the user's leads into the program's own code.
    if (atPc && !this.contains(this.space.peekNumber(4 * this.map.at('TRAP_14'), 4))) return undefined;
    const number = atPc ? this.cpu.getRegister('d7') & 0xff : this.numberLoadedBefore(address);
    if (atPc && this.userFunctions().has(number!)) return undefined;
    const { name, endsProgram: leaves } = services.find(({ value }) => value === number) ?? {};
    return {
      name: name ?? 'TRAP #14',
      text: name ? `TRAP #14 (${name})` : 'TRAP #14',
      size: 2,
      leaves,
      isChosenAtRunTime: number === undefined,
    };
  }

  isSwiHooked(): boolean {
    return false;
  }

  /** TUTOR has no table of commands for a program to extend. */
  hasUserHooks(): boolean {
    return false;
  }

  describe(): Reading[] {
    const offsets = Array.from({ length: 7 }, (_, index) => ({
      name: `R${index}`,
      value: this.space.peekNumber(this.map.at('offsets') + 4 * index, 4),
      bits: 32,
    }));
    const functions = [...this.userFunctions()].map(([number, value]) => ({ name: String(number), value, bits: 24 }));
    return [
      { name: 'Offsets', children: offsets },
      { name: 'User functions', value: functions.length === 0 ? 'none' : undefined, children: functions },
      { name: 'Printer (PA)', value: this.byte('printerAttached') ? 'attached' : 'not attached' },
    ];
  }

  /** The function's number, where the instruction just before a TRAP puts a constant in D7. */
  private numberLoadedBefore(address: number): number | undefined {
    const { space } = this;
    const isMove = [MOVE_BYTE_TO_D7, MOVE_WORD_TO_D7].includes(space.peekNumber(address - 4, 2));
    return isMove || space.peek(address - 2) === MOVEQ_TO_D7 ? space.peek(address - 1) : undefined;
  }

  /** The addresses of the functions that LINKIT has put in front of the firmware's, by number. */
  private userFunctions(): Map<number, number> {
    const functions = new Map<number, number>();
    let entry = this.space.peekNumber(this.map.at('functionTable'), 4) & this.space.lastAddress;
    for (let count = 0; count < MOST_TABLE_ENTRIES && this.space.regionAt(entry)?.kind === 'ram'; count++) {
      const [number, address] = [this.space.peek(entry), this.space.peekNumber(entry + 1, 3)];
      if (number === this.map.at('LAST_ENTRY')) break;
      if (number !== this.map.at('LINK_ENTRY') && !functions.has(number)) functions.set(number, address);
      entry = number === this.map.at('LINK_ENTRY') ? address : entry + 4;
    }
    return functions;
  }

  private freeStackBelow(limit: number): number {
    for (let top = limit; top - STACK_ROOM >= this.map.at('MONITOR_STACK'); top -= STACK_ROOM) {
      if (
        Array.from({ length: STACK_ROOM }, (_, index) => this.space.peek(top - 1 - index)).every((byte) => byte === 0)
      )
        return top;
    }
    return this.map.at('SYSSTACK');
  }

  private byte(name: string): number {
    return this.space.peek(this.map.at(name));
  }

  private store(name: string, value: number, size = 1): void {
    this.space.pokeNumber(this.map.at(name), size, value);
  }
}
