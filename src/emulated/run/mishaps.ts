import type { SourceLocation } from '../../assembler/program';
import type { EntryKind } from '../../cpu/cpu';
import type { ExceptionFilter } from '../../debugger/exception-filters';
import { PROGRAM_ENDED } from '../../debugger/stop';
import type { EmulatedStop, EmulatedThread } from '../emulated-thread';
import { hasHandler } from './endings';

const MOST_UNWRITTEN_NOTES = 20;

type Details = Pick<EmulatedStop, 'title' | 'description' | 'address'>;

/** Notes what goes wrong during an instruction: exceptions, writes to ROM, and what the board says of it. */
export class Mishaps {
  private pending: { stop: EmulatedStop; filter?: ExceptionFilter } | undefined = undefined;
  private readonly warned = new Set<string>();
  private readonly readers = new Set<number>();

  /** @param warnsOfRomWrites whether one that is not to stop the program is worth a warning */
  constructor(
    private readonly thread: EmulatedThread,
    private readonly filters: ReadonlySet<ExceptionFilter>,
    private readonly log: (text: string, location?: SourceLocation) => void,
    private readonly warnsOfRomWrites: boolean,
  ) {
    thread.space.onRomWrite = (address) => this.noteRomWrite(address);
    thread.processor.onException = (kind) => this.noteException(kind);
  }

  get isPending(): boolean {
    return this.pending !== undefined;
  }

  take(): EmulatedStop | undefined {
    const stop = this.pending?.stop;
    this.pending = undefined;
    return stop;
  }

  /** The interrupt turned out to be the monitor's own, for stepping. */
  forgetInterrupt(): void {
    if (this.pending?.filter === 'interrupts') this.pending = undefined;
  }

  /** The board has ended the program in its own way. */
  halt(reason: string, isFault: boolean): void {
    const { thread } = this;
    const address = this.instruction;
    const stop: EmulatedStop = isFault
      ? { thread, reason: 'exception', title: 'The program has halted', description: reason, address }
      : { thread, reason: 'end', description: `${PROGRAM_ENDED} (${reason})`, address };
    this.pending = { stop };
  }

  /** Says something once, on the line that is running. A monitor knows its own board, and is not warned of. */
  warn(message: string, key: string = message): void {
    const { thread, instruction } = this;
    const location = thread.inFirmware(instruction) ? undefined : thread.locationAt(instruction);
    const isProgram =
      location || (!thread.inFirmware(instruction) && thread.space.regionAt(instruction)?.kind === 'ram');
    if (!isProgram || this.warned.has(key)) return;
    this.warned.add(key);
    this.log(`warning: ${location ? '' : `At ${thread.formatAddress(instruction)}: `}${message}`, location);
  }

  /** One note is enough for an instruction, which may go on to read a whole table. */
  noteUnwrittenRead(target: number): void {
    const { thread, instruction: address } = this;
    const description = `The program read ${thread.describeAddress(target)}, which nothing has loaded or written. On a real board it could hold anything.`;
    if (this.filters.has('unwritten'))
      return this.raise('unwritten', { title: 'Unwritten memory', description, address });
    if (this.readers.size === MOST_UNWRITTEN_NOTES || this.readers.has(address)) return;
    const isLast = this.readers.add(address).size === MOST_UNWRITTEN_NOTES;
    const location = thread.locationAt(address);
    const place = location ? '' : `At ${thread.formatAddress(address)}: `;
    this.log(`note: ${place}${description}${isLast ? ' No more such reads will be noted.' : ''}`, location);
  }

  private get instruction(): number {
    return this.thread.processor.cpu.instructionAddress & this.thread.space.lastAddress;
  }

  private noteRomWrite(target: number): void {
    const { thread, instruction: address } = this;
    // Monitors, the user's own too, write to ROM to find out what is there.
    if (thread.inFirmware(address) || thread.space.regionAt(address)?.kind !== 'ram') return;
    const region = thread.space.regionAt(target)?.name ?? 'ROM';
    const description = `The program wrote to ${thread.formatAddress(target)}, which is in the ${region}.`;
    if (this.warnsOfRomWrites) this.warn(description, 'romWrite');
    else this.raise('romWrite', { title: 'Write to ROM', description, address });
  }

  private noteException(kind: EntryKind): void {
    const { thread } = this;
    const filter = kind === 'interrupt' ? 'interrupts' : 'illegal';
    const isWanted = kind !== 'trap' && this.filters.has(filter);
    if (thread.bridge && !isWanted) return;
    const { model, processor, space } = thread;
    const [{ vector, site }] = processor.calls.list(1);
    const address = site & space.lastAddress;
    if (!thread.bridge && !hasHandler(thread, vector)) {
      const description = model.explainException(processor.cpu, (at, size) => space.peekNumber(at, size), vector);
      return this.raise(undefined, { title: model.describeVector(vector).name, description, address });
    }
    if (!isWanted) return;
    const { name: title, cause = title } = model.describeVector(vector);
    if (kind === 'interrupt') {
      this.raise(filter, {
        title,
        description: `${title} interrupted the program at ${thread.describeAddress(address)}`,
      });
    } else if (!thread.inFirmware(address) && space.regionAt(address)?.kind !== 'rom') {
      this.raise(filter, { title, description: cause, address });
    }
  }

  private raise(filter: ExceptionFilter | undefined, details: Details): void {
    const { thread } = this;
    if (this.pending || (filter && !this.filters.has(filter))) return;
    if (!thread.isLive || thread.link?.resumedBy === 'trace') return;
    this.pending = { stop: { thread, reason: 'exception', ...details }, filter };
    thread.machine.requestHalt();
  }
}
