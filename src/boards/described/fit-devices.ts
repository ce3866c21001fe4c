import type { Machine } from '../../machine/machine';
import type { AddressRange, Region } from '../../machine/memory-map';
import { CHIPS, type Chip } from './chips';
import type { DeviceDescription } from './description';
import type { Fittings } from './fittings';
import { overlap, rangeOfDevice, spacingOf } from './layout';

interface Fitted extends AddressRange {
  device: DeviceDescription;
  chip: Chip;
  spacing: number;
}

/** One of a chip's interrupt outputs, and the processor's input that it is wired to. */
interface Wire {
  line: string;
  isAsking(): boolean | undefined;
  vector(): number | undefined;
}

const UNMASKABLE = ['nmi', 'level7'];

/** Adds devices to a machine that has its processor, and has not yet run. They hide whatever it has at their addresses. */
export function fitDevices(fittings: Fittings, devices: readonly DeviceDescription[]): void {
  const { machine } = fittings;
  const [{ space }] = machine.processors;
  const fitted = devices.map((device): Fitted => {
    const chip = CHIPS[device.chip].fit(fittings, device);
    return { device, chip, spacing: spacingOf(device), ...rangeOfDevice(device) };
  });
  space.map.regions = [...fitted.map((each) => regionOf(each, fitted)), ...space.map.regions];
  machine.hasConsole ||= devices.some(({ port, secondPort }) => port === 'console' || secondPort === 'console');
  wireInterrupts(machine, fitted);
}

function wiresOf({ device: { interrupt, timerInterrupt }, chip }: Fitted): Wire[] {
  return [
    interrupt && { line: interrupt, isAsking: () => chip.irq, vector: () => chip.vector },
    timerInterrupt && { line: timerInterrupt, isAsking: () => chip.timerInterrupt, vector: () => chip.timerVector },
  ].flatMap((wire) => wire || []);
}

function wireInterrupts(machine: Machine, fitted: readonly Fitted[]): void {
  const [{ cpu }] = machine.processors;
  const { updateLines, mayRaiseNmi } = machine;
  const wires = fitted.flatMap(wiresOf);
  const lines = [...new Set(wires.map(({ line }) => line))];
  const askingOn = (line: string): Wire | undefined => wires.find((wire) => wire.line === line && wire.isAsking());
  // The board drives its own lines afresh each time, so ours are lowered before it does, and raised after.
  machine.updateLines = () => {
    for (const { chip } of fitted) chip.settle?.();
    for (const line of lines) if (!askingOn(line)) cpu.setInterrupt(line, false);
    updateLines();
    for (const line of lines) if (askingOn(line)) cpu.setInterrupt(line, true);
  };
  const { acknowledge } = cpu;
  if (fitted.some(({ chip }) => 'vector' in chip))
    cpu.acknowledge = (level) => askingOn(`level${level}`)?.vector() ?? acknowledge?.(level);

  const unmaskable = fitted.filter((each) => wiresOf(each).some(({ line }) => UNMASKABLE.includes(line)));
  const mayAsk = ({ device, chip }: Fitted): boolean =>
    [device.port, device.secondPort].some((port) => port && port !== 'printer') || (chip.isCounting?.() ?? false);
  machine.mayRaiseNmi = () =>
    mayRaiseNmi() || unmaskable.some(mayAsk) || fitted.some(({ chip }) => chip.willDriveOutput);
}

/** An address between two registers reaches another chip that has a register there, or else the second. */
function regionOf(own: Fitted, all: readonly Fitted[]): Region {
  const { start, end, chip } = own;
  const sharing = all.filter((other) => overlap(other, own));
  const ownerOf = (address: number): Fitted =>
    sharing.find(
      (each) => address >= each.start && address <= each.end && (address - each.start) % each.spacing === 0,
    ) ?? own;
  const registerOf = ({ start, spacing, device }: Fitted, address: number): number =>
    Math.ceil((address - start) / spacing) % CHIPS[device.chip].registers;
  const at =
    <T>(access: (chip: Chip, register: number, value: number) => T) =>
    (offset: number, value = 0): T => {
      const owner = sharing.length === 1 ? own : ownerOf(start + offset);
      return access(owner.chip, registerOf(owner, start + offset), value);
    };
  return {
    name: CHIPS[own.device.chip].name,
    kind: 'device',
    start,
    end,
    device: {
      state: {},
      read: at((chip, register) => chip.read(register)),
      peek: at((chip, register) => chip.peek(register)),
      write: at((chip, register, value) => chip.write(register, value)),
      isCounting: () => sharing.some((each) => each.chip.isCounting?.()),
      describe: () => chip.describe(),
    },
  };
}
