import type { Program, ProgramSymbol } from '../assembler/program';
import type { ServiceCall } from '../boards/monitor-bridge';
import type { CpuModel, Disassembly } from '../cpu/cpu';
import type { AddressSpace } from '../machine/address-space';
import type { Call } from '../machine/call-stack';
import { formatAddress } from '../machine/loader';
import type { Machine } from '../machine/machine';
import type { Processor } from '../machine/processor';
import type { MonitorLink } from './monitor-link';
import { SourceMap } from './source-map';
import { SymbolTable } from './symbol-table';

/** The lines and names of a program or a firmware. */
interface DebugInfo {
  lines: SourceMap;
  symbols: SymbolTable;
}

function debugInfoOf(program: Program | undefined, fileKey: (path: string) => string): DebugInfo {
  const lines = new SourceMap(program?.placements ?? [], fileKey);
  return { lines, symbols: new SymbolTable(program?.symbols ?? [], lines) };
}

/** A label says little of an address further than this beyond it. */
const LABEL_REACH = 256;

/** One processor as the user sees it: the program's registers and calls, whether or not the monitor has them. */
export class Thread {
  /** Whether the editor has stopped within a monitor command, such as one of the user's own, and is following it. */
  followsCommand = false;
  /** Where the program was called, which names the outermost frame. */
  entry: number | undefined = undefined;
  /** The return address of that call, and its place on the stack. */
  entryReturn: { place: number; address: number } | undefined = undefined;
  cyclesAtLastStop = 0;
  readonly program: DebugInfo;
  private firmwareInfo: DebugInfo | undefined = undefined;

  constructor(
    /** From 1. */
    readonly id: number,
    readonly machine: Machine,
    readonly processor: Processor,
    readonly link: MonitorLink | undefined,
    readonly loaded: Program | undefined,
    fileKey: (path: string) => string,
  ) {
    this.program = debugInfoOf(loaded, fileKey);
  }

  get model(): CpuModel {
    return this.processor.model;
  }

  get space(): AddressSpace {
    return this.processor.space;
  }

  get firmware(): DebugInfo {
    return (this.firmwareInfo ??= debugInfoOf(this.link?.bridge.firmware, (path) => path));
  }

  /** Whether the processor is running what the editor follows, rather than the monitor's command handler. */
  get isLive(): boolean {
    return !this.link?.state.inMonitor || this.followsCommand;
  }

  /** Whether the program is at rest in the monitor, whose saved registers are then its own. */
  get isAtPrompt(): boolean {
    return !this.isLive && this.link!.state.hasPrompted;
  }

  /** Whether its monitor is waiting for a command from the console. */
  get hasConsole(): boolean {
    return this.isAtPrompt && !this.link!.state.isResting;
  }

  get address(): number {
    return this.getRegister('pc') & this.space.lastAddress;
  }

  get cycles(): number {
    return this.link?.programCycles ?? this.machine.timeOf(this.processor);
  }

  /** Innermost first. */
  get calls(): Call[] {
    return this.isAtPrompt ? this.link!.suspendedCalls() : this.processor.calls.list();
  }

  getRegister(name: string): number {
    return this.isAtPrompt ? this.link!.bridge.getSavedRegister(name) : this.processor.cpu.getRegister(name);
  }

  /** An action for `History.perform`. */
  registerSetter(name: string, value: number): () => void {
    const { link, processor } = this;
    return this.isAtPrompt
      ? () => link!.bridge.setSavedRegister(name, value)
      : () => processor.cpu.setRegister(name, value);
  }

  inFirmware(address: number = this.processor.address): boolean {
    return this.link?.contains(address & this.space.lastAddress) ?? false;
  }

  infoAt(address: number): DebugInfo {
    return this.inFirmware(address) && !this.program.lines.at(address) ? this.firmware : this.program;
  }

  serviceAt(address: number): ServiceCall | undefined {
    return this.link?.bridge.serviceAt(address, this.isLive && address === this.processor.address);
  }

  disassemble(address: number, nameOf?: (address: number) => string | undefined): Disassembly {
    return this.model.disassemble((at) => this.space.peek(at), address, { nameOf });
  }

  /** The program's symbol, else the monitor's public name, else its firmware's. */
  findSymbol(name: string): Pick<ProgramSymbol, 'value' | 'kind'> | undefined {
    const own = this.program.symbols.find(name, this.address);
    if (own) return own;
    const published = this.link?.monitor.symbols.find((symbol) => symbol.name.toLowerCase() === name.toLowerCase());
    return published ? { value: published.value, kind: 'constant' } : this.firmware.symbols.find(name, this.address);
  }

  labelAt(address: number): string | undefined {
    return this.infoAt(address).symbols.labelAt(address);
  }

  /** Such as `buffer+3`, for an address within the program or the firmware. */
  nameOf(address: number): string | undefined {
    const { lines, symbols } = this.infoAt(address);
    const label = symbols.labelBefore(address);
    if (!label || label.value === address) return label?.name;
    const isNear = address - label.value < LABEL_REACH || symbols.variableAt(address) !== undefined;
    return isNear && lines.at(address) ? `${label.name}+${address - label.value}` : undefined;
  }

  formatAddress(address: number): string {
    return formatAddress(this.processor, address);
  }

  /** Such as `$2003 (buffer+3)`. */
  describeAddress(address: number): string {
    const name = this.nameOf(address);
    return `${this.formatAddress(address)}${name ? ` (${name})` : ''}`;
  }
}
