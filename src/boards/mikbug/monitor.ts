import type { AddressRange } from '../../machine/memory-map';
import type { Monitor } from '../board';
import { addressOf, DescriptionError, type BoardDescription } from '../described/description';
import {
  consoleAciaOf,
  install,
  requireRam,
  requireRoomForRom,
  type FittedMonitor,
  type PortableMonitor,
} from '../described/fitted-monitor';
import { findSparePages, isRam, ramOf, without } from '../described/layout';
import type { Firmware } from '../monitor-bridge';
import { addAbortButton } from '../shared/abort-button';
import { entryCalledBy } from '../shared/extended-calls';
import { rebuildFirmware } from '../shared/rebuild-firmware';
import { MikbugBridge } from './bridge';
import { firmware as usualFirmware } from './firmware/mikbug.generated';
import { entries, symbolsAt } from './symbols';

const TITLE = 'MIKBUG';
const ROM = [
  { start: 0xe000, end: 0xe3ff },
  { start: 0xfff8, end: 0xffff },
];
export const USUAL_WORK_PAGE = 0xa000;
const WORK_SIZE = 128;
const PRIVATE_SIZE = 64;
const USUAL_SPARE_PAGE = 0xe400;
const START_VECTOR = 0x48;

export function mikbugAt(
  places: { acia: number; workPage: number },
  privateRam: AddressRange,
  firmware: () => Firmware,
): Monitor {
  return {
    name: TITLE,
    symbols: symbolsAt(places),
    greeting: ['ldx #text', 'jsr PDATA1'],
    workAreas: [privateRam],
    startVector: places.workPage + START_VECTOR,
    upperCaseOnly: true,
    entryCalledBy: (byteAt) => entryCalledBy(entries, byteAt),
    connect: (_machine, processor) => new MikbugBridge(firmware(), processor),
  };
}

/** Below the work page, or where that is an island, at the top of the longest stretch of other RAM. */
function programStackOf(description: BoardDescription, work: AddressRange): number {
  if (work.start > 0 && isRam(description, { start: work.start - 1, end: work.start })) return work.start - 1;
  const others = ramOf(description).flatMap((ram) => without(ram, [work]));
  return (others.sort((a, b) => b.end - b.start - (a.end - a.start)).at(0) ?? work).end;
}

function fit(description: BoardDescription): FittedMonitor {
  const acia = addressOf(consoleAciaOf(description, TITLE).start);
  requireRoomForRom(description, ROM, TITLE);
  const workPage = addressOf(description.monitor?.workPage ?? USUAL_WORK_PAGE);
  const work = { start: workPage, end: workPage + WORK_SIZE - 1 };
  requireRam(description, work, TITLE, ' "workPage" moves it.');
  const spare = findSparePages(description, 1, USUAL_SPARE_PAGE, ROM);
  if (!spare) {
    throw new DescriptionError(
      ['monitor'],
      `does not fit: our ${TITLE} needs a page of 256 bytes with no RAM, device or ROM file in it.`,
    );
  }
  const privateRam = { start: spare.start, end: spare.start + PRIVATE_SIZE - 1 };
  const places = { acia, workPage };
  const firmware = (): Firmware =>
    rebuildFirmware(usualFirmware, {
      CONSOLE_ACIA: acia,
      WORK_PAGE: workPage,
      PRIVATE_RAM: privateRam.start,
      PROGRAM_STACK: programStackOf(description, work),
    });
  return {
    monitor: mikbugAt(places, privateRam, firmware),
    places,
    rom: ROM,
    wire(machine, processor) {
      const rom = ROM.map((range) => ({ name: 'monitor ROM', kind: 'rom', ...range }) as const);
      install(processor, [{ name: "monitor's RAM", kind: 'ram', ...privateRam }, ...rom], firmware());
      addAbortButton(machine, processor.cpu);
    },
  };
}

export const portableMikbug: PortableMonitor = {
  title: TITLE,
  cpu: '6800',
  keys: ['workPage'],
  symbolsAt: ({ acia, workPage = USUAL_WORK_PAGE }) => symbolsAt({ acia, workPage }),
  fit,
};
