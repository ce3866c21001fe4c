import { inferCpu, readSourceSettings } from '../../assembler/detect';
import { LIMITS } from '../../assembler/limits';
import type { Diagnostic, Placement, ProgramSymbol, Segment, SourceLocation } from '../../assembler/program';
import { mergeSegments } from '../../assembler/segments';
import type { CpuName } from '../../cpu/cpu';
import { decodeText, splitLines } from '../../text/decode';
import { dollarHex } from '../../text/hex';
import { baseName, withoutExtension } from '../../text/paths';
import { byteAt, segmentAt } from '../records';
import type { ListedStatement } from './align';
import { a09, asm6809, crasm, lwasm, mon68, motorola } from './eight-bit-formats';
import { type FileAccess, findSources, type Sources } from './find-sources';
import { easy68k, oldVasm, vasm } from './m68000-formats';
import { parseStatement } from './outline';
import type { ListingFormat } from './rows';

interface ListingInfo {
  /** The assembler that wrote it; undefined if it is no listing that is known. */
  assembler?: string;
  /** What its source text shows: the processor, the board that a comment names, and the label after END. */
  cpu?: CpuName;
  board?: string;
  entry?: number;
  /** A row whose source line is not found is placed in the listing itself. */
  placements: Placement[];
  symbols: ProgramSymbol[];
  /** Only warnings: without its listing, an object file can still be debugged. */
  diagnostics: Diagnostic[];
}

const FORMATS = [mon68, lwasm, motorola, crasm, asm6809, a09, vasm, oldVasm, easy68k];
const LONGEST_ROW = 1000;
const SAMPLE_SIZE = 65_536;

const RESERVES = /^(RM[BDQ]|DS|BLK[BW])$/;
const DATA =
  /^(FC[BCNSWVI]|F[DQ]B|D[BCW]|DCB|BLK|BYTE|WORD|ASC\w*|FILL|ZM[BDQ]|[BR][SZ][ZB]|ALIGN|CNOP|INCBIN|INCLUDEBIN|BIN|BINARY|MOD|EMOD)$/;
const ASSIGNS = /^(EQU|SET|=|RS)$/;
/** Their rows may show an address that is not where the next bytes go. */
const NO_PLACE = /^(EQU|SET|=|RS|ORG|END|MACRO|SETDP|REG|EQUR|STRUCT|OFFSET|SECTION|PUT)$/;

/** The paths to try, in order, for the listing of an object file. */
export function listingNamesFor(objectPath: string): string[] {
  const stem = withoutExtension(objectPath);
  const extensions = ['.lst', '.LST', '.L68', '.l68', '.lis', '.LIS', '.list', '.prn', '.asm.lst'];
  return [...extensions.map((extension) => stem + extension), `${objectPath}.lst`];
}

/** The assembler that wrote a listing, if it is one that is known. */
export function assemblerOf(content: string | Uint8Array): string | undefined {
  return formatOf(linesOf(content.slice(0, SAMPLE_SIZE)))?.name;
}

