import type { AssembledLine, Diagnostic } from '../../assembler/program';
import type { Analysis } from '../model/analysis';
import { fieldOf, keywordOf } from '../model/text';

const MOST_HINTS = 100;
/** Instructions that take a value and could have taken an immediate one. */
const TAKES_VALUE = /^((LD|CMP|ADD|ADC|SUB|SBC|AND|OR|EOR|BIT)A?[ABDXYUS]?|CPX|MOVEA?|(MUL|DIV)[SU])$/;
const LOADS_POINTER = /^(LD[XYUS]|CMP[XYU]|CPX)$/;
/** A lone name or decimal number, as the source of the instruction. */
const PLAIN_SOURCE = /^([AB]\s+)?([\w.]+|'.'?)(?=$|,\w+$)/i;
/** A table of so many words is not one pointer. */
const LEAST_TABLE_ITEMS = 3;

interface Use {
  line: AssembledLine;
  name: string;
  column: number;
  /** On the 68000, what follows the comma. */
  destination: string;
}

/** Instructions that read memory where the number or address itself was probably meant. */
export function forgottenHashes(analysis: Analysis): Diagnostic[] {
  const { lines = [], symbols, cpu } = analysis.program;
  const code = lines.filter(({ isCode, operand }) => isCode && operand);
  const uses = new Map(code.flatMap((line) => useIn(line, cpu === '68000') ?? []).map((use) => [use.line, use]));
  // What is stored to, or has its address taken, is a variable.
  const otherwiseUsed = new Set(
    code.flatMap((line) => {
      const [keyword, operand] = [keywordOf(line), fieldOf(line, line.operand)];
      const written = TAKES_VALUE.test(keyword) ? (cpu === '68000' ? operand.split(',').at(-1)! : '') : operand;
      return written.toUpperCase().match(/\$?[\w.]+/g) ?? [];
    }),
  );
  const byName = new Map(symbols.map((symbol) => [symbol.name.toUpperCase(), symbol]));
  const valueOf = (name: string): number =>
    byName.get(name.toUpperCase())?.value ?? Number(name.replace(/^\$/, '0x').replace(/\.[BWL]$/i, ''));
  const variables = new Set([...otherwiseUsed].map(valueOf));

  const hints: Diagnostic[] = [];
  for (const use of uses.values()) {
    const { line, name, column } = use;
    if (line.expandedFrom || hints.length === MOST_HINTS || variables.has(valueOf(name) || 0.5)) continue;
    const symbol = byName.get(name.toUpperCase());
    const definition = symbol && analysis.lineAt(symbol);
    const message =
      symbol?.kind === 'label'
        ? tableHint(analysis, use, symbol.value)
        : numberHint(analysis, use, definition ? fieldOf(definition, definition.operand) : name, variables);
    const place = { file: line.file, line: line.line, column, endColumn: column + name.length };
    if (message) hints.push({ severity: 'warning', message, ...place, code: 'forgotten-hash' });
  }
  return hints;
}

function useIn(line: AssembledLine, hasDestination: boolean): Use | undefined {
  const operand = fieldOf(line, line.operand);
  const match = TAKES_VALUE.test(keywordOf(line)) ? PLAIN_SOURCE.exec(operand) : null;
  if (!match || operand.includes(',', match[0].length) !== hasDestination) return undefined;
  const column = line.operand!.column + (match[1]?.length ?? 0);
  return { line, name: match[2], column, destination: operand.slice(match[0].length + 1) };
}

/** Addresses are written in hex, so a decimal number or a character where the program has nothing is a value. */
function numberHint({ program }: Analysis, use: Use, written: string, variables: Set<number>): string | undefined {
  const isCharacter = /^'.'?$/.test(written);
  const value = isCharacter ? written.charCodeAt(1) : /^\d+$/.test(written) ? Number(written) : undefined;
  if (value === undefined || variables.has(value)) return undefined;
  const isInProgram = program.placements.some(
    ({ address, size, kind }) => kind !== 'code' && value >= address && value < address + size,
  );
  // The 68000's vectors are read into address registers, and a larger number may be a device's address.
  const isAddress = /^(A\d|SP)$/i.test(use.destination) || value >= (program.cpu === '68000' ? 0x10000 : 0x1000);
  if (isInProgram || isAddress) return undefined;
  return `This reads the memory at address ${value}. For the value itself, write #${use.name}`;
}

/** Text or a table, loaded into a pointer. */
function tableHint({ program, model }: Analysis, use: Use, address: number): string | undefined {
  const isWide = program.cpu === '68000';
  if (!(isWide ? /^A\d$/i.test(use.destination) : LOADS_POINTER.test(keywordOf(use.line)))) return undefined;
  const data = program.placements.find((each) => each.address === address && each.kind !== 'code');
  const pointerSize = isWide ? 4 : 2;
  if (!data || data.size <= pointerSize || !/^(LD|MOVE)/.test(keywordOf(use.line))) return undefined;
  const itemSize = data.itemSize ?? 1;
  const isTable = data.isText || data.size >= LEAST_TABLE_ITEMS * (data.kind === 'reserved' ? pointerSize : itemSize);
  // A table of pointers has one as its first item.
  const bytes = program.lines!.find((each) => each.address === address && each.bytes?.length)?.bytes ?? [];
  const first = [...bytes.slice(0, pointerSize)].reduce((sum, byte) => sum * 256 + byte, 0) % 2 ** model.addressBits;
  const isPointer =
    itemSize === pointerSize &&
    (data.kind === 'reserved' ||
      program.placements.some((each) => first - each.address >= 0 && first - each.address < each.size));
  if (!isTable || isPointer) return undefined;
  return `This loads the first ${pointerSize} bytes of ${use.name}. For its address, write #${use.name}`;
}
