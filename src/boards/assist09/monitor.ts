import type { AddressRange } from '../../machine/memory-map';
import type { Monitor } from '../board';
import { addressOf, DescriptionError, type BoardDescription } from '../described/description';
import {
  consoleAciaOf,
  install,
  requireRam,
  requireRoomForRom,
  type FittedMonitor,
  type Places,
  type PortableMonitor,
} from '../described/fitted-monitor';
import { findSparePages, isRam, PAGE, spacingOf } from '../described/layout';
import type { Firmware } from '../monitor-bridge';
import { addAbortButton } from '../shared/abort-button';
import { rebuildFirmware } from '../shared/rebuild-firmware';
import { Assist09Bridge } from './bridge';
import { firmware as usualFirmware } from './firmware/assist09.generated';
import { codesOf, symbolsAt } from './symbols';

const TITLE = 'ASSIST09';
const CORE_ROM = { start: 0xf800, end: 0xffff };
const USUAL_COMMAND_ROM = 0xe800;
const COMMAND_PAGES = 6;
export const USUAL_LENT_STACK = { start: 0xe700, end: 0xe7ff };

export function assist09At(
  places: Places,
  workPage: number,
  lentStack: AddressRange,
  firmware: () => Firmware,
): Monitor {
  return {
    name: TITLE,
    symbols: symbolsAt(places),
    greeting: ['leax text,pcr', 'swi', 'fcb PDATA'],
    workAreas: [{ start: workPage, end: workPage + PAGE - 1 }, lentStack],
    upperCaseOnly: true,
    hasNoBackspace: true,
    hasTraceTimer: true,
    codesOf,
    connect: (_machine, processor) => new Assist09Bridge(firmware(), processor, lentStack),
  };
}

/** By default, the highest page of RAM. */
function workPageOf(description: BoardDescription): number {
  const pageAt = (start: number): AddressRange => ({ start, end: start + PAGE - 1 });
  const pages = Array.from({ length: 0x100 }, (_, index) => 0xff00 - index * PAGE);
  const start = addressOf(description.monitor?.workPage ?? pages.find((page) => isRam(description, pageAt(page))) ?? 0);
  if (start % PAGE !== 0)
    throw new DescriptionError(['monitor', 'workPage'], 'must be the start of a page, such as "$7F00".');
  requireRam(description, pageAt(start), TITLE);
  return start;
}

function fit(description: BoardDescription): FittedMonitor {
  const acia = addressOf(consoleAciaOf(description, TITLE).start);
  requireRoomForRom(description, [CORE_ROM], TITLE);
  const workPage = workPageOf(description);
  const commands = findSparePages(description, COMMAND_PAGES, USUAL_COMMAND_ROM, [CORE_ROM]);
  const lentStack = commands && findSparePages(description, 1, USUAL_LENT_STACK.start, [CORE_ROM, commands]);
  if (!commands || !lentStack) {
    throw new DescriptionError(
      ['monitor'],
      `does not fit: below $F800, our ${TITLE} needs ${COMMAND_PAGES + 1} pages of 256 bytes with no RAM, device or ROM file in them.`,
    );
  }
  const timers = (description.devices ?? []).filter((each) => each.chip === 'mc6840' && spacingOf(each) === 1);
  const stepTimer = timers.find(({ output1 }) => output1 === 'nmi');
  const timer = stepTimer ?? timers.at(0);
  const places = { acia, timer: timer && addressOf(timer.start) };
  const firmware = (): Firmware =>
    rebuildFirmware(usualFirmware, {
      COMMAND_ROM: commands.start,
      WORK_PAGE: workPage,
      CONSOLE_ACIA: acia,
      STEP_TIMER: addressOf(stepTimer?.start ?? 0),
    });
  return {
    monitor: { ...assist09At(places, workPage, lentStack, firmware), hasTraceTimer: stepTimer !== undefined },
    places,
    rom: [CORE_ROM, commands],
    wire(machine, processor) {
      const rom = [commands, CORE_ROM].map((range) => ({ name: 'monitor ROM', kind: 'rom', ...range }) as const);
      install(processor, [{ name: "debugger's RAM", kind: 'ram', ...lentStack }, ...rom], firmware());
      addAbortButton(machine, processor.cpu);
    },
  };
}

export const portableAssist09: PortableMonitor = { title: TITLE, cpu: '6809', keys: ['workPage'], symbolsAt, fit };
