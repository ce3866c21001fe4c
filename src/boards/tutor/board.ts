import { m68000 } from '../../cpu/m68000/model';
import { burnSegments } from '../../machine/loader';
import { type Machine, PRINTER } from '../../machine/machine';
import type { Region } from '../../machine/memory-map';
import type { Board, BoardOptions } from '../board';
import { asLines, Host } from '../shared/host';
import { addPrinterSwitch } from '../shared/printer-switch';
import { isFilled } from '../shared/sockets';
import { Cassette } from './cassette';
import { firmware } from './firmware/tutor.generated';
import { HELPER_PORT_SIZE, HelperPort } from './helper-port';
import { addLevel7Abort, cueHost, HOST_PORT, TAPE_PORT, tutorAt, USUAL_ROM_START as ROM_START } from './monitor';
import { ParallelPorts } from './parallel-ports';
import { SerialPorts } from './serial-ports';

const KILOBYTE = 1024;
const ROM_END = 0xbfff;
const SECOND_ROM = { start: 0xc000, end: 0xffff };
const HELPER_PORT = 0x1ff00;
/** More RAM than the board's own 32 KB goes after its I/O. */
const MORE_RAM = 0x20000;
const LEAST_KILOBYTES = ROM_START / KILOBYTE;
const MOST_KILOBYTES = LEAST_KILOBYTES + (0x1000000 - MORE_RAM) / KILOBYTE;

function moreRamOf({ ram = LEAST_KILOBYTES }: BoardOptions): number {
  if (Number.isInteger(ram) && ram >= LEAST_KILOBYTES && ram <= MOST_KILOBYTES)
    return (ram - LEAST_KILOBYTES) * KILOBYTE;
  throw new Error(`On tutor, "ram" is a whole number of KB from ${LEAST_KILOBYTES} to ${MOST_KILOBYTES}, not ${ram}.`);
}

function wire(machine: Machine, options: BoardOptions): void {
  const host = machine.add(new Host(machine, asLines(options.hostInput), machine.addOutput('host')));
  const serial = machine.add(new SerialPorts(machine.console, host));
  const [terminalAcia, hostAcia] = [machine.add(serial.terminal), machine.add(serial.host)];
  machine.add(serial.breakKey);
  const cassette = machine.add(new Cassette(machine.clock, asLines(options.tape), machine.addOutput('tape')));
  const parallel = machine.add(new ParallelPorts(machine.clock, machine.addOutput(PRINTER), cassette));
  const pit = machine.add(parallel.pit);
  const cueInput = (port: number): void => {
    if (port === HOST_PORT) cueHost(machine, host);
    else if (port === TAPE_PORT && cassette.isBlank)
      machine.notify('The tape is blank. Give it a file with "tape". Break ends the wait.');
    else if (port === TAPE_PORT) cassette.cue();
  };
  const helper = machine.add(new HelperPort((address) => processor.space.peek(address), cueInput));

  const moreRam = moreRamOf(options);
  const regions: Region[] = [
    { name: 'reset vectors in ROM', kind: 'rom', start: 0, end: 7, offset: ROM_START },
    { name: 'RAM', kind: 'ram', start: 0, end: ROM_START - 1 },
    { name: 'monitor ROM', kind: 'rom', start: ROM_START, end: ROM_END },
    { name: 'PI/T', kind: 'device', device: pit, start: 0x10000, end: 0x1003f },
    { name: 'ACIAs', kind: 'device', device: serial, start: 0x10040, end: 0x10043 },
    {
      name: 'helper port',
      kind: 'device',
      device: helper,
      start: HELPER_PORT,
      end: HELPER_PORT + HELPER_PORT_SIZE - 1,
    },
  ];
  if (moreRam > 0)
    regions.push({
      name: 'RAM',
      kind: 'ram',
      start: MORE_RAM,
      end: MORE_RAM + moreRam - 1,
      offset: SECOND_ROM.end + 1,
    });
  // Left empty it would swallow a stray stack or variable in silence, where a bus error tells the user.
  if (isFilled(options.roms ?? [], SECOND_ROM))
    regions.push({ name: 'second ROM socket', kind: 'socket', ...SECOND_ROM });
  const processor = machine.addProcessor(m68000, {
    memory: machine.addMemory(SECOND_ROM.end + 1 + moreRam),
    regions,
    busErrors: true,
  });
  burnSegments(processor, firmware.segments);

  const { cpu } = processor;
  machine.updateLines = () => {
    cpu.setInterrupt('level2', pit.timerInterrupt);
    cpu.setInterrupt('level3', pit.portInterrupt);
    cpu.setInterrupt('level5', terminalAcia.irq);
    cpu.setInterrupt('level6', hostAcia.irq);
  };
  cpu.acknowledge = (level) => ({ 2: pit.timerVector, 3: pit.portVector })[level];
  addLevel7Abort(machine, cpu);
  machine.buttons.set('break', () => serial.pressBreak());
  addPrinterSwitch(machine, (isOnLine) => parallel.setOnLine(isOnLine));
}

export const tutor: Board = {
  id: 'tutor',
  title: 'MC68000 Educational Computer with TUTOR',
  clockHz: 4_000_000,
  options: ['roms', 'ram', 'hostInput', 'tape'],
  processors: [
    { cpu: '68000', monitor: tutorAt({ acia: 0x10040, hostAcia: 0x10041, pit: 0x10000 }, ROM_START, () => firmware) },
  ],
  description: {
    cpu: '68000',
    clock: 4,
    memory: [
      { kind: 'ram', start: 0, end: ROM_START - 1 },
      { kind: 'rom', start: ROM_START, end: ROM_END },
    ],
    devices: [
      { chip: 'mc68230', start: 0x10001, interrupt: 'level3', timerInterrupt: 'level2', port: 'printer' },
      { chip: 'mc6850', start: 0x10040, spacing: 2, interrupt: 'level5', port: 'console' },
      { chip: 'mc6850', start: 0x10041, spacing: 2, interrupt: 'level6', port: 'host' },
    ],
    monitor: { name: 'tutor', start: ROM_START },
  },
  wire,
};
