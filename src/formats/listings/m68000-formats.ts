import { continueRow, hexBytes, hexNumber, type ListingFormat, type Row } from './rows';

/** Both of vasm's layouts leave EQU's values to the symbol table. */
function vasmValues(lines: readonly string[]): Map<string, number> {
  const values = new Map<string, number>();
  for (const line of lines) {
    const found = /^(\S+) +(?:[A-Z]|[\dA-F]{2}):([\dA-F]{8})\b|^(\S+) (?:EXPR\(-?\d+=|LAB \()0x([\da-f]{1,8})\)/.exec(
      line,
    );
    if (found) values.set(found[1] ?? found[3], parseInt(found[2] ?? found[4], 16));
  }
  return values;
}

/** An editor may have turned the tab into blanks. */
const VASM_ROW =
  /^(?:[\dA-F]{2}:([\dA-F]{8}) ([\dA-F]*))?[ \t]{2,40}(\d+)([:MR])(?: (.*))?$|^[\dA-F]{2}:([\dA-F]{8}) ([\dA-F]+|\*)\s*$/;

export const vasm: ListingFormat = {
  name: 'vasm',
  cpu: '68000',
  isRow: (line) => /^[\dA-F]{2}:[\dA-F]{8} /.test(line),
  parse(lines) {
    const rows: Row[] = [];
    const files: string[] = [];
    for (const [index, line] of lines.entries()) {
      const [whole, address, bytes, number, mark, text = '', moreAddress, more] = VASM_ROW.exec(line) ?? [];
      const file = /^Source: "(.*)"/.exec(line);
      if (file) files.push(file[1]);
      else if (more) continueRow(rows.at(-1), more, hexNumber(moreAddress));
      else if (whole) {
        const place = { listingLine: index + 1, line: Number(number), expanded: mark !== ':' };
        rows.push({ ...place, text, address: hexNumber(address), bytes: hexBytes(bytes) });
      }
    }
    return { rows, files, values: vasmValues(lines) };
  },
};

export const oldVasm: ListingFormat = {
  name: 'vasm',
  cpu: '68000',
  isRow: (line) => /^F\d{2,}:\d{4}/.test(line),
  parse(lines) {
    const rows: Row[] = [];
    const files: string[] = [];
    for (const [index, line] of lines.entries()) {
      const [whole, number, text = ''] = /^F\d{2,}:(\d{4,})(?: .{0,6}(.*))?$/.exec(line) ?? [];
      const more = /^ {1,20}S\d{2,}:([\dA-F]{8}): (.*)/.exec(line);
      if (whole) rows.push({ listingLine: index + 1, line: Number(number), text, bytes: [] });
      else if (more && rows.length > 0) {
        continueRow(rows.at(-1), more[2], hexNumber(more[1]));
        // It shows at most two full rows of an item, and gives the next item a false address.
        rows.at(-1)!.clipped ||= hexBytes(more[2]).length === 16 && rows.at(-1)!.bytes.length >= 32;
      } else if (line.startsWith('F00  ')) files.push(line.slice(5).trim());
    }
    return { rows, files, values: vasmValues(lines) };
  },
};

/** The number counts rows rather than source lines. `m` marks a macro, call included, and `s` structured code. */
const EASY68K_ROW = /^([\dA-F]{8})[ =] (.{22})[ \d]{5}\d(?:([ms ]) ?(.*))?$/;

export const easy68k: ListingFormat = {
  name: 'EASy68K',
  cpu: '68000',
  isRow: (line) => EASY68K_ROW.test(line) && !/^.{10}([\dA-F ]{2} ){6}[ \d]{4}\d/.test(line),
  parse(lines) {
    const rows: Row[] = [];
    for (const [index, line] of lines.entries()) {
      const [whole, address, content, mark, text = ''] = EASY68K_ROW.exec(line) ?? [];
      const more = /^ {10}([\dA-F][\dA-F ]{0,30})$/.exec(line);
      const last = rows.at(-1);
      if (more) continueRow(last, more[1]);
      if (!whole || /^-+ end include -+/.test(text)) continue;
      const bytes = hexBytes(content);
      if (
        mark === 's' &&
        last &&
        !/^\s*(\S+\s+)?(IF|ELSE|END[IWF]|WHILE|REPEAT|UNTIL|FOR|DBLOOP|UNLESS)\b/i.test(text)
      ) {
        if (bytes.length > 0) continueRow(last, content, hexNumber(address));
        continue;
      }
      const value = content[0] === '=' ? hexNumber(content.slice(1)) : undefined;
      rows.push({
        listingLine: index + 1,
        text,
        address: hexNumber(address),
        bytes,
        value,
        expanded: mark === 'm' && undefined,
      });
    }
    return { rows };
  },
};
