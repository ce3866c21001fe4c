import type { MonitorSymbol } from '../board';
import { address, servicesCalledBy } from '../shared/symbols';
import { codesOfTrap } from '../shared/trap-codes';
import { TASKS } from './tasks/tasks';
import { Hardware } from './window';

export const TRAP_15 = 0x4e4f;

const service = servicesCalledBy((name) => [`MOVE.B  #${name},D0`, 'TRAP    #15']);

export const symbols: readonly MonitorSymbol[] = [
  ...[...TASKS.values()].map(({ number, name, summary, inputs, outputs }) =>
    service(number, name, summary, { inputs, outputs }),
  ),
  address(Hardware.digits, 'HW_DIGITS', 'Eight digits from the left, 2 bytes apart; bits 0 to 6 are segments a to g'),
  address(Hardware.leds, 'HW_LEDS', 'Eight lamps; 1 is lit'),
  address(Hardware.switches, 'HW_SWITCHES', 'Eight switches; 1 is up'),
  address(Hardware.buttons, 'HW_BUTTONS', 'Eight push buttons; 0 is pressed'),
];

export const codesOf = codesOfTrap(TRAP_15, 0);
