import type { Reading } from '../../devices/device';
import type { Processor } from '../../machine/processor';
import type { MonitorSymbol } from '../board';
import type { Arrival, BreakpointTable, Firmware, Prompt, ResumeKind, ServiceCall, Services } from '../monitor-bridge';
import { FrameBridge, type LentStack } from './frame-bridge';
import { entryCalledBy, JSR_INDEXED } from './sbug-symbols';

/** The bridge to a monitor built on firmware/sbug-core.asm. */
export abstract class SbugBridge extends FrameBridge implements Services, Prompt {
  readonly services: Services = this;
  readonly prompt: Prompt = this;
  abstract readonly table: BreakpointTable;
  readonly resumeAddresses = ['resumeByReturn', 'resumeByJump', 'resumeByCall'].map((name) => this.at(name));
  readonly arrivalAddresses = ['coldStart', 'warmStart', 'callReturned', 'breakArrived', 'nmiArrived'].map((name) =>
    this.at(name),
  );

  constructor(
    firmware: Firmware,
    processor: Processor,
    lentStack: LentStack,
    private readonly symbols: readonly MonitorSymbol[],
  ) {
    super(firmware, processor, lentStack);
  }

  arrival(): Arrival | undefined {
    switch (this.cpu.pc) {
      case this.at('coldStart'):
        return { kind: 'reset' };
      case this.at('nmiArrived'):
        return { kind: 'break', message: 'Abort (NMI)' };
      case this.at('breakArrived'):
        return { kind: 'break', message: 'SWI is a breakpoint to this monitor', address: this.getSavedRegister('pc') };
      case this.at('callReturned'): {
        const waiting = this.space.peekNumber(this.cpu.getRegister('s') + this.at('FRAME_PC'), 2);
        const isOver = waiting === 0 || this.contains(waiting);
        return isOver ? { kind: 'ended' } : { kind: 'break', message: 'The call has returned', address: waiting };
      }
      default:
        return { kind: 'ended' };
    }
  }

  enter(): void {
    this.divertTo('debuggerBreak');
  }

  override leave(): void {
    this.table.lift();
    super.leave();
  }

  /** So G goes on from a breakpoint, as Continue does. */
  resumeKind(): ResumeKind {
    return 'steppingOff';
  }

  serviceAt(address: number): ServiceCall | undefined {
    const entry = entryCalledBy(this.symbols, (index) => this.space.peek(address + index));
    if (!entry || !this.contains(this.space.peekNumber(entry.value, 2))) return undefined;
    return {
      name: entry.name,
      text: `${this.space.peek(address) === JSR_INDEXED ? 'JSR' : 'JMP'} [${entry.name}]`,
      size: 4,
    };
  }

  isSwiHooked(): boolean {
    return !this.contains(this.word('swiVector'));
  }

  abstract hasUserHooks(): boolean;

  describe(): Reading[] {
    const vectors = this.symbols
      .filter(({ kind, name }) => kind === 'address' && name.endsWith('VEC'))
      .map(({ name, value, summary }) => ({ name, value: this.space.peekNumber(value, 2), bits: 16, note: summary }));
    return [{ name: 'Vectors', children: vectors }];
  }
}
