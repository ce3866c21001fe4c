import type { Subject } from '../debugger/subject';
import { DIALOGUES, dialoguesFor } from '../serial/dialogues/dialogues';
import type { LaunchConfig } from './launch-config';

export const USUAL_BAUD = 9600;

const EMULATOR_ONLY = [
  'roms',
  'disks',
  'acia',
  'printer',
  'hostInput',
  'hostOutput',
  'tape',
  'profile',
  'coverage',
  'trace',
  'display',
  'otherProgram',
] as const;

/** Throws if the launch asks for something that a real board cannot do. */
export function checkForRealBoard(config: LaunchConfig, { board }: Subject): void {
  const unusable = EMULATOR_ONLY.find((name) => config[name] !== undefined && config[name] !== false);
  if (unusable) throw new Error(`"${unusable}" is for the emulator, so it cannot be used with "connection".`);
  if (dialoguesFor(board.processors[0].monitor?.name).length > 0) return;
  const names = DIALOGUES.map(({ name }) => name).join(', ');
  throw new Error(
    `A real board is reached through its monitor, and ${board.id} has none of these: ${names}. Name yours with "board".`,
  );
}
