import type { ProgramSymbol, SourceLocation } from './program';

export interface SymbolEntry extends SourceLocation {
  /** The name, with its scope if it is local. */
  id: string;
  name: string;
  /** A `variable` comes from SET and may change. */
  kind: 'label' | 'constant' | 'variable';
  /** Undefined while it depends on a symbol that has no value. */
  value: number | undefined;
  /** The number of the statement from which one reading of the source could tell its value. */
  knownFrom: number;
  /** For a constant: whether it was worked out from a label. */
  isAddress?: boolean;
  /** The last pass that defined it. */
  pass: number;
  /** NaN for a new entry, which therefore counts as having moved. */
  valueInLastPass: number | undefined;
}

interface NameRules {
  ignoresCase: boolean;
  blockLocals: boolean;
  /**
   * What bounds the scope of `.name`: ordinary labels, or crasm's CODE. With `loose`, labels do, but a name like `.A`
   * or `A$` that is defined only once is found from anywhere, since most 8-bit assemblers take it as an ordinary name.
   */
  dotScopes: 'labels' | 'loose' | 'code';
}

/** On the 68000, another way to write a label like `.loop`. */
export const BACKSLASH_LABEL = /\\[a-z_]\w*/iy;

const TEMPORARY = /^(\d+|!)$/;

/** Lasts through all passes, so that a forward reference finds the value from the pass before. */
export class SymbolTable {
  pass = 0;
  /** Locals with `@`, `?` or `$` belong to this block of lines. */
  block = 0;
  /** Locals with `.` or like `1$` belong to the last ordinary label. */
  parent = '';
  private blocks = 0;
  private guessed = false;
  private readonly entries = new Map<string, SymbolEntry>();
  private readonly byUpperCase = new Map<string, SymbolEntry>();
  /** Local symbols by bare name; null where there are several. */
  private readonly onlyLocal = new Map<string, SymbolEntry | null>();
  private readonly temporaryCounts = new Map<string, number>();

  constructor(private readonly rules: NameRules) {}

  beginPass(): void {
    this.pass++;
    this.block = this.blocks = 0;
    this.parent = '';
    this.guessed = false;
    this.temporaryCounts.clear();
  }

  /** Returns a symbol that moved if another pass is needed, because this one may have used its old value. */
  endPass(): SymbolEntry | undefined {
    let moved: SymbolEntry | undefined;
    for (const entry of this.entries.values()) {
      if (entry.pass !== this.pass) entry.value = undefined;
      if (entry.value !== entry.valueInLastPass) moved ??= entry;
      entry.valueInLastPass = entry.value;
    }
    return this.guessed ? moved : undefined;
  }

  newBlock(): void {
    this.block = ++this.blocks;
  }

  /** The entry that a definition of `name` here would fill. Its `pass` tells whether that has happened already. */
  entryFor(name: string, kind: SymbolEntry['kind']): SymbolEntry {
    const isTemporary = name.charCodeAt(0) <= 57 && TEMPORARY.test(name);
    if (isTemporary) this.temporaryCounts.set(name, (this.temporaryCounts.get(name) ?? 0) + 1);
    const bare = this.fold(name);
    const isGlobal = this.rules.dotScopes === 'loose' && kind !== 'label' && name[0] === '.';
    const id = isTemporary ? `${name} #${this.temporaryCounts.get(name)}` : isGlobal ? bare : this.scoped(bare);
    if (id === bare && kind === 'label' && this.rules.dotScopes !== 'code') this.parent = id;
    let entry = this.entries.get(id);
    if (entry) return entry;
    entry = { id, name, kind, value: undefined, knownFrom: 0, pass: 0, file: '', line: 0, valueInLastPass: NaN };
    this.entries.set(id, entry);
    if (!this.rules.ignoresCase) this.byUpperCase.set(id.toUpperCase(), entry);
    if (id !== bare || isGlobal) this.onlyLocal.set(bare, this.onlyLocal.has(bare) ? null : entry);
    return entry;
  }

  /** Looks in exact case, then in any. `1 <` and `1 >` name the temporary label `1` before and after this line. */
  find(name: string): SymbolEntry | undefined {
    const id = this.idOf(name);
    const exact = this.entries.get(id);
    if (exact?.pass === this.pass) return exact;
    this.guessed = true;
    const isLive = (entry?: SymbolEntry | null): entry is SymbolEntry => !!entry && entry.pass >= this.pass - 1;
    if (isLive(exact)) return exact;
    const other = this.byUpperCase.get(id.toUpperCase());
    if (isLive(other)) return other;
    const only = this.findLoosely(name);
    return isLive(only) ? only : undefined;
  }

  /** Whether this pass has defined exactly that name yet. */
  isDefined(name: string): boolean {
    return (this.entries.get(this.idOf(name)) ?? this.findLoosely(name))?.pass === this.pass;
  }

  /** Whether the source defines exactly that name anywhere, as far as is known. */
  exists(name: string): boolean {
    if (this.isDefined(name)) return true;
    this.guessed = true;
    return this.entries.get(this.idOf(name))?.pass === this.pass - 1;
  }

  idOf(name: string): string {
    if (name[name.length - 2] !== ' ') return this.scoped(this.fold(name));
    const label = name.slice(0, -2);
    return `${label} #${(this.temporaryCounts.get(label) ?? 0) + (name.endsWith('>') ? 1 : 0)}`;
  }

  toProgramSymbols(): ProgramSymbol[] {
    const symbols: ProgramSymbol[] = [];
    for (const { id, name, kind, value, file, line } of this.entries.values()) {
      if (value === undefined || id.includes(' #')) continue;
      const symbol: ProgramSymbol = { name, value, kind: kind === 'label' ? 'label' : 'constant', file, line };
      if (id.includes(' ') && (name[0] === '.' || !this.findLoosely(name))) symbol.local = true;
      symbols.push(symbol);
    }
    return symbols;
  }

  private findLoosely(name: string): SymbolEntry | null | undefined {
    return this.rules.dotScopes === 'loose' && !/[@?]/.test(name) ? this.onlyLocal.get(this.fold(name)) : undefined;
  }

  private fold(name: string): string {
    return this.rules.ignoresCase ? name.toUpperCase() : name;
  }

  private scoped(name: string): string {
    // Of the characters that may start a name, only "." and the digits come before ":".
    if (name.charCodeAt(0) <= 57 || (this.rules.dotScopes === 'labels' && (name.endsWith('$') || name[0] === '\\')))
      return `${name} ${this.parent}`;
    return this.rules.blockLocals && /[@?$]/.test(name) ? `${name} ${this.block}` : name;
  }
}
