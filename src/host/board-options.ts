import type { Segment } from '../assembler/program';
import type { Board, BoardOptions } from '../boards/board';
import { cpuModels } from '../cpu/models';
import { readObjectFile } from '../formats/object-file';
import { readDisks } from './disk-files';
import { readFile, resolvePath } from './files';
import { parseAddress, type LaunchConfig } from './launch-config';
import { readPortText, readTape } from './port-files';
import { formatDiagnostic, isError } from './read-program';

/** A ROM that is switched in has an address beyond the processor's own. The board checks that it has a socket. */
const LAST_ROM_ADDRESS = 0xffffff;

/** Turns the launch attributes that are about the board into what it takes: bytes in place of paths. */
export function readBoardOptions(config: LaunchConfig, board: Board, folder: string): BoardOptions {
  const lastAddress = 2 ** cpuModels[board.processors[0].cpu].addressBits - 1;
  return {
    acia: config.acia === undefined ? undefined : parseAddress(config.acia, '"acia"', lastAddress - 1),
    ram: config.ram,
    disks: readDisks(config, folder),
    hostInput: config.hostInput === undefined ? undefined : readPortText(resolvePath(folder, config.hostInput)),
    tape: config.tape === undefined ? undefined : readTape(resolvePath(folder, config.tape)),
    roms: Object.entries(config.roms ?? {}).flatMap(([address, file]) =>
      readRom(resolvePath(folder, file), parseAddress(address, 'An address in "roms"', LAST_ROM_ADDRESS)),
    ),
  };
}

/** A raw image starts at the address. So do records that were made for a programmer, counting from 0 or within a bank. */
function readRom(file: string, address: number): Segment[] {
  const bytes = readFile(file);
  const { segments, diagnostics } = readObjectFile(bytes, file, { address });
  const error = diagnostics.find(isError);
  if (error) throw new Error(formatDiagnostic(error));
  const first = segments.at(0)?.address ?? address;
  const bank = address & ~0xffff;
  const shift = first >= address ? 0 : first + bank >= address ? bank : address;
  return segments.map((segment) => ({ ...segment, address: segment.address + shift }));
}
