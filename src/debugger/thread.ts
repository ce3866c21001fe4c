import type { Placement, Program, ProgramSymbol, SourceLocation } from '../assembler/program';
import type { Monitor } from '../boards/board';
import type { MonitorBridge, ServiceCall } from '../boards/monitor-bridge';
import type { CpuModel, Disassembly } from '../cpu/cpu';
import type { AddressSpace } from '../machine/address-space';
import type { Call } from '../machine/call-stack';
import { isInRanges } from '../machine/memory-map';
import { dollarHex } from '../text/hex';
import type { Input } from './input';
import { debugInfoOf, type DebugInfo } from './program/debug-info';
import { Flow } from './program/flow';
import { likeliestAt } from './program/overlays';

/** Memory as the debugger may look at it. */
export type Memory = Pick<AddressSpace, 'lastAddress' | 'peek' | 'peekNumber' | 'regionAt' | 'map' | 'remember'>;

/** A label says little of an address further than this beyond it. */
const LABEL_REACH = 256;

/** One processor as the user sees it: the program's registers, calls, lines and names. */
export abstract class Thread {
  abstract readonly space: Memory;
  abstract readonly name: string;
  abstract readonly monitor: Monitor | undefined;
  abstract readonly bridge: MonitorBridge | undefined;
  /** Innermost first. */
  abstract readonly calls: Call[];
  /** Undefined on a real board, which counts none. */
  abstract readonly cycles: number | undefined;
  abstract readonly cyclesSinceLastStop: number | undefined;
  /** Where the program was called, which names the outermost frame. */
  abstract readonly entry: number | undefined;
  /** The return address of that call, and its place on the stack. */
  abstract readonly entryReturn: { place: number; address: number } | undefined;
  readonly program: DebugInfo;
  readonly flow: Flow = new Flow(this);
  readonly peek = (address: number): number => this.space.peek(address);
  private firmwareInfo: DebugInfo | undefined = undefined;

  constructor(
    /** From 1. */
    readonly id: number,
    readonly model: CpuModel,
    readonly loaded: Program | undefined,
    fileKey: (path: string) => string,
  ) {
    this.program = debugInfoOf(loaded, 2 ** model.addressBits - 1, fileKey);
  }

  abstract getRegister(name: string): number;
  abstract registerInput(name: string, value: number): Input;
  /** Where the byte that is now at this address was when the program was loaded. Banks may have been switched since. */
  abstract homeOf(address: number): number | undefined;

  /** Whether a view may look at this address unasked. */
  canRead(_address: number): boolean {
    return true;
  }

  /** The reason, if a breakpoint of this kind cannot be set there. */
  whyNoBreakpointAt(_address: number, _kind: 'code' | 'data' = 'code'): string | undefined {
    return undefined;
  }

  get firmware(): DebugInfo {
    return (this.firmwareInfo ??= debugInfoOf(this.bridge?.firmware, this.space.lastAddress, (path) => path));
  }

  get address(): number {
    return this.getRegister('pc') & this.space.lastAddress;
  }

  get pointerSize(): number {
    return this.model.registers.find(({ role }) => role === 'pc')!.bits / 8;
  }

  /** A pointer as the bus sees it. Bits that no pointer has are kept, so that it is still outside memory. */
  onBus(pointer: number): number {
    return this.pointerSize * 8 > this.model.addressBits ? pointer & this.space.lastAddress : pointer;
  }

  /** The monitor's code, and what it keeps in its own RAM. */
  inFirmware(pointer: number): boolean {
    const address = pointer & this.space.lastAddress;
    return this.bridge !== undefined && (this.bridge.contains(address) || isInRanges(this.monitor!.workAreas, address));
  }

  infoAt(address: number): DebugInfo {
    return this.inFirmware(address) && !this.program.lines.at(address) ? this.firmware : this.program;
  }

