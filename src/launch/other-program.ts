import type { Board } from '../boards/board';
import type { Machine } from '../machine/machine';
import { dollarHex } from '../text/hex';
import type { LaunchConfig } from './launch-config';
import { readProgram, type ProgramFile } from './read-program';
import type { Workspace } from './workspace';

/** The program for the processor other than number `mainIndex`, if the launch or the main file names one. */
export function readOtherProgram(
  config: LaunchConfig,
  main: ProgramFile | undefined,
  board: Board,
  mainIndex: number,
  workspace: Workspace,
): ProgramFile | undefined {
  const name = config.otherProgram ?? main?.otherProgram;
  if (name === undefined) return undefined;
  const processor = board.processors.find((_, index) => index !== mainIndex);
  if (!processor) throw new Error(`The board ${board.id} has one processor, so it has no use for "otherProgram".`);
  const { includePaths, defines } = config;
  return readProgram(name, { includePaths, defines, board: board.id, cpu: processor.cpu }, workspace);
}

/** Throws if two programs have bytes at the same place in the RAM that they share. */
export function checkApart(first: ProgramFile, second: ProgramFile, { processors }: Machine): void {
  const isShared = (address: number): boolean =>
    new Set(processors.map(({ space }) => space.offsetOf(address))).size === 1;
  const used = new Set(addressesOf(first));
  const clash = addressesOf(second).find((address) => used.has(address) && isShared(address));
  if (clash === undefined) return;
  throw new Error(
    `${first.path} and ${second.path} both have bytes at ${dollarHex(clash, 4)}, in RAM that the processors share. ` +
      'Give one of them another ORG.',
  );
}

/** Reserved space does not count, since both may declare the same variables. */
function addressesOf({ program }: ProgramFile): number[] {
  return program.segments.flatMap(({ address, bytes }) => Array.from(bytes, (_, index) => address + index));
}
