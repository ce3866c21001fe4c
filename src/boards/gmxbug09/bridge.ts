import type { Reading } from '../../devices/device';
import type { Processor } from '../../machine/processor';
import type { Firmware } from '../monitor-bridge';
import { SbugBridge } from '../shared/sbug-bridge';
import { SbugTable } from '../shared/sbug-table';
import { symbols } from './symbols';

/** The part of the scratchpad between the O command's routine and the line buffer. */
const LENT_STACK = { start: 0xe520, end: 0xe6ff };
const CONSOLE_VECTORS = ['inputVector', 'keyVector', 'testVector', 'outputVector', 'printVector'];

export class Gmxbug09Bridge extends SbugBridge {
  /** The NMI trap's question counts as a prompt, since the program is at rest there. */
  override readonly promptAddresses = [this.at('prompted'), this.at('askedRestart')];
  readonly table = new SbugTable(
    this.space,
    Array.from({ length: this.at('BREAKPOINT_COUNT') }, (_, index) => {
      const addressAt = this.at('breakpoints') + index * this.at('ENTRY_SIZE');
      return { addressAt, opcodeAt: addressAt + this.at('ENTRY_OPCODE') };
    }),
    0,
  );

  constructor(firmware: Firmware, processor: Processor) {
    super(firmware, processor, LENT_STACK, symbols);
    this.resumeAddresses.push(this.at('SWITCH_ROUTINE') + this.at('startOtherRom') - this.at('switchRom'));
  }

  isSwitchedOut(): boolean {
    return this.space.regionAt(this.at('reset'))?.kind !== 'rom';
  }

  override contains(address: number): boolean {
    return !this.isSwitchedOut() && super.contains(address);
  }

  /** The prompt turns UPCASE on while it waits for a key. */
  override leave(): void {
    super.leave();
    this.setByte('upperCase', 0);
  }

  hasUserHooks(): boolean {
    return CONSOLE_VECTORS.some((name) => !this.contains(this.word(name)));
  }

  override describe(): Reading[] {
    return [
      ...super.describe(),
      { name: 'Memory pointer', value: this.word('memoryPointer'), bits: 16 },
      { name: 'Printer', value: this.byte('useParallel') ? 'parallel' : 'serial' },
      { name: 'Printer NULs', value: this.byte('printerNuls'), bits: 8 },
      { name: 'Output', value: this.byte('copyToPrinter') ? 'screen and printer' : 'screen' },
    ];
  }
}
