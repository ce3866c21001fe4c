import type { Cpu } from '../../cpu/cpu';
import type { Machine } from '../../machine/machine';
import type { Region } from '../../machine/memory-map';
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
import { lastAddressOf, ramOf, spacingOf } from '../described/layout';
import type { Firmware } from '../monitor-bridge';
import { Host } from '../shared/host';
import { rebuildFirmware } from '../shared/rebuild-firmware';
import { TutorBridge } from './bridge';
import { firmware as usualFirmware } from './firmware/tutor.generated';
import { HelperPort } from './helper-port';
import { codesOf, symbolsAt } from './symbols';

const TITLE = 'TUTOR';
export const USUAL_ROM_START = 0x8000;
const ROM_SIZE = 0x4000;
const VECTORS_AND_WORK_AREA = { start: 8, end: 0x8ff };
/** The helper port takes the end of the ROM. Its upper half does nothing, and so stands in for a PI/T that is missing. */
const HELPER_SIZE = 0x80;
export const HOST_PORT = 2;
export const TAPE_PORT = 4;

export function tutorAt(places: Places, stackTop: number, firmware: () => Firmware): Monitor {
  return {
    name: TITLE,
    symbols: symbolsAt(places),
    greeting: ['lea text,a5', 'move.b #FIXDATA,d7', 'trap #14', 'move.b #OUT1CR,d7', 'trap #14'],
    workAreas: [{ start: 0x400, end: VECTORS_AND_WORK_AREA.end }],
    upperCaseOnly: true,
    codesOf,
    connect: (_machine, processor) => new TutorBridge(firmware(), processor, stackTop),
  };
}

export function addLevel7Abort(machine: Machine, cpu: Cpu): void {
  machine.buttons.set('abort', () => [true, false].forEach((isPressed) => cpu.setInterrupt('level7', isPressed)));
}

/** Before a load from port 2. */
export function cueHost(machine: Machine, host: Host): void {
  if (host.isSilent) machine.notify('Port 2 has nothing to send. Give it a file with "hostInput".');
  else host.cue();
}

function fit(description: BoardDescription): FittedMonitor {
  const { devices = [], monitor } = description;
  const terminal = consoleAciaOf(description, TITLE);
  const start = addressOf(monitor?.start ?? USUAL_ROM_START);
  const rom = { start, end: start + ROM_SIZE - 1 };
  if (start % 2 !== 0 || rom.end > lastAddressOf(description))
    throw new DescriptionError(['monitor', 'start'], 'must be even, with 16 KB of addresses after it.');
  requireRam(description, VECTORS_AND_WORK_AREA, TITLE);
  requireRoomForRom(description, [rom], TITLE, ' The monitor\'s "start" moves it.');

  const spacing = spacingOf(terminal);
  const second = devices.find((each) => each.chip === 'mc6850' && each.port === 'host');
  if (second && spacingOf(second) !== spacing)
    throw new DescriptionError(
      ['devices', devices.indexOf(second), 'spacing'],
      `must be the console's, ${spacing}, for ${TITLE}.`,
    );
  const pit = devices.find((each) => each.chip === 'mc68230' && spacingOf(each) === 2);
  const acia = addressOf(terminal.start);
  const places = { acia, hostAcia: addressOf(second?.start ?? acia), spacing, pit: pit && addressOf(pit.start) - 1 };
  const helper = { start: rom.end + 1 - HELPER_SIZE, end: rom.end };
  const firmware = (): Firmware =>
    rebuildFirmware(usualFirmware, {
      ROM_START: start,
      PIT: places.pit ?? helper.start + HELPER_SIZE / 2,
      ACIA_1: acia,
      ACIA_2: places.hostAcia,
      ACIA_DATA: spacing,
      HELPER: helper.start,
    });
  const lowRam = ramOf(description).find(({ end }) => end >= VECTORS_AND_WORK_AREA.end)!;
  return {
    monitor: tutorAt(places, (lowRam.end + 1) & ~1, firmware),
    places,
    rom: [rom],
    hasBreakKey: true,
    wire(machine, processor) {
      const cueInput = (port: number): void => {
        const host = machine.components.find((each) => each instanceof Host);
        if (port === HOST_PORT && host) cueHost(machine, host);
        if (port === TAPE_PORT) machine.notify('This board has no cassette. Break ends the wait.');
      };
      const device = machine.add(new HelperPort((address) => processor.space.peek(address), cueInput));
      const regions: Region[] = [
        { name: 'reset vectors in ROM', kind: 'rom', start: 0, end: 7, offset: start },
        { name: 'helper port', kind: 'device', device, ...helper },
        { name: 'monitor ROM', kind: 'rom', ...rom },
      ];
      install(processor, regions, firmware());
      addLevel7Abort(machine, processor.cpu);
    },
  };
}

export const portableTutor: PortableMonitor = { title: TITLE, cpu: '68000', keys: ['start'], symbolsAt, fit };
