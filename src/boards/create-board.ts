import { burnSegments, formatAddress } from '../machine/loader';
import { Machine } from '../machine/machine';
import type { Board, BoardOptions } from './board';

/** A machine that is powered on, with RAM zero and nothing run yet. */
export function createBoard(board: Board, options: BoardOptions = {}): Machine {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && name !== 'roms' && !board.options.includes(name as keyof BoardOptions)) {
      throw new Error(`The board ${board.id} has no "${name}" option.`);
    }
  }
  const machine = new Machine();
  board.wire(machine, options);
  const [processor] = machine.processors;
  for (const { address, bytes } of options.roms ?? []) {
    const misplaced = bytes.findIndex((_, index) => {
      const kind = address + index <= processor.space.lastAddress && processor.space.regionAt(address + index)?.kind;
      return kind !== 'rom' && kind !== 'socket' && kind !== 'device';
    });
    if (misplaced >= 0) {
      const sockets = processor.space.map.regions
        .filter(({ kind }) => kind === 'rom' || kind === 'socket')
        .map(({ start, end }) => `${formatAddress(processor, start)}-${formatAddress(processor, end)}`);
      throw new Error(
        `A ROM image covers ${formatAddress(processor, address + misplaced)}, ` +
          `but ${board.id} has ROM only at ${sockets.join(' and ')}.`,
      );
    }
  }
  burnSegments(processor, options.roms ?? []);
  machine.reset();
  return machine;
}
