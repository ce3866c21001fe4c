import type { Placement, ProgramSymbol } from '../../assembler/program';
import { countUpTo, type SourceMap } from './source-map';

/** A label on data or reserved space, with the unlabelled data that follows it. */
export interface ProgramVariable {
  name: string;
  address: number;
  size: number;
  itemSize: number;
  isText: boolean;
  /** For an instance of a STRUCT. Each has its whole name, such as `player.x`. */
  fields?: readonly ProgramVariable[];
}

/** The names of one program or firmware. */
export class SymbolTable {
  private readonly byName = new Map<string, ProgramSymbol[]>();
  private readonly labelsByAddress = new Map<number, ProgramSymbol[]>();
  private readonly labels: ProgramSymbol[];
  private readonly globalLabels: ProgramSymbol[];
  private knownVariables: ProgramVariable[] | undefined;

  constructor(
    readonly symbols: readonly ProgramSymbol[],
    private readonly lines: SourceMap,
  ) {
    for (const symbol of symbols) {
      const key = symbol.name.toLowerCase();
      (this.byName.get(key) ?? this.byName.set(key, []).get(key)!).push(symbol);
      if (symbol.kind !== 'label') continue;
      const others = this.labelsByAddress.get(symbol.value) ?? [];
      this.labelsByAddress.set(symbol.value, symbol.local ? [...others, symbol] : [symbol, ...others]);
    }
    this.labels = [...this.labelsByAddress.values()].map(([label]) => label).sort((a, b) => a.value - b.value);
    this.globalLabels = this.labels.filter(({ local }) => !local);
  }

  /** By its exact name, else in any case. Of several local labels, the one nearest to `address`. */
  find(name: string, address: number = 0): ProgramSymbol | undefined {
    const candidates = this.byName.get(name.toLowerCase()) ?? this.findQualified(name);
    const exact = candidates.filter((symbol) => symbol.name === name);
    const routine = this.labelBefore(address);
    const distance = ({ value }: ProgramSymbol): number =>
      Math.abs(value - address) + (this.labelBefore(value) === routine ? 0 : 2 ** 32);
    return (exact.length > 0 ? exact : [...candidates]).sort((a, b) => distance(a) - distance(b))[0];
  }

  /** @param line where overlays share the address, the line that is there now */
  labelAt(address: number, line?: Placement): string | undefined {
    const labels = this.labelsByAddress.get(address) ?? [];
    const above = line && labels.filter((each) => each.file === line.file && each.line <= line.line);
    return (above ? above.sort((a, b) => b.line - a.line) : labels).at(0)?.name;
  }

  /** The nearest label at or below an address, local ones apart. */
  labelBefore(address: number): ProgramSymbol | undefined {
    return this.globalLabels[countUpTo(this.globalLabels, address, ({ value }) => value) - 1];
  }

  get variables(): readonly ProgramVariable[] {
    return (this.knownVariables ??= this.labels.flatMap((label) => this.variableOf(label) ?? []));
  }

  variableAt(address: number): ProgramVariable | undefined {
    const variable = this.variables[countUpTo(this.variables, address, (each) => each.address) - 1];
    return variable && address < variable.address + variable.size ? variable : undefined;
  }

  /** A field of an instance of a STRUCT, by its whole name. */
  findField(name: string): ProgramVariable | undefined {
    const symbol = name.includes('.') ? this.find(name) : undefined;
    const within = (variable?: ProgramVariable): ProgramVariable[] =>
      (variable?.fields ?? []).flatMap((field) => [field, ...within(field)]);
    return symbol && within(this.variableAt(symbol.value)).find((field) => field.name === symbol.name);
  }

  /** A local label is known from anywhere by its routine's name and its own, such as `print.count`. */
  private qualified({ name, value, local }: ProgramSymbol): string {
    const routine = local && this.labelBefore(value)?.name;
    return routine ? `${routine}.${name.replace(/^\./, '')}` : name;
  }

  private findQualified(name: string): ProgramSymbol[] {
    if (!name.includes('.')) return [];
    return this.labels.filter((label) => label.local && this.qualified(label).toLowerCase() === name.toLowerCase());
  }

  private variableOf(label: ProgramSymbol): ProgramVariable | undefined {
    const [name, address] = [this.qualified(label), label.value];
    const first = this.lines.at(address);
    if (!first || first.kind === 'code' || first.address !== address) return undefined;
    if (first.fields) return structureOf(name, address, first.size, first.fields);
    const parts: Placement[] = [first];
    let end = address + first.size;
    for (let next = this.lines.at(end); next?.kind === first.kind; next = this.lines.at(end)) {
      if (next.address !== end || this.labelsByAddress.has(end)) break;
      parts.push(next);
      end += next.size;
    }
    const size = end - address;
    const isText = parts.some((part) => part.isText);
    const declared = parts.every((part) => part.itemSize === first.itemSize) ? (first.itemSize ?? 1) : 1;
    // RMB 2 is how a 16-bit variable is written.
    const itemSize = first.kind === 'reserved' && size === 2 ? 2 : size % declared === 0 && !isText ? declared : 1;
    return { name, address, size, itemSize, isText };
  }
}

/** A field reaches to the next one. */
function structureOf(
  name: string,
  address: number,
  size: number,
  all: NonNullable<Placement['fields']>,
): ProgramVariable {
  const own = all.filter((field) => !all.some((outer) => field.name.startsWith(`${outer.name}.`)));
  const fields = own.flatMap((field, index) => {
    const end = own.slice(index).find(({ offset }) => offset > field.offset)?.offset ?? size;
    const inner = all
      .filter((each) => each.name.startsWith(`${field.name}.`))
      .map((each) => ({ name: each.name.slice(field.name.length + 1), offset: each.offset - field.offset }));
    return end > field.offset
      ? structureOf(`${name}.${field.name}`, address + field.offset, end - field.offset, inner)
      : [];
  });
  const isWord = size === 2 && fields.length === 0;
  return {
    name,
    address,
    size,
    itemSize: isWord ? 2 : 1,
    isText: false,
    fields: fields.length > 0 ? fields : undefined,
  };
}
