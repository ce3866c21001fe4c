import { cpuModels } from '../../cpu/models';
import type { ByteSink, Device, TimedLine } from '../../devices/device';
import { BLOCK_SIZE, MappingRam } from '../../devices/mapping-ram';
import { Mc6821 } from '../../devices/mc6821';
import { Mc6850 } from '../../devices/mc6850';
import { SectorController, type DmaBus } from '../../devices/sector-controller';
import { TickClock } from '../../devices/tick-clock';
import { qdosGeometry } from '../../formats/qdos-disk';
import { burnSegments } from '../../machine/loader';
import { PRINTER, type Machine } from '../../machine/machine';
import type { Region } from '../../machine/memory-map';
import type { Processor } from '../../machine/processor';
import type { BoardOptions } from '../board';
import type { Firmware } from '../monitor-bridge';
import { mountDisks } from '../shared/drives';
import { addFrontPanel } from './front-panel';
import { cardType, interruptRegisters, printerSwitch, TimeOfDay } from './glue';
import { InterruptLevels } from './interrupts';
import { QasarMemory } from './memory';
import { fitVideoCard, NEXT_KEY } from './video';

/** A processor's place on the card. */
export interface Seat {
  number: 1 | 2;
  firmware: Firmware;
}

const PRINTER_QUEUE = 2048;
const USER_TIMER = 0xfe34;

function device(name: string, chip: Device, start: number, size: number): Region {
  return { name, kind: 'device', device: chip, start, end: start + size - 1 };
}

/** Pasted text comes only as keys are taken from the queue, so that what a program has not read stays outside. */
function keyboardLine({ console }: Machine, output: ByteSink, isQueueEmpty: () => boolean): TimedLine {
  return {
    get hasByte() {
      return console.hasByte;
    },
    get nextByte() {
      return console.nextByte;
    },
    get canSend() {
      return console.canSend;
    },
    poll: () => void (isQueueEmpty() && console.poll()),
    take: () => console.take(),
    listen: (byInterrupt) => console.listen(byInterrupt),
    send: (byte) => output.send(byte),
    pace: () => console.pace(),
    setFraming: (framing) => console.setFraming(framing),
    restart: () => console.restart(),
    warn: (message) => console.warn(message),
  };
}

/** Transfers reach RAM only, as processor 2 sees it. */
function dmaBus(processor: () => Processor): DmaBus {
  const isRam = (address: number): boolean => processor().space.regionAt(address)?.kind === 'ram';
  return {
    read: (address) => processor().space[isRam(address) ? 'read' : 'peek'](address & 0xffff),
    write: (address, value) => void (isRam(address) && processor().space.write(address & 0xffff, value)),
  };
}

/** @param seats in the order of the machine's processors */
export function wireQasar(machine: Machine, options: BoardOptions, seats: readonly Seat[]): void {
  const memory = new QasarMemory(machine, options.ram);
  const numbered = (number: number): Processor => machine.processors[seats.findIndex((seat) => seat.number === number)];
  const has6809 = seats.some(({ firmware }) => firmware.cpu === '6809');
  const video = fitVideoCard(machine, options.display ?? 'terminal', memory, has6809);
  const bypass = seats[0].firmware.symbols.find(({ name }) => name === 'bypass')!.value;

  const consoleAcia = machine.add(
    new Mc6850(keyboardLine(machine, video.output, () => !memory.shared(NEXT_KEY) || memory.shared(bypass) !== 0)),
  );
  const printerLine = machine.addLine(machine.addOutput(PRINTER));
  printerLine.hasConsolesRate = true;
  // The queue is in the line and not in processor 1's RAM, so that the end of a run loses none of it.
  if (!has6809) printerLine.queueSize = PRINTER_QUEUE;
  const printerAcia = machine.add(new Mc6850(printerLine));
  const pia = machine.add(new Mc6821());
  const timeOfDay = machine.add(new TimeOfDay());
  const isInProgram = (): boolean => machine.active.space.regionAt(machine.active.address)?.kind !== 'rom';
  const isTickAwaited = (): boolean => memory.shared(USER_TIMER) !== 0 || timeOfDay.isChanging || isInProgram();
  const clock = machine.add(new TickClock(machine.clock, isTickAwaited));
  const drives = mountDisks(machine, options.disks ?? [], qdosGeometry, false);
  const disk = machine.add(
    new SectorController(
      drives,
      dmaBus(() => numbered(2)),
    ),
  );
  const remap = (): void => machine.processors.forEach(({ space }) => space.remap());
  const mapping = machine.add(new MappingRam(memory.ramSize / BLOCK_SIZE, remap));
  const lines = (): number => +clock.irq | (+consoleAcia.irq << 1) | (+printerAcia.irq << 2) | (+pia.irq << 3);
  const levels = [has6809, false].map((is6809) => new InterruptLevels(machine, is6809, lines));

  const devices = [
    device('time of day', timeOfDay, 0xfe60, timeOfDay.state.bytes.length),
    device('console ACIA', consoleAcia, 0xfcf4, 2),
    device('clock', clock, 0xfcf0, 2),
    device('disk controller', disk, 0xfce0, 8),
    device('RAM mapping', mapping, 0xfce8, 8),
    device('processor card', cardType(has6809), 0xfcf2, 1),
    device('printer ACIA', printerAcia, 0xfcf6, 2),
    device('PIA', pia, 0xfcf8, 4),
    device('interrupt priority', interruptRegisters(levels.map(({ upper }) => upper)), 0xfcfc, 4),
    device('priority of levels 8 to 15', interruptRegisters(levels.map(({ lower }) => lower)), 0xfcd0, 4),
    device('printer status', printerSwitch(machine), 0xfcf3, 1),
  ];
  for (const { number, firmware } of seats) {
    const map = memory.mapOf(number, { devices, mapping, video, interrupts: levels[number - 1] });
    const processor = machine.addProcessor(cpuModels[firmware.cpu], map, `${firmware.cpu} (P${number})`);
    burnSegments(processor, firmware.segments);
  }

  const processors = [numbered(1), numbered(2)];
  const panel = addFrontPanel(machine, processors, has6809 ? processors : [numbered(2)]);
  machine.updateLines = () =>
    processors.forEach((processor, index) => {
      processor.cpu.setInterrupt('irq', levels[index].irq);
      processor.held = panel.state.isHalted[index];
    });
}
