import type { Processor } from '../../machine/processor';
import type { LentStack } from '../shared/frame-bridge';
import { SbugBridge } from '../shared/sbug-bridge';
import { SbugTable } from '../shared/sbug-table';
import { firmware } from './firmware/ptmon69.generated';
import { symbols } from './symbols';

export const LENT_STACK: LentStack = { start: 0xe700, end: 0xe7ff };

export class Ptmon69Bridge extends SbugBridge {
  readonly table = new SbugTable(
    this.space,
    [{ addressAt: this.at('breakpoint'), opcodeAt: this.at('savedOpcode') }],
    this.at('NO_BREAKPOINT'),
  );

  constructor(processor: Processor) {
    super(firmware, processor, LENT_STACK, symbols);
  }

  /** Its console and commands cannot be replaced. */
  hasUserHooks(): boolean {
    return false;
  }
}
