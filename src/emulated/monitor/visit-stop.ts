import { PROGRAM_ENDED } from '../../debugger/stop';
import type { EmulatedStop, EmulatedThread } from '../emulated-thread';

/** The stop for a program that is at rest in its monitor. */
export function stopOfVisit(thread: EmulatedThread): EmulatedStop {
  const { kind = 'entered', message: description, address } = thread.link!.visit ?? {};
  switch (kind) {
    case 'ended':
    case 'reset':
      return { thread, reason: 'end', description: PROGRAM_ENDED, address };
    case 'break':
      return { thread, reason: 'breakpoint', description, address };
    case 'fault':
      return {
        thread,
        reason: 'exception',
        title: `${thread.monitor!.name} stopped the program`,
        description,
        address,
      };
    case 'trace':
      return { thread, reason: 'step' };
    case 'entered':
      return { thread, reason: 'pause' };
  }
}
