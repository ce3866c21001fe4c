import type { Reading } from '../../devices/device';
import { dollarHex } from '../../text/hex';
import type { Arrival, Entry, Prompt, ResumeKind, ServiceCall, Services } from '../monitor-bridge';
import { SWI_OPCODE } from '../shared/firmware-variables';
import { FrameBridge } from '../shared/frame-bridge';
import { Assist09Table } from './breakpoint-table';
import { services, vectorCodes } from './symbols';

/** Vectors that the command handler uses, rather than a running program. */
const CONSOLE_HOOKS = /^\.(CMDL.|CIDTA|CODTA|HSDTA|BS.*|PAUSE|EXPAN)$/;

const unhandled = (what: string, vector: string): Arrival => ({
  kind: 'fault',
  message: `${what} has no handler. Install one with VCTRSW and ${vector}.`,
});

/** By the firmware's names for its reasons. */
const ARRIVALS: Readonly<Record<string, Arrival>> = {
  BY_MONITR: { kind: 'ended' },
  BY_RETURN: { kind: 'ended' },
  BY_BREAKPOINT: { kind: 'break', message: "A breakpoint in ASSIST09's table" },
  BY_BRKPT: { kind: 'break', message: 'The program called BRKPT' },
  BY_RESERVED: unhandled('The reserved vector', '.RSVD'),
  BY_SWI3: unhandled('SWI3', '.SWI3'),
  BY_SWI2: unhandled('SWI2', '.SWI2'),
  BY_IRQ: unhandled('IRQ', '.IRQ'),
  BY_NMI: { kind: 'break', message: 'Abort (NMI)' },
  BY_BAD_STACK: {
    kind: 'fault',
    message: 'Stack fault: S did not point at RAM when the monitor was called, so the registers were lost',
  },
};

export class Assist09Bridge extends FrameBridge implements Services, Prompt {
  readonly services: Services = this;
  readonly prompt: Prompt = this;
  readonly table = new Assist09Table(this.firmware, this.processor);
  readonly resumeAddresses = ['resumeByReturn', 'resumeByJump', 'resumeForStep'].map((name) => this.at(name));
  readonly arrivalAddresses = ['arrived', 'traceArrived', 'reset'].map((name) => this.at(name));

  /** The default pause routine is in RAM. */
  override contains(address: number): boolean {
    return super.contains(address) || address === this.at('pauseRoutine');
  }

  arrival(): Arrival | undefined {
    if (this.cpu.pc === this.at('reset')) return { kind: 'reset' };
    const pc = this.getSavedRegister('pc');
    if (this.cpu.pc === this.at('traceArrived')) return { kind: pc === this.returnAddress ? 'ended' : 'trace' };
    const reason = this.cpu.getRegister('b');
    if (reason === this.at('BY_MONITR') && pc === this.at('afterStartUp')) return undefined;
    if (reason === this.at('BY_BAD_SERVICE')) {
      const code = dollarHex(this.space.peek(pc), 2);
      const message = `Unknown service code ${code}: the byte after SWI must be 0 to ${services.length - 1}`;
      return { kind: 'fault', message, address: (pc - 1) & 0xffff };
    }
    return Object.entries(ARRIVALS).find(([name]) => this.at(name) === reason)?.[1];
  }

  resumeKind(): ResumeKind {
    const mode = this.byte('stepMode');
    if (mode === this.at('TRACING')) return 'trace';
    return mode === this.at('STEPPING_OFF') || this.table.isOneLeftOut ? 'steppingOff' : 'run';
  }

  enter(entry: Entry): void {
    this.divertTo(entry.kind === 'trace' ? 'debuggerTrace' : 'debuggerBreak');
    this.cpu.setRegister('dp', this.at('WORK_PAGE') >> 8);
    // A step's NMI may still be on its way. With no step in progress it is ignored.
    this.setByte('stepMode', 0);
    if (entry.kind === 'trace') this.setWord('tracedPc', entry.address);
  }

  override leave(): void {
    super.leave();
    for (const flag of ['commandActive', 'tapeActive', 'stepMode']) this.setByte(flag, 0);
  }

  serviceAt(address: number, atPc: boolean): ServiceCall | undefined {
    if (this.space.peek(address) !== SWI_OPCODE) return undefined;
    // With a handler of the user's in front, the SWI leads into the program's own code.
    if (atPc && this.isSwiHooked()) return undefined;
    const service = services.find(({ value }) => value === this.space.peek(address + 1));
    if (!service) return undefined;
    const { name, endsProgram } = service;
    return { name, text: `SWI ${name}`, size: 2, leaves: endsProgram };
  }

  isSwiHooked(): boolean {
    return !this.contains(this.word('swiVector'));
  }

  hasUserHooks(): boolean {
    return vectorCodes.some(({ name, value }) => CONSOLE_HOOKS.test(name) && !this.contains(this.vector(value)));
  }

  describe(): Reading[] {
    const vectors = vectorCodes.map(({ name, value, summary }) => ({
      name,
      value: this.vector(value),
      bits: 16,
      note: summary,
    }));
    return [
      { name: 'Vectors', children: vectors },
      { name: 'Window (W)', value: this.word('window'), bits: 16 },
      { name: 'Memory pointer (M)', value: this.word('memoryPointer'), bits: 16 },
      { name: 'Stack level', value: this.word('stackLevel'), bits: 16 },
    ];
  }

  private vector(code: number): number {
    return this.space.peekNumber(this.at('vectors') + code, 2);
  }
}
