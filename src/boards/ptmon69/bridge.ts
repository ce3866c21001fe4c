import type { Processor } from '../../machine/processor';
import type { LentStack } from '../shared/frame-bridge';
import { SbugBridge } from '../shared/sbug-bridge';
import { firmware } from './firmware/ptmon69.generated';
import { symbols } from './symbols';

export const LENT_STACK: LentStack = { start: 0xe700, end: 0xe7ff };

export class Ptmon69Bridge extends SbugBridge {
  protected readonly noBreakpoint = this.at('NO_BREAKPOINT');
  protected readonly slots = [{ addressAt: this.at('breakpoint'), opcodeAt: this.at('savedOpcode') }];

  constructor(processor: Processor) {
    super(firmware, processor, LENT_STACK, symbols);
  }

  /** Its console and commands cannot be replaced. */
  hasUserHooks(): boolean {
    return false;
  }
}
