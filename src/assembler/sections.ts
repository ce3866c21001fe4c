import type { SymbolTable } from './symbols';

/** The part of a pass that sections move about. */
interface Counter {
  address: number;
  readonly addressBeforeOrg: number;
  readonly offsetsOnly: boolean;
  readonly symbols: SymbolTable;
  define(name: string, kind: 'constant', value: number): unknown;
}

/**
 * Lays out sections as a linker would for one module: each starts where the one before it finally ends.
 * Those ends are kept as hidden symbols, so that the passes go on until they have settled.
 */
export class Sections {
  /** The address at which each section will go on. */
  private readonly addresses = new Map<string, number>();
  /** The source starts in the section that EASy68K calls 0. */
  private current = '0';
  private lastInChain = this.current;

  constructor(private readonly pass: Counter) {}

  /** A new section that is `absolute` starts at address 0, and takes no room from the others. */
  enter(name: string, absolute = false): void {
    const { pass, addresses } = this;
    addresses.set(this.current, pass.address);
    this.current = name.toUpperCase();
    if (addresses.has(this.current) || absolute) return void (pass.address = addresses.get(this.current) ?? 0);
    pass.address = pass.symbols.find(endOf(this.lastInChain))?.value ?? addresses.get(this.lastInChain)!;
    this.lastInChain = this.current;
  }

  finish(): void {
    const { pass, addresses } = this;
    if (addresses.size === 0) return;
    addresses.set(this.current, pass.offsetsOnly ? pass.addressBeforeOrg : pass.address);
    for (const [name, address] of addresses) pass.define(endOf(name), 'constant', address);
  }
}

function endOf(section: string): string {
  return `SECTION #${section.replace(/[@?$]/g, '_')}`;
}
