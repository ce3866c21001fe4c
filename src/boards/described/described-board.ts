import { cpuModels } from '../../cpu/models';
import { Latches } from '../../devices/latches';
import { flexGeometry } from '../../formats/flex-disk';
import type { AddressRange, MemoryRegion } from '../../machine/memory-map';
import type { Board } from '../board';
import { mountDisks } from '../shared/drives';
import { addressOf, type BoardDescription, type DeviceDescription } from './description';
import { fitDevices } from './fit-devices';
import { Fittings } from './fittings';
import { lastAddressOf, visiblePartsOf } from './layout';
import { equatesFolderOf, fitMonitor } from './monitors';

/**
 * Throws if its monitor does not fit. The user's ROMs may lie anywhere on it, and the files of its own come the same
 * way, as the option `roms`.
 */
export function boardFrom(id: string, description: BoardDescription): Board {
  const { title = id, cpu, clock, devices = [], busErrors = cpu === '68000' } = description;
  const lastAddress = lastAddressOf(description);
  const fitted = fitMonitor(description);
  const clockHz = Math.round(clock * 1e6);
  const hasIde = devices.some(({ chip }) => chip === 'ide');
  const hasFloppy = devices.some(({ chip }) => chip === 'wd2797');
  const hasDrives = hasIde || hasFloppy;
  const hasHost = devices.some(({ port, secondPort }) => port === 'host' || secondPort === 'host');
  return {
    id,
    title,
    clockHz,
    description,
    options: ['roms', ...(hasDrives ? (['disks'] as const) : []), ...(hasHost ? (['hostInput'] as const) : [])],
    processors: [{ cpu, monitor: fitted?.monitor }],
    equates: fitted && { name: `${description.monitor!.name}.inc`, folder: equatesFolderOf(fitted.places) },
    wire(machine, { roms = [], disks = [], hostInput }) {
      const images = roms.map(({ address, bytes }): MemoryRegion => {
        return { name: 'ROM', kind: 'rom', start: address, end: Math.min(address + bytes.length - 1, lastAddress) };
      });
      const memory = machine.addMemory(lastAddress + 1);
      const own = regionsOf(description);
      const processor = machine.addProcessor(cpuModels[cpu], { memory, regions: own, busErrors });
      for (const { kind, start, end, offset } of own)
        if (kind === 'rom' && offset === undefined) memory.set(start, new Uint8Array(end - start + 1).fill(0xff));
      machine.hasConsole = false;
      fitted?.wire(machine, processor);
      processor.space.map.regions = [...images, ...processor.space.map.regions];
      const placed = disks.map((disk) => (hasFloppy ? disk : { ...disk, drive: disk.drive ?? ('ide' as const) }));
      if (hasDrives) mountDisks(machine, placed, flexGeometry, hasIde);
      if (devices.length > 0) fitDevices(new Fittings(machine, clockHz, fitted, hostInput), devices);
    },
  };
}

function regionsOf(description: BoardDescription): MemoryRegion[] {
  return description.memory.flatMap(({ kind, start: first, file, sameAs }, index) =>
    visiblePartsOf(description, index).map((part): MemoryRegion => {
      const offset = sameAs === undefined ? undefined : addressOf(sameAs) + part.start - addressOf(first);
      if (kind === 'ram') return { name: 'RAM', kind, ...part, offset };
      const isEmpty = file === undefined && sameAs === undefined;
      return isEmpty ? { name: 'ROM socket', kind: 'socket', ...part } : { name: 'ROM', kind, ...part, offset };
    }),
  );
}

/** The same board with more devices, which hide whatever it has at their addresses. */
export function withDevices(board: Board, devices: readonly DeviceDescription[]): Board {
  if (devices.length === 0) return board;
  const { description } = board;
  return {
    ...board,
    description: description && { ...description, devices: [...devices, ...(description.devices ?? [])] },
    wire(machine, options) {
      board.wire(machine, options);
      fitDevices(new Fittings(machine, board.clockHz), devices);
    },
  };
}

/** The same board with plain registers in the place of hardware that we lack, so that a use of it is no bus error. */
export function withStandIn(board: Board, range: AddressRange): Board {
  return {
    ...board,
    wire(machine, options) {
      board.wire(machine, options);
      const { map } = machine.processors[0].space;
      const device = machine.add(new Latches(range.end - range.start + 1));
      map.regions = [...map.regions, { name: 'stand-in registers', kind: 'device', device, ...range }];
    },
  };
}
