import type { Reading } from '../../devices/device';
import type { Processor } from '../../machine/processor';
import type { MonitorSymbol } from '../board';
import type { Arrival, Firmware, MonitorBridge, ServiceCall } from '../monitor-bridge';
import { SWI_OPCODE } from './firmware-bridge';
import { FrameBridge, type LentStack } from './frame-bridge';
import { entryCalledBy, JSR_INDEXED } from './sbug-symbols';

/** Where the firmware keeps one breakpoint. */
interface Slot {
  addressAt: number;
  opcodeAt: number;
}

/**
 * The bridge to a monitor built on firmware/sbug-core.asm. Such a monitor plants a breakpoint as soon as it is set. The
 * debugger enters its own in the table without planting them, since the emulator watches them in any case.
 */
export abstract class SbugBridge extends FrameBridge implements MonitorBridge {
  readonly resumeAddresses = ['resumeByReturn', 'resumeByJump', 'resumeByCall'].map((name) => this.at(name));
  readonly arrivalAddresses = [
    'coldStart',
    'warmStart',
    'programReturned',
    'callReturned',
    'breakArrived',
    'nmiArrived',
  ].map((name) => this.at(name));

  readonly plantsAtOnce = true;

  protected abstract readonly slots: readonly Slot[];
  /** The address in a slot that is not in use. */
  protected abstract readonly noBreakpoint: number;

  constructor(
    firmware: Firmware,
    processor: Processor,
    lentStack: LentStack,
    private readonly symbols: readonly MonitorSymbol[],
  ) {
    super(firmware, processor, lentStack);
  }

  get breakpointCapacity(): number {
    return this.slots.length;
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
    this.liftBreakpoints();
    super.leave();
  }

  canHoldBreakpoint(address: number): boolean {
    return address !== this.noBreakpoint && this.isRam(address);
  }

  readBreakpoints(): number[] {
    const addresses = this.slots.map((slot) => this.addressIn(slot));
    return [...new Set(addresses.filter((address) => address !== this.noBreakpoint))];
  }

  /** A breakpoint that stays keeps its slot, and so its number. */
  writeBreakpoints(addresses: readonly number[]): void {
    this.liftBreakpoints();
    const held = this.readBreakpoints();
    const added = addresses.filter((address) => !held.includes(address));
    for (const slot of this.slots) {
      const present = this.addressIn(slot);
      const address = addresses.includes(present) ? present : (added.shift() ?? this.noBreakpoint);
      this.space.pokeNumber(slot.addressAt, 2, address);
      this.space.poke(slot.opcodeAt, address === this.noBreakpoint ? 0 : this.space.peek(address));
    }
  }

  /** One at PC is not reported, so that G goes on from a breakpoint, as Continue does. */
  liftBreakpoints(): number[] {
    for (const slot of this.slots) {
      const address = this.addressIn(slot);
      const isPlanted = this.canHoldBreakpoint(address) && this.space.peek(address) === SWI_OPCODE;
      if (isPlanted) this.space.poke(address, this.space.peek(slot.opcodeAt));
    }
    return this.readBreakpoints().filter((address) => address !== this.cpu.pc);
  }

  isTracing(): boolean {
    return false;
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

  abstract hasUserHooks(): boolean;

  describe(): Reading[] {
    const vectors = this.symbols
      .filter(({ kind, name }) => kind === 'address' && name.endsWith('VEC'))
      .map(({ name, value, summary }) => ({ name, value: this.space.peekNumber(value, 2), bits: 16, note: summary }));
    return [{ name: 'Vectors', children: vectors }];
  }

  private addressIn(slot: Slot): number {
    return this.space.peekNumber(slot.addressAt, 2);
  }
}
