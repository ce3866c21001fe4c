import type { Board, BoardOptions } from '../boards/board';
import { cpuModels } from '../cpu/models';
import { readDisks } from './disk-files';
import { resolvePath } from '../platform/files';
import { parseAddress, type LaunchConfig } from './launch-config';
import { readPortText, readTape } from './port-files';

/** Turns the launch attributes that are about the board, apart from `roms`, into what it takes: bytes in place of paths. */
export function readBoardOptions(config: LaunchConfig, board: Board, folder: string): BoardOptions {
  const lastAddress = 2 ** cpuModels[board.processors[0].cpu].addressBits - 1;
  return {
    acia: config.acia === undefined ? undefined : parseAddress(config.acia, '"acia"', lastAddress - 1),
    baud: config.baud,
    ram: config.ram,
    display: config.display,
    disks: readDisks(config, folder),
    hostInput: config.hostInput === undefined ? undefined : readPortText(resolvePath(folder, config.hostInput)),
    tape: config.tape === undefined ? undefined : readTape(resolvePath(folder, config.tape)),
  };
}
