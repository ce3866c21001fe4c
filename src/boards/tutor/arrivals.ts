import { reasonFor } from '../../cpu/m68000/vectors';
import type { AddressSpace } from '../../machine/address-space';
import { dollarHex } from '../../text/hex';
import type { Arrival } from '../monitor-bridge';
import type { FirmwareMap } from '../shared/firmware-map';
import type { SavedRegisters } from './saved-registers';

const PRIVILEGE_VIOLATION = 8;

/** Why the firmware is about to report, from its `cause`. */
export function describeArrival(space: AddressSpace, map: FirmwareMap, saved: SavedRegisters): Arrival {
  const cause = space.peek(map.at('cause'));
  const pc = saved.get('pc') & space.lastAddress;
  const fault = (message: string): Arrival => ({ kind: 'fault', message });
  switch (cause) {
    case map.at('BY_END'):
      return { kind: 'ended' };
    case map.at('BY_BREAKPOINT'):
      return { kind: 'break', message: "A breakpoint in TUTOR's table" };
    case map.at('ABORT'):
      return { kind: 'break', message: 'Abort' };
    case map.at('BY_BREAK_KEY'):
      return { kind: 'break', message: 'Break' };
    case map.at('BY_UNDEFINED'):
      return fault(`TRAP #14 has no function ${saved.get('d7') & 0xff}. The low byte of D7 chooses the function.`);
    case map.at('BY_BAD_NUMBER'):
      return fault('The text is not a number: it has a wrong digit, or does not fit in 32 bits.');
    case map.at('BY_BAD_DIGIT'):
      return fault(`GETHEX was given ${dollarHex(space.peek(map.at('badDigit')), 2)}, which is not 0 to 9 or A to F.`);
    case map.at('OTHER_VECTOR'):
      return fault('An interrupt came through a vector that has no handler.');
  }
  if (cause === PRIVILEGE_VIOLATION && map.contains(pc)) {
    return fault('Privilege violation: functions 228 and 229 of TRAP #14 work only in the supervisor state.');
  }
  const frame = map.at('faultFrame');
  return fault(reasonFor(cause, { status: space.peekNumber(frame, 2), address: space.peekNumber(frame + 2, 4) }));
}
