import type { Subject } from '../debugger/subject';
import type { Machine } from '../machine/machine';

/** With a machine of that kind, just powered on. */
export interface Target extends Subject {
  machine: Machine;
}
