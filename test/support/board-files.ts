import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './files';

export const shippedBoard = (name: string) =>
  JSON.parse(fs.readFileSync(path.join(ROOT, 'boards', `${name}.mon68.json`), 'utf8'));

export const boardText = (board: object) => JSON.stringify(board, undefined, 2);

/** A 6800 whose MIKBUG has its work page in an island of RAM. */
export const SMALL_6800 = {
  version: 1,
  cpu: '6800',
  clock: 1,
  memory: [
    { kind: 'ram', start: 0, end: '$1FFF' },
    { kind: 'ram', start: '$F000', end: '$F07F' },
  ],
  devices: [{ chip: 'mc6850', start: '$FCF4', port: 'console' }],
  monitor: { name: 'mikbug', workPage: '$F000' },
};

/** TUTOR far from its usual place, with one ACIA on an 8-bit bus. */
export const MOVED_TUTOR = {
  version: 1,
  cpu: 68000,
  clock: 8,
  memory: [{ kind: 'ram', start: 0, end: '$7FFFF' }],
  devices: [{ chip: 'mc6850', start: '$300008', port: 'console' }],
  monitor: { name: 'tutor', start: '$200000' },
};
