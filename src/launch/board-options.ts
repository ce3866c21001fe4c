import type { Board, BoardOptions, DiskOption } from '../boards/board';
import { cpuModels } from '../cpu/models';
import { charactersOf } from '../text/bytes';
import { decodeText, encodeText } from '../text/decode';
import { codeOf } from '../text/errors';
import { parseAddress, type LaunchConfig } from './launch-config';
import type { Workspace } from './workspace';

export const DISK_USE = 'one of "disks"';

/** Turns the launch attributes that are about the board, apart from `roms`, into what it takes: bytes in place of paths. */
export function readBoardOptions(config: LaunchConfig, board: Board, workspace: Workspace): BoardOptions {
  const lastAddress = 2 ** cpuModels[board.processors[0].cpu].addressBits - 1;
  return {
    acia: config.acia === undefined ? undefined : parseAddress(config.acia, '"acia"', lastAddress - 1),
    baud: config.baud,
    ram: config.ram,
    display: config.display,
    disks: readDisks(config, workspace),
    hostInput: config.hostInput === undefined ? undefined : readHostInput(config.hostInput, workspace),
    tape: config.tape === undefined ? undefined : readTape(config.tape, workspace),
  };
}

/** A text file as the bytes that a port would receive, one character each. */
function portTextOf(file: Uint8Array): string {
  const { text, encoding } = decodeText(file);
  return charactersOf(encodeText(text, encoding));
}

/** Its last line is ended, so that a recording starts on its own. */
export function tapeTextOf(file: Uint8Array): string {
  return portTextOf(file).replace(/(?<=[^\r\n])$/, '\r\n');
}

function readHostInput(name: string, { files, folder, noteInput }: Workspace): string {
  const path = files.resolve(folder, name);
  noteInput?.(path, '"hostInput"');
  return portTextOf(files.read(path));
}

/** A tape that has no file yet is blank. */
function readTape(name: string, { files, folder }: Workspace): string {
  try {
    return tapeTextOf(files.read(files.resolve(folder, name)));
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return '';
    throw error;
  }
}

function readDisks(config: LaunchConfig, { files, folder, noteInput }: Workspace): DiskOption[] | undefined {
  const disks = (config.disks ?? [])
    .map((disk) => (typeof disk === 'string' ? { path: disk } : disk))
    .map((disk) => ({ ...disk, path: files.resolve(folder, disk.path) }));
  if (disks.length === 0) return undefined;
  return disks.map(({ path, writable, drive }) => {
    const bytes = files.read(path);
    noteInput?.(path, DISK_USE);
    if (writable && disks.filter((other) => files.isSame(other.path, path)).length > 1) {
      throw new Error(`The disk image ${path} is writable, so it can be in only one drive.`);
    }
    return { name: path, bytes, writable, drive };
  });
}
