import { assemble as assembleSource } from './assembler/assemble';
import type * as assembler from './assembler/program';
import { isBoardFileName } from './assembler/settings-comment';
import type { BoardOptions } from './boards/board';
import { findBoard } from './boards/boards';
import { createBoard } from './boards/create-board';
import type { BoardDescription } from './boards/described/description';
import { includesFor } from './boards/equates';
import { readSRecords } from './formats/srecords';
import { readGivenBoard } from './launch/given-board';
import { loadSegments } from './machine/loader';
import type { Machine as Hardware } from './machine/machine';
import { Mark } from './machine/processor';

// The assembler knows more than this, for the debugger and the editor. What is named here is what stays the same.
export type AssembleOptions = Pick<
  assembler.AssembleOptions,
  'cpu' | 'dialect' | 'fileName' | 'defines' | 'includePaths' | 'readFile' | 'listDirectory'
> & {
  /** A board file or its object, whose addresses the monitor's include is then to have. */
  board?: string | BoardDescription;
};
export type Program = Pick<assembler.Program, 'cpu' | 'dialect' | 'segments' | 'diagnostics' | 'symbols' | 'entry'>;
export type { Diagnostic, ProgramSymbol, Segment } from './assembler/program';
export type { BoardDescription };

export interface MachineOptions extends BoardOptions {
  /** A board's name, the path of a board file, or the object that such a file holds. */
  board: string | BoardDescription;
  /** Reads a board file, and the files of its ROMs. */
  readFile?: AssembleOptions['readFile'];
}

export interface RunOptions {
  maxCycles?: number;
  /** Stops when this address is next reached. If the machine is there already, it moves on first. */
  until?: number;
}

/** An emulated board. Memory and registers are those of its main processor. */
export interface Machine {
  readonly cycles: number;
  /** Loads a program or S-record text into RAM and ROM sockets. Throws if it has errors or does not fit. */
  load(program: Pick<Program, 'segments'> | string): void;
  reset(): void;
  /** Reads a byte, with no effect on any device. */
  peek(address: number): number;
  /** Writes a byte as the processor would, so ROM stays as it is. */
  poke(address: number, byte: number): void;
  getRegister(name: string): number;
  setRegister(name: string, value: number): void;
  /** Runs one instruction, with any exception that it raises, and returns its cycles. Throws at an illegal opcode. */
  step(): number;
  /** `idle` means that nothing will change until a key arrives. Throws at an illegal opcode. */
  run(options?: RunOptions): 'address' | 'idle' | 'limit';
  /** Sends bytes to the console, one character each. */
  type(text: string): void;
  /** The output since the last call, of the console or, where the board has one, the printer. */
  takeOutput(port?: 'console' | 'printer'): string;
  /** One of the `disks`, by its place in that list, with what the machine has written to it. */
  diskImage(index: number): Uint8Array;
}

/** Assembles source text or bytes. Faults in the source come back as `diagnostics`. */
export function assemble(source: string | Uint8Array, { board, ...options }: AssembleOptions = {}): Program {
  const described =
    board !== undefined && !isBoardName(board) ? readGivenBoard(board, options.readFile).board : undefined;
  const { cpu, dialect, segments, diagnostics, symbols, entry } = assembleSource(source, {
    ...includesFor(described),
    cpu: described?.processors[0].cpu,
    ...options,
  });
  return { cpu, dialect, segments, diagnostics, symbols, entry };
}

/** A board that is powered on, with RAM zero and nothing run yet. */
export function createMachine({ board, readFile, ...options }: MachineOptions): Machine {
  const given = isBoardName(board)
    ? { board: findBoard(String(board)), roms: () => [] }
    : readGivenBoard(board, readFile);
  const hardware = createBoard(given.board, { ...options, roms: [...given.roms(), ...(options.roms ?? [])] });
  const [processor] = hardware.processors;
  return {
    get cycles() {
      return hardware.cycles;
    },
    load: (program) => loadSegments(processor, segmentsOf(program)),
    reset: () => hardware.reset(),
    peek: (address) => processor.space.peek(address),
    poke: (address, byte) => void processor.space.poke(address, byte),
    getRegister: (name) => processor.cpu.getRegister(name.toLowerCase()),
    setRegister: (name, value) => processor.cpu.setRegister(name.toLowerCase(), value),
    step: () => step(hardware),
    run: (runOptions = {}) => run(hardware, runOptions),
    type: (text) => hardware.type(text),
    takeOutput: (port = 'console') => hardware.outputs.find(({ name }) => name === port)?.take() ?? '',
    diskImage(index) {
      if (!hardware.disks[index]) throw new Error(`There is no disk image ${index}.`);
      return hardware.disks[index].image();
    },
  };
}

function isBoardName(board: string | BoardDescription): boolean {
  return typeof board === 'string' && !isBoardFileName(board);
}

function segmentsOf(program: (Pick<Program, 'segments'> & Partial<Program>) | string): assembler.Segment[] {
  const { segments, diagnostics = [] } = typeof program === 'string' ? readSRecords(program, 'S-records') : program;
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new Error(`${error.file}:${error.line}:${error.column}: ${error.message}`);
  return segments;
}

function step(hardware: Hardware): number {
  const start = hardware.cycles;
  do {
    if (hardware.step() === 'fault') throw new Error(hardware.active.cpu.fault);
  } while (hardware.active !== hardware.processors[0]);
  return hardware.cycles - start;
}

function run(hardware: Hardware, { maxCycles = Infinity, until }: RunOptions): 'address' | 'idle' | 'limit' {
  const [processor] = hardware.processors;
  const limit = hardware.position + maxCycles * hardware.processors.length;
  if (until !== undefined) processor.setMark(until, Mark.until, true);
  try {
    if (processor.address === until && maxCycles > 0) step(hardware);
    const pause = hardware.advance(limit);
    if (pause === 'fault') throw new Error(hardware.active.cpu.fault);
    if (processor.address === until && !processor.cpu.waiting) return 'address';
    return pause === 'idle' ? 'idle' : 'limit';
  } finally {
    if (until !== undefined) processor.setMark(until, Mark.until, false);
  }
}
