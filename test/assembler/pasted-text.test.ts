import assert from 'node:assert/strict';
import { assemble } from '../../src/assembler/assemble';
import { formatListing } from '../../src/assembler/listing';
import { asSaved } from '../../src/text/as-saved';

describe('a source that was pasted', () => {
  for (const [cpu, line, cause] of [
    ['6809', ' fcc “Hello”', /Column 6 has U\+201C, which is a typographic quote/],
    ['6809', ' lda #5–2', /U\+2013, which is a typographic dash/],
    ['6809', ' \u200brts', /^"<U\+200B>rts".*invisible/],
    ['6809', '\u3000rts', /special kind of space/],
    ['6809', '\x1b[32mstart rts\x1b[0m', /colour code/],
    ['68000', ' dc.b ‘Hi’,0', /U\+2018/],
    ['68000', ' move.w (a0)\u200b+,d1', /Column 13 has U\+200B/],
  ] as const) {
    it(`names what is wrong with ${JSON.stringify(line)}`, () => {
      assert.match(assemble(`${line}\n`, { cpu }).diagnostics[0].message, cause);
    });
  }

  it("does not blame a remark's or a string's characters", () => {
    for (const line of [' lda missing it’s here', ' lda missing ; “no”', ' fcb "a–b",missing'])
      for (const { message } of assemble(`${line}\n`, { cpu: '6809' }).diagnostics) assert.doesNotMatch(message, /U\+/);
  });

  it('is said to be a listing', () => {
    const own = formatListing(assemble(' org $1000\nstart lda #1\n rts\n'));
    const easy68k = '00001000  7001      2  START moveq #1,d0\n00001002  4E75      3   rts\n';
    const motorola = '00010 1000 86 01     START LDA A #1\n00020 1002 39              RTS\n';
    for (const listing of [own, easy68k, motorola])
      assert.match(assemble(listing).diagnostics[0].message, /looks like a listing/);
  });
});

describe('an include that cannot be read', () => {
  const readFile = (path: string) => {
    if (path === 'lib/a.inc') return ' fcb 1\n';
    throw Object.assign(new Error(`${path} is locked.`), { code: path === 'a.inc' ? 'EACCES' : 'ENOENT' });
  };
  const said = (includePaths: string[]) =>
    assemble(' include "a.inc"\n', { readFile, includePaths }).diagnostics.map(
      (each) => `${each.severity}: ${each.message}`,
    );

  it('is not called missing', () => assert.deepEqual(said([]), ['error: a.inc is locked']));
  it('is not replaced by another in silence', () =>
    assert.deepEqual(said(['lib']), ['warning: a.inc is locked, so lib/a.inc is used']));
});

describe("an editor's text", () => {
  const sourceOf = (string: string) => ` fcc "${string}"\r\n`;
  const bytesIn = (source: string | Uint8Array) => Buffer.from(assemble(source).segments[0].bytes).toString('latin1');
  for (const [encoding, saved, shown] of [
    ['Latin-1', 'caf\xe9', 'café'],
    ['Latin-1 read as UTF-8', 'caf\xe9', 'caf\ufffd'],
    ['code page 850', 'caf\x82', 'café'],
    ['Windows-1251', '\xe4\xe0', 'да'],
    ['Shift JIS', '\x83\x41x', 'アx'],
    ['UTF-8', 'caf\xc3\xa9', 'café'],
    ['UTF-8 read as Latin-1', 'caf\xc3\xa9', 'cafÃ©'],
  ]) {
    it(`gives the bytes of its file in ${encoding}`, () => {
      assert.equal(bytesIn(asSaved(sourceOf(shown), Buffer.from(sourceOf(saved), 'latin1'))), saved);
    });
  }

  it("keeps its file's encoding once it is edited", () => {
    assert.equal(bytesIn(asSaved(sourceOf('thé'), Buffer.from(sourceOf('café'), 'latin1'))), 'th\xe9');
    assert.equal(bytesIn(asSaved(sourceOf('cafè'), Buffer.from(sourceOf('café')))), 'caf\xc3\xa8');
  });
});