/** A listing may have been copied from a terminal or a web page. */
function linesOf(content: string | Uint8Array): string[] {
  const text = decodeText(content)
    .text.replace(/\f|\x1b\[[\d;]*m/g, '')
    .replaceAll('\xa0', ' ');
  return splitLines(text, LIMITS.lines).map((line) => line.slice(0, LONGEST_ROW));
}

const SMALLEST_ROM = 256;
/** The GNU assembler's line numbers would pass for a09's addresses. */
const GNU_PAGE_TITLE = /^\f?(\w+ GAS|GAS LISTING) .*\spage \d+\s*$/;

function formatOf(lines: readonly string[]): ListingFormat | undefined {
  if (lines.some((line) => GNU_PAGE_TITLE.test(line))) return undefined;
  const votes = FORMATS.map(({ isRow }) => lines.filter(isRow).length);
  return FORMATS[votes.indexOf(Math.max(1, ...votes))];
}

/** Gives source lines and symbols to the bytes of an object file, from the listing that was made with it. Never throws. */
export function readListing(
  content: string | Uint8Array,
  fileName: string,
  object: readonly Segment[],
  access: FileAccess = {},
): ListingInfo {
  const info: ListingInfo = { placements: [], symbols: [], diagnostics: [] };
  const warn = (message: string, { file, line }: SourceLocation, code: string): void =>
    void info.diagnostics.push({ severity: 'warning', message, file, line, column: 1, code });
  const top = { file: fileName, line: 1 };
  const lines = content.length > 2 * LIMITS.fileBytes ? undefined : linesOf(content);
  if (!lines || lines.length > LIMITS.lines) {
    warn(`The listing is over the limit of ${LIMITS.fileBytes >> 19} MB or ${LIMITS.lines} lines`, top, 'limit');
    return info;
  }
  const format = formatOf(lines);
  if (!format) {
    warn(
      'This is not a listing from lwasm, asm6809, as9, as0, a09, crasm, vasm, EASy68K or Mon68',
      top,
      'unknown-listing',
    );
    return info;
  }

  const parsed = format.parse(lines);
  const rows = parsed.rows.map((row) => ({ ...row, ...parseStatement(row.text) })).filter(({ key }) => key !== '');
  // vasm's old layout shows no address for DS and DCB.
  for (const row of rows)
    if (RESERVES.test(row.mnemonic) || DATA.test(row.mnemonic)) row.address ??= parsed.values?.get(row.label);
  const sources = findSources(rows, fileName, parsed.files ?? [], access);
  const locate = (row: ListedStatement): SourceLocation => {
    const { file, line } = sources.origins.get(row)?.line ?? { file: fileName, line: row.listingLine };
    return { file, line };
  };
  const segments = mergeSegments(object);
  const following = followingAddresses(rows);
  const differing: ListedStatement[] = [];
  const ends = new Set(segments.map(({ address, bytes }) => address + bytes.length));
  const isCutShort = (address: number): boolean => ends.has(address) && address % SMALLEST_ROM !== 0;
  for (const [index, row] of rows.entries()) {
    const symbol = symbolOf(row, following[index], parsed.values);
    if (symbol) info.symbols.push({ ...symbol, ...locate(row) });
    const placement = placementOf(row, following[index], segments);
    if (!placement) continue;
    // EASy68K's object file lacks the second word of SIMHALT.
    const shown = placement.kind === 'reserved' ? [] : row.bytes.slice(0, row.mnemonic === 'SIMHALT' ? 2 : undefined);
    // An image that was cut from a larger build, such as its ROM alone, lacks the other lines' bytes.
    if (shown.length > 0 && !segmentAt(segments, placement.address) && !isCutShort(placement.address)) continue;
    const firstWrong = shown.findIndex((byte, offset) => byteAt(segments, placement.address + offset) !== byte);
    if (firstWrong >= 0) differing.push(row);
    const { expandedFrom } = sources.origins.get(row) ?? {};
    if (firstWrong !== 0) info.placements.push({ ...locate(row), ...placement, ...(expandedFrom && { expandedFrom }) });
  }

  const name = baseName(fileName);
  if (differing.length > 0) {
    const where = `${differing.length} of its lines, first at ${dollarHex(differing[0].address!, 4)}`;
    warn(
      `${name} is stale: the object file has other bytes for ${where}. Assemble again`,
      { file: fileName, line: differing[0].listingLine },
      'stale-listing',
    );
  }
  const changed = firstChange(rows, sources, fileName);
  if (sources.outlines.length === 0)
    warn(`The source of ${name} was not found, so the listing is shown in its place`, top, 'source-not-found');
  else if (changed)
    warn(
      `${name} is stale, or a source file is missing: this line is not in both. Assemble again`,
      changed,
      'stale-listing',
    );
  const text = parsed.rows.map((row) => row.text);
  const start = rows.findLast(({ mnemonic }) => mnemonic === 'END')?.operand;
  return {
    ...info,
    assembler: format.name,
    cpu: format.cpu ?? inferCpu(text),
    board: readSourceSettings(text).board,
    entry: info.symbols.find((symbol) => symbol.name === start)?.value,
  };
}

/** For each row, the address of the next one that has its own, unless the address is set in between. */
function followingAddresses(rows: readonly ListedStatement[]): (number | undefined)[] {
  const following: (number | undefined)[] = [];
  let next: number | undefined;
  for (const { address, mnemonic } of [...rows].reverse()) {
    following.push(next);
    if (/^(ORG|OFFSET|SECTION)$/.test(mnemonic)) next = undefined;
    else if (address !== undefined && !NO_PLACE.test(mnemonic)) next = address;
  }
  return following.reverse();
}

function symbolOf(
  row: ListedStatement,
  following: number | undefined,
  values?: Map<string, number>,
): Omit<ProgramSymbol, keyof SourceLocation> | undefined {
  const { label: name, mnemonic } = row;
  if (!/^[a-z_.@?][\w.@?$]*$/i.test(name) || /^(MACRO|REG|EQUR|STRUCT)$/.test(mnemonic)) return undefined;
  const isConstant = ASSIGNS.test(mnemonic);
  const value = row.value ?? values?.get(name) ?? row.address ?? (isConstant ? undefined : following);
  if (value === undefined) return undefined;
  return { name, value, kind: isConstant ? 'constant' : 'label', ...(/^\.|[@?]/.test(name) && { local: true }) };
}

function placementOf(
  row: ListedStatement,
  following: number | undefined,
  segments: readonly Segment[],
): Omit<Placement, keyof SourceLocation> | undefined {
  const { address, mnemonic, bytes, operand } = row;
  if (address === undefined || mnemonic === '' || NO_PLACE.test(mnemonic)) return undefined;
  const toNext = following === undefined ? undefined : following - address;
  const itemSize = /^(FDB|DW|WORD|[RZ]MD|FCW)$/.test(mnemonic)
    ? 2
    : /^(FQB|[RZ]MQ)$/.test(mnemonic)
      ? 4
      : ({ B: 1, W: 2, L: 4 }[row.size] ?? 1);
  if (RESERVES.test(mnemonic)) {
    const size = Number(operand.replace('$', '0x')) * itemSize || toNext || 0;
    return size > 0 && Number.isInteger(size) ? { address, size, kind: 'reserved', itemSize } : undefined;
  }
  // Long data is cut short, and a macro's call may show no bytes: both run on to the next row.
  const segment = segmentAt(segments, address);
  const inObject = segment ? segment.address + segment.bytes.length - address : 0;
  const shown = Math.max(bytes.length, (row.end ?? 0) - address);
  if (DATA.test(mnemonic)) {
    const size = Math.max(shown, Math.min(toNext ?? inObject, inObject));
    const isText = /^(FC[CNS]|ASC)/.test(mnemonic) || /^("|'[^']{2,}')/.test(operand);
    return size > 0 ? { address, size, kind: 'data', itemSize, ...(isText && { isText }) } : undefined;
  }
  const size = shown || Math.min(toNext ?? 0, inObject);
  return size > 0 ? { address, size, kind: 'code' } : undefined;
}

/** A row with bytes that is in no source, or a source line that should have a row and has none. */
function firstChange(
  rows: readonly ListedStatement[],
  { origins, outlines }: Sources,
  fileName: string,
): SourceLocation | undefined {
  const listed = new Set([...origins.values()].map(({ line }) => line));
  const listedFiles = new Set([...listed].map(({ file }) => file));
  // Listings differ in which directives they show.
  const isShown = ({ mnemonic }: { mnemonic: string }): boolean =>
    !/^(|INCL\w*|LIB|USE|OPT\w*|NAM|S?TTL|SPC|PAGE?|LIST|PRAGMA|IF\w*|ELSE|END\w*|MACRO|SET(PG|LI)|RPT)$/.test(
      mnemonic,
    );
  const added = outlines
    .flatMap(({ lines }) => lines)
    .find((line) => line.certain && listedFiles.has(line.file) && !listed.has(line) && isShown(line));
  const removed = rows.find((row) => row.bytes.length > 0 && !origins.has(row));
  return added ?? (removed && { file: fileName, line: removed.listingLine });
}
