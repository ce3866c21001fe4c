import { TextDisplay } from '../../devices/display/text-display';
import type { Machine } from '../../machine/machine';
import type { Region } from '../../machine/memory-map';
import type { PagedMemory } from '../../machine/paged-memory';
import { videoRamAt } from '../shared/video-ram';

const VIDEO_RAM = 0xe800;
const DRIVER_ROM = 0xf400;

export function fitVideoBoard(machine: Machine, memory: PagedMemory): Region[] {
  const display = (machine.screen = machine.add(new TextDisplay(videoRamAt(memory, VIDEO_RAM))));
  return [
    { name: 'video board', kind: 'device', device: display, start: 0xe3f0, end: 0xe3f1 },
    { name: 'video RAM', kind: 'ram', start: VIDEO_RAM, end: 0xefff },
    { name: 'video driver ROM', kind: 'rom', start: DRIVER_ROM, end: 0xf7ff },
  ];
}
