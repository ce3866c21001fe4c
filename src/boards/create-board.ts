import type { Segment } from '../assembler/program';
import { ConsoleQueue } from '../machine/console-queue';
import { formatAddress } from '../machine/loader';
import { Machine } from '../machine/machine';
import { offsetIn, type MemoryRegion, type Region } from '../machine/memory-map';
import type { Processor } from '../machine/processor';
import type { Board, BoardOptions } from './board';

const SLOWEST_BAUD = 50;
const FASTEST_BAUD = 1_000_000;

/** A machine that is powered on, with RAM zero and nothing run yet. */
export function createBoard(board: Board, options: BoardOptions = {}): Machine {
  for (const [name, value] of Object.entries(options)) {
    if (
      value !== undefined &&
      name !== 'roms' &&
      name !== 'display' &&
      name !== 'baud' &&
      !board.options.includes(name as keyof BoardOptions)
    ) {
      throw new Error(`The board ${board.id} has no "${name}" option.`);
    }
  }
  const displays = ['terminal', ...(board.displays ?? [])];
  if (!displays.includes(options.display ?? 'terminal')) {
    throw new Error(`The board ${board.id} has no "${options.display}" display. It has: ${displays.join(', ')}.`);
  }
  const machine = new Machine();
  board.wire(machine, options);
  setRates(machine, board.clockHz, options.baud);
  for (const rom of options.roms ?? []) fitRom(board, machine.processors[0], rom);
  machine.reset();
  return machine;
}

/** Some sockets are there only when they are filled, so the board is asked with a ROM in hand. */
export function takesRomAt(board: Board, address: number): boolean {
  const machine = new Machine();
  board.wire(machine, { roms: [{ address, bytes: new Uint8Array(1) }] });
  return machine.processors[0].space.map.regions.some(
    ({ kind, start, end }) => (kind === 'rom' || kind === 'socket') && address >= start && address <= end,
  );
}

function setRates(machine: Machine, clockHz: number, baud: number | undefined): void {
  if (baud !== undefined && !(baud >= SLOWEST_BAUD && baud <= FASTEST_BAUD)) {
    throw new Error(`"baud" is a rate from ${SLOWEST_BAUD} to ${FASTEST_BAUD}, such as 9600, not ${baud}.`);
  }
  for (const part of machine.components) {
    if (part instanceof ConsoleQueue)
      part.setRate(clockHz, part === machine.console || part.hasConsolesRate ? baud : undefined);
  }
}

/** Addresses are those of the memory map, which may go beyond the processor's own for a ROM that is switched in. */
function fitRom(board: Board, processor: Processor, { address: start, bytes }: Segment): void {
  const { memory, regions } = processor.space.map;
  const sockets = regions.filter((region): region is MemoryRegion => region.kind === 'rom' || region.kind === 'socket');
  const spans = (address: number) => (region: Region) => address >= region.start && address <= region.end;
  for (const [index, byte] of bytes.entries()) {
    const address = start + index;
    const socket = sockets.find(spans(address));
    if (socket) {
      memory.write(offsetIn(socket, address), byte);
    } else if (regions.find(spans(address))?.kind !== 'device') {
      const places = sockets.map(
        ({ start, end }) => `${formatAddress(processor, start)}-${formatAddress(processor, end)}`,
      );
      throw new Error(
        `A ROM image covers ${formatAddress(processor, address)}, but ${board.id} has ROM only at ${places.join(' and ')}.`,
      );
    }
  }
}