  /** The line whose bytes are at this address now. */
  lineAt(address: number): Placement | undefined {
    const { lines, overlays } = this.infoAt(address);
    const overlay = likeliestAt(overlays, address, this.peek);
    if (overlay) return overlay.placements.findLast((each) => each.address <= address);
    const home = this.homeOf(address);
    const line = home === undefined ? undefined : lines.at(home);
    if (!line || !overlays.some(({ placements }) => placements.includes(line))) return line;
    const resident = lines.placements.filter((each) => each.address <= home! && home! < each.address + each.size);
    return resident.findLast((each) => !overlays.some(({ placements }) => placements.includes(each)));
  }

  locationAt(address: number): SourceLocation | undefined {
    return this.infoAt(address).lines.locationOf(this.lineAt(address));
  }

  /** @param atPc whether the processor is about to make the call */
  serviceAt(address: number, atPc: boolean = address === this.address): ServiceCall | undefined {
    const call = this.bridge?.services.serviceAt(address, atPc);
    const isOwnTrap = call && this.program.lines.at(address)?.kind === 'code' && this.model.haltAt(this.peek, address);
    return isOwnTrap && !this.flow.hasCodeByte(address) ? undefined : call;
  }

  /** Every address in the program at which an instruction may start. */
  *instructionAddresses(): Generator<number> {
    const { placements } = this.program.lines;
    const spans = placements.length > 0 ? [] : (this.loaded?.segments ?? []);
    for (const { address, kind, isText } of placements) if (kind !== 'reserved' && !isText) yield address;
    for (const { address, bytes } of spans)
      for (let offset = 0; offset < bytes.length; offset += this.model.alignment) yield address + offset;
  }

  disassemble(address: number, nameOf?: (address: number) => string | undefined): Disassembly {
    return this.model.disassemble(this.peek, address, { nameOf });
  }

  /** With labels, and a monitor's service by its name. */
  instructionText(address: number): string {
    const { mnemonic, operands } = this.disassemble(address, (target) => this.labelAt(target));
    return this.serviceAt(address)?.text ?? `${mnemonic} ${operands}`.trimEnd();
  }

  /** The program's symbol, else the monitor's public name, else its firmware's. */
  findSymbol(name: string): Pick<ProgramSymbol, 'value' | 'kind'> | undefined {
    const own = this.program.symbols.find(name, this.address);
    if (own) return own;
    const published = this.monitor?.symbols.find((symbol) => symbol.name.toLowerCase() === name.toLowerCase());
    return published ? { value: published.value, kind: 'constant' } : this.firmware.symbols.find(name, this.address);
  }

  labelAt(address: number): string | undefined {
    const { symbols, overlays } = this.infoAt(address);
    const isShared = overlays.some(({ address: start, bytes }) => address >= start && address < start + bytes.length);
    if (!isShared) return symbols.labelAt(this.homeOf(address) ?? -1);
    const line = this.lineAt(address);
    return line && symbols.labelAt(address, line);
  }

  /** The nearest label at or below an address, local ones apart, and how far below it is. */
  labelBefore(address: number): { name: string; offset: number } | undefined {
    const home = this.lineAt(address)?.address === address ? address : (this.homeOf(address) ?? -1);
    const label = this.infoAt(address).symbols.labelBefore(home);
    const name = label && this.labelAt(address - (home - label.value));
    return name === undefined ? undefined : { name, offset: home - label!.value };
  }

  /** Such as `buffer+3`, for an address within the program or the firmware. */
  nameOf(address: number): string | undefined {
    const label = this.labelBefore(address);
    if (!label || label.offset === 0) return label?.name;
    const isNear = label.offset < LABEL_REACH || this.infoAt(address).symbols.variableAt(address) !== undefined;
    return isNear && this.lineAt(address) ? `${label.name}+${label.offset}` : undefined;
  }

  formatAddress(address: number): string {
    return dollarHex(address, this.model.addressBits / 4);
  }

  /** Such as `$2003 (buffer+3)`. */
  describeAddress(address: number): string {
    const name = this.nameOf(address);
    return `${this.formatAddress(address)}${name ? ` (${name})` : ''}`;
  }
}
