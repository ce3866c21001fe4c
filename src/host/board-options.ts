import type { Segment } from '../assembler/program';
import type { Board, BoardOptions } from '../boards/board';
import { cpuModels } from '../cpu/models';
import { readObjectFile } from '../formats/object-file';
import { readFile, resolvePath } from './files';
import { parseAddress, type LaunchConfig } from './launch-config';
import { readPortText, readTape } from './port-files';
import { formatDiagnostic, isError } from './read-program';

/** Turns the launch attributes that are about the board into what it takes: bytes in place of paths. */
export function readBoardOptions(config: LaunchConfig, board: Board, folder: string): BoardOptions {
  const lastAddress = 2 ** cpuModels[board.processors[0].cpu].addressBits - 1;
  return {
    acia: config.acia === undefined ? undefined : parseAddress(config.acia, '"acia"', lastAddress - 1),
    ram: config.ram,
    hostInput: config.hostInput === undefined ? undefined : readPortText(resolvePath(folder, config.hostInput)),
    tape: config.tape === undefined ? undefined : readTape(resolvePath(folder, config.tape)),
    roms: Object.entries(config.roms ?? {}).flatMap(([address, file]) =>
      readRom(resolvePath(folder, file), parseAddress(address, 'An address in "roms"', lastAddress)),
    ),
  };
}

/** A raw image starts at the address. So do records that were made for a programmer, counting from 0. */
function readRom(file: string, address: number): Segment[] {
  const bytes = readFile(file);
  const { segments, diagnostics } = readObjectFile(bytes, file, { address });
  const error = diagnostics.find(isError);
  if (error) throw new Error(formatDiagnostic(error));
  const shift = segments[0]?.address < address ? address : 0;
  return segments.map((segment) => ({ ...segment, address: segment.address + shift }));
}
