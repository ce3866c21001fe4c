import { cpuModels } from '../../cpu/models';
import type { TimedLine } from '../../devices/device';
import type { Machine } from '../../machine/machine';
import type { Region } from '../../machine/memory-map';
import type { Board } from '../board';
import { CHIPS, type Chip } from './chips';
import { addressOf, type BoardDescription, type DeviceDescription } from './description';

const UNCONNECTED: TimedLine = {
  hasByte: false,
  nextByte: 0,
  poll() {},
  take: () => 0,
  listen() {},
  send() {},
  canSend: true,
  pace: () => true,
  setFraming() {},
  restart() {},
  warn() {},
};

/** The user's ROMs may lie anywhere on it. */
export function boardFrom(id: string, { title, cpu, clock, memory, devices = [] }: BoardDescription): Board {
  const model = cpuModels[cpu];
  const size = 2 ** model.addressBits;
  const board: Board = {
    id,
    title,
    clockHz: Math.round(clock * 1e6),
    options: ['roms'],
    processors: [{ cpu }],
    wire(machine, { roms = [] }) {
      const images = roms.map(({ address, bytes }) => {
        return { kind: 'rom', start: address, end: Math.min(address + bytes.length, size) - 1 } as const;
      });
      const regions = [...images, ...memory].map(({ kind, start, end }): Region => {
        return { name: kind.toUpperCase(), kind, start: addressOf(start), end: addressOf(end) };
      });
      machine.hasConsole = false;
      machine.addProcessor(model, { memory: machine.addMemory(size), regions });
    },
  };
  return withDevices(board, devices);
}

/** The same board with more devices, which hide whatever it has at their addresses. */
export function withDevices(board: Board, devices: readonly DeviceDescription[]): Board {
  if (devices.length === 0) return board;
  return {
    ...board,
    wire(machine, options) {
      board.wire(machine, options);
      fitDevices(machine, board.clockHz, devices);
    },
  };
}

/** Adds devices to a machine that is wired, and has not yet run. */
export function fitDevices(machine: Machine, clockHz: number, devices: readonly DeviceDescription[]): void {
  const [{ cpu, space }] = machine.processors;
  const lineFor = (port: string | undefined): TimedLine => (port ? machine.console : UNCONNECTED);
  const fitted = devices.map((device) => {
    const fittings = {
      machine,
      clockHz,
      line: lineFor(device.port),
      secondLine: lineFor(device.secondPort),
      isSetUp: device.isSetUp,
    };
    return { ...device, chip: machine.add(CHIPS[device.chip].create(fittings)) };
  });
  space.map.regions = [...devices.map((each, index) => regionOf(each, fitted[index].chip)), ...space.map.regions];
  machine.hasConsole ||= devices.some(({ port, secondPort }) => port ?? secondPort);

  // The board drives its own lines afresh each time, so ours are lowered before it does, and raised after.
  const { updateLines } = machine;
  const lines = [...new Set(devices.flatMap(({ interrupt }) => interrupt ?? []))];
  const askingOn = (line: string): Chip | undefined =>
    fitted.find(({ interrupt, chip }) => interrupt === line && chip.irq)?.chip;
  machine.updateLines = () => {
    for (const { chip } of fitted) chip.settle?.();
    for (const line of lines) if (!askingOn(line)) cpu.setInterrupt(line, false);
    updateLines();
    for (const line of lines) if (askingOn(line)) cpu.setInterrupt(line, true);
  };
  const { acknowledge } = cpu;
  if (fitted.some(({ chip }) => 'vector' in chip))
    cpu.acknowledge = (level) => askingOn(`level${level}`)?.vector ?? acknowledge?.(level);
}

/** An address between two registers reaches the second. */
function regionOf({ chip: kind, start: first, end: last, spacing = 1 }: DeviceDescription, chip: Chip): Region {
  const { name, registers } = CHIPS[kind];
  const start = addressOf(first);
  const registerAt = (offset: number): number => Math.ceil(offset / spacing) % registers;
  return {
    name,
    kind: 'device',
    start,
    end: last === undefined ? start + (registers - 1) * spacing : addressOf(last),
    device: {
      state: {},
      read: (offset) => chip.read(registerAt(offset)),
      peek: (offset) => chip.peek(registerAt(offset)),
      write: (offset, value) => chip.write(registerAt(offset), value),
      isCounting: () => chip.isCounting?.() ?? false,
      describe: () => chip.describe(),
    },
  };
}
