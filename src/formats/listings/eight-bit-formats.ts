import { continueRow, hexBytes, hexNumber, type ListingFormat, type Row } from './rows';

/** In lwasm's, asm6809's and as9's listings, further bytes stand alone under the first. */
const MORE_BYTES = /^ {5}((?:[\da-f]{2} ?)+)\s*$/i;

/** `parseRow` gets each line that is not further bytes. */
function parseWith(parseRow: (line: string) => Omit<Row, 'listingLine'> | undefined): ListingFormat['parse'] {
  return (lines) => {
    const rows: Row[] = [];
    for (const [index, line] of lines.entries()) {
      const more = MORE_BYTES.exec(line);
      const row = more ? undefined : parseRow(line);
      if (more) continueRow(rows.at(-1), more[1]);
      else if (row) rows.push({ ...row, listingLine: index + 1 });
    }
    return { rows };
  };
}

/** The name of the file or macro is cut short, so it is of no use. The eight columns before the text hold cycles. */
const LWASM_ROW = /^([\dA-F]{4}| {4})[ .]([\dA-F ]{16}) (?:\(.{17}\):)?(\d{5})(?: .{0,8}(.*))?$/;

export const lwasm: ListingFormat = {
  name: 'lwasm',
  cpu: '6809',
  isRow: (line) => LWASM_ROW.test(line),
  parse: parseWith((line) => {
    const [, address, content, number, text = ''] = LWASM_ROW.exec(line) ?? [];
    if (!number) return undefined;
    const row = { text, line: Number(number), address: hexNumber(address) };
    return row.address === undefined
      ? { ...row, bytes: [], value: hexNumber(content) }
      : { ...row, bytes: hexBytes(content) };
  }),
};

const MOTOROLA_ROW = /^\d{4,5}(?: ([\da-f]{4})((?: [\da-f]{2}){0,6})(?= |$)| {5}|\s*$)/;

export const motorola: ListingFormat = {
  name: 'as9',
  isRow: (line) => /^\d{4,5} [\da-f]{4}( [\da-f]{2})+( {2}|\s*$)/.test(line),
  parse: parseWith((line) => {
    const found = MOTOROLA_ROW.exec(line);
    if (!found) return undefined;
    // The option for cycles puts them in brackets before the text.
    const text = line.slice(line.indexOf(' ') + 25).replace(/^\[[\d ]{2,3}\] /, '');
    return { text, address: hexNumber(found[1]), bytes: hexBytes(found[2]) };
  }),
};

export const asm6809: ListingFormat = {
  name: 'asm6809',
  cpu: '6809',
  isRow: (line) =>
    /^[\dA-F]{4} {1,2}([\dA-F]{2})+( {2}| \S|$)/.test(line) &&
    ![lwasm, motorola, crasm, mon68].some(({ isRow }) => isRow(line)),
  parse: parseWith((line) => {
    const [whole, address, bytes] = /^(?:([\dA-F]{4})(?: {1,2}([\dA-F]+))?| {4}|$)/.exec(line) ?? [];
    if (whole === undefined) return undefined;
    return {
      text: line.slice(whole.length > 21 ? whole.length + 2 : 22),
      address: hexNumber(address),
      bytes: hexBytes(bytes),
    };
  }),
};

const A09_ROW = /^[ >*]([\dA-F]{4}| {4}) ([\dA-F ]{14})[ +](?:[ +-](.*))?$/;
/** With line numbers, each row starts with six more columns, which alone look like an address. */
const A09_NUMBERED_ROW = /^[ \d]{4}\d [ >][\dA-F]{4} [\dA-F]{2}/;
/** Rows at least this long may have been wrapped. */
const A09_WIDTH = 70;

export const a09: ListingFormat = {
  name: 'a09',
  isRow: (line) => /^([ \d]{4}\d )?[ >][\dA-F]{4} ([\dA-F]{2})+ /.test(line),
  parse(lines) {
    const rows: Row[] = [];
    const margin = lines.some((line) => A09_NUMBERED_ROW.test(line)) ? /^[ \d]{5}( |$)/ : /^/;
    for (const [index, line] of lines.entries()) {
      if (line.startsWith('SYMBOL TABLE')) break;
      const [whole, address, bytes, text = ''] = A09_ROW.exec(line.replace(margin, '').padEnd(22)) ?? [];
      const last = rows.at(-1);
      if (whole === undefined) {
        if (last && lines[index - 1].length >= A09_WIDTH && last.text.length < 1000) last.text += line;
      } else if (text.trim() === '' && bytes.trim() !== '') continueRow(last, bytes, hexNumber(address));
      else rows.push({ listingLine: index + 1, text, address: hexNumber(address), bytes: hexBytes(bytes) });
    }
    return { rows };
  },
};

const CRASM_ROW = /^(?:([\dA-F]{4}) ([\dA-F ]{14})| {2}([\dA-F]{4}) {13}| {19}) [ \d]{5}\d(?: {2}(.*))?$/;
const CRASM_TEXT_WIDTH = 48;

/** Long data comes before its source text, and a macro's bytes are on the calling line. */
export const crasm: ListingFormat = {
  name: 'crasm',
  cpu: '6800',
  isRow: (line) => CRASM_ROW.test(line),
  parse(lines) {
    const rows: Row[] = [];
    let early: Row | undefined;
    for (const [index, line] of lines.entries()) {
      const [whole, address, bytes, value, text = ''] = CRASM_ROW.exec(line) ?? [];
      const data = whole ? address && [whole, address, bytes] : /^([\dA-F]{4}) ([\dA-F]+)\s*$/.exec(line);
      if (data) continueRow((early ??= { listingLine: 0, text: '', bytes: [] }), data[2], hexNumber(data[1]));
      if (whole) {
        rows.push({ bytes: [], ...early, listingLine: index + 1, text, value: hexNumber(value), expanded: false });
        early = undefined;
      } else if (!data && rows.at(-1)?.text.length === CRASM_TEXT_WIDTH) rows.at(-1)!.text += line.trimStart();
    }
    return { rows };
  },
};

const OWN_ROW =
  /^([\dA-F]{8}|[\dA-F]{4}| {8}| {4}) {2}(= [\dA-F ]{16}|(?:[\dA-F ]{2} ){6})([ \d]{4}\d+)(?:(\+| )(?: (.*))?)?$/;

/** What `formatListing` writes, for any processor. */
export const mon68: ListingFormat = {
  name: 'Mon68',
  isRow: (line) => OWN_ROW.test(line),
  parse(lines) {
    const rows: Row[] = [];
    const files: string[] = [];
    for (const [index, line] of lines.entries()) {
      const [whole, address, content, number, mark, text = ''] = OWN_ROW.exec(line) ?? [];
      const more = whole ? null : /^([\dA-F]{4,8}) {2}((?:[\dA-F]{2} ?)+)$/.exec(line);
      if (line === 'Symbols:') break;
      if (line.startsWith('File: ')) files.push(line.slice(6).trim());
      else if (more) continueRow(rows.at(-1), more[2], hexNumber(more[1]));
      else if (whole) {
        const row = { listingLine: index + 1, text, line: Number(number), expanded: mark === '+' };
        rows.push({
          ...row,
          address: hexNumber(address),
          bytes: hexBytes(content),
          value: content[0] === '=' ? hexNumber(content.slice(1)) : undefined,
        });
      }
    }
    return { rows, files };
  },
};
