import type { Board, Monitor, MonitorSymbol } from '../board';
import { codeAfterSwi } from '../shared/inline-code';
import { QasarBridge, WORK_AREAS } from './bridge';
import { firmware as mon9 } from './firmware/mon9.generated';
import { firmware as montrP1 } from './firmware/montr-p1.generated';
import { firmware as montr } from './firmware/montr.generated';
import { wireQasar, type Seat } from './hardware';
import { entryCalledBy } from '../shared/extended-calls';
import { mon9Symbols, montrP1Symbols, montrSymbols } from './symbols';

function qasarWith(id: string, title: string, seats: readonly (Seat & { symbols: readonly MonitorSymbol[] })[]): Board {
  const processors = seats.map(({ firmware, symbols }) => {
    const monitor: Monitor = {
      name: firmware === mon9 ? 'MON9' : 'MONTR',
      symbols,
      greeting: ['ldx #text', 'jsr PCLSV'],
      workAreas: WORK_AREAS,
      system: { name: 'QDOS', start: 0x0100, end: 0x1fff },
      upperCaseOnly: false,
      hasNoBackspace: true,
      entryCalledBy: (byteAt) => entryCalledBy(symbols, byteAt),
      codesOf: codeAfterSwi,
      connect: (_machine, processor) => new QasarBridge(firmware, processor, symbols),
    };
    return { cpu: firmware.cpu, monitor };
  });
  return {
    id,
    title,
    clockHz: 1_000_000,
    options: ['roms', 'disks', 'ram'],
    displays: ['text', 'graphics'],
    processors,
    wire: (machine, options) => wireQasar(machine, options, seats),
  };
}

export const qasar = qasarWith('qasar', 'Fairlight QASAR with a 6809 under MON9 and a 6800 under MONTR', [
  { number: 1, firmware: mon9, symbols: mon9Symbols },
  { number: 2, firmware: montr, symbols: montrSymbols },
]);

/** Processor 2 comes first, because it is the one that runs programs. */
export const qasar6800 = qasarWith('qasar6800', 'Fairlight QASAR with two 6800s under MONTR', [
  { number: 2, firmware: montr, symbols: montrSymbols },
  { number: 1, firmware: montrP1, symbols: montrP1Symbols },
]);
