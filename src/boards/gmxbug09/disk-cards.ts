import { FloppyLatch } from '../../devices/floppy-latch';
import { GimixDma, type BankedBus } from '../../devices/gimix-dma';
import { Wd2797 } from '../../devices/wd2797';
import { flexGeometry } from '../../formats/flex-disk';
import type { Machine } from '../../machine/machine';
import type { Region } from '../../machine/memory-map';
import type { DiskOption } from '../board';
import { mountDisks } from '../shared/drives';

const MEGAHERTZ = 2;

/** Both of Gimix's floppy cards, on the same drives, because a FLEX disk works only with the one that it was made for. */
export function fitDiskCards(
  machine: Machine,
  disks: readonly DiskOption[],
  bus: BankedBus,
): { dma: GimixDma; regions: Region[] } {
  const drives = mountDisks(machine, disks, flexGeometry, false);
  const dma = machine.add(
    new GimixDma(machine.clock, machine.add(new Wd2797(machine, drives, MEGAHERTZ)), drives, bus),
  );
  // Cards of this kind differ in how they choose the density, so nothing can be said of a driver's side or speed.
  const lenient = { clock: machine.clock, notify: (message: string) => machine.notify(message), warn() {} };
  const controller = machine.add(new Wd2797(lenient, drives, MEGAHERTZ));
  const latch = machine.add(new FloppyLatch(controller));
  const regions: Region[] = [
    { name: 'drive select', kind: 'device', device: latch, start: 0xe014, end: 0xe014 },
    { name: 'floppy controller', kind: 'device', device: controller, start: 0xe018, end: 0xe01b },
    { name: 'DMA floppy controller', kind: 'device', device: dma, start: 0xe3b0, end: 0xe3b7 },
  ];
  return { dma, regions };
}
