const clean = '* Café\n ORG $1000\nGO LDA #1 très\n\n BRA GO\n';
const numbered = (gap) =>
  clean
    .trimEnd()
    .split('\n')
    .map((line, i) => `000${i + 1}0 ${gap ? line : line.trimStart()}`)
    .join('\n');

/** One program, as it may have been saved. Its instructions are on lines 3 and 5. */
export const TEXT_FORMS = {
  'UTF-8': Buffer.from(clean),
  'UTF-8 with a byte-order mark': Buffer.from(`\ufeff${clean}`),
  'UTF-16': Buffer.from(`\ufeff${clean}`, 'utf16le'),
  'big-endian UTF-16': Buffer.from(`\ufeff${clean}`, 'utf16le').swap16(),
  'UTF-16 with no mark': Buffer.from(clean, 'utf16le'),
  'Latin-1': Buffer.from(clean, 'latin1'),
  'Windows-1252': Buffer.from(clean.replace('Café', '\x93x\x94\x85'), 'latin1'),
  CRLF: clean.replaceAll('\n', '\r\n'),
  'bare CR': clean.replaceAll('\n', '\r'),
  tabs: clean.replaceAll(' ', '\t'),
  'no-break spaces': clean.replaceAll(' ', '\xa0'),
  'form feeds': clean.replace('GO', '\fGO').replace('\n\n', '\n\f\n'),
  NULs: Buffer.from(clean.replaceAll('\n', '\r\n\0\0\0')),
  'Ctrl-Z': `${clean}\x1aleft in the sector`,
  'line numbers': numbered(true),
  'line numbers with one blank': numbered(false),
  'no final newline': clean.trimEnd(),
  'lower case': clean.toLowerCase(),
};
