import assert from 'node:assert/strict';
import fc from 'fast-check';
import { listingNamesFor, readListing } from '../../src/formats/listings/read-listing';
import { inMemory } from '../assembler/helpers';
import { fuzzOptions } from '../fuzz';
import { sampleListings } from './sample-listings';

const sample = (wanted) => sampleListings.find(({ name }) => name === wanted);
const read = ({ listing, program, sources }) =>
  readListing(listing, 'p/count.lst', program.segments, inMemory(sources));
const placeOf = ({ placements }, address) => {
  const { file, line } = placements.find((each) => each.address === address);
  return `${file}:${line}`;
};

describe('listings', () => {
  for (const each of sampleListings.filter(({ name }) => !name.includes('without expansions'))) {
    it(`gives what our own assembly gives, from ${each.name}`, () => {
      const { placements, symbols, diagnostics } = read(each);
      assert.deepEqual(diagnostics, []);
      assert.deepEqual(placements, each.program.placements);
      assert.deepEqual(symbols, each.program.symbols);
    });
  }

  it('places a macro on its call when the listing hides the expansion', () => {
    const { placements, diagnostics } = read(sample('EASy68K without expansions'));
    assert.deepEqual(diagnostics, []);
    assert.deepEqual(placements[1], { file: 'p/count.asm', line: 9, address: 0x2002, size: 6, kind: 'code' });
  });

  it('finds a second file that was named only on the command line', () => {
    const { sources, ...rest } = sample('as9');
    const [first, second] = sources['p/count.asm'].split('      INCLUDE "show.inc"\n');
    const info = read({
      ...rest,
      sources: { 'p/count.asm': first, 'p/other.asm': ' NOP\n SWI\n', 'p/tail.asm': sources['p/show.inc'] + second },
    });
    assert.deepEqual(info.diagnostics, []);
    assert.equal(placeOf(info, rest.program.symbols.find(({ name }) => name === 'SHOW').value), 'p/tail.asm:2');
  });

  describe('after an edit', () => {
    const edited = (from, to) => {
      const { sources, ...rest } = sample('lwasm');
      return read({ ...rest, sources: { ...sources, 'p/count.asm': sources['p/count.asm'].replace(from, to) } });
    };
    it('follows lines that new comments moved', () => {
      const info = edited('BEGIN NOP', '* New.\n\nBEGIN NOP');
      assert.deepEqual([info.diagnostics, placeOf(info, 0x2000)], [[], 'p/count.asm:10']);
    });
    for (const [what, from, to] of [
      ['added', 'AGAIN\n', 'AGAIN\n CLRA\n'],
      ['changed', 'BRA   AGAIN', 'BNE   AGAIN'],
      ['removed', '      BRA   AGAIN\n', ''],
      ['changed in a macro', 'BSR   SHOW', 'JSR   SHOW'],
    ]) {
      it(`warns of a line that was ${what}`, () =>
        assert.deepEqual(
          edited(from, to).diagnostics.map(({ code }) => code),
          ['stale-listing'],
        ));
    }
    it('warns when the object file is from another build', () => {
      const { program, ...rest } = sample('lwasm');
      const segments = program.segments.map(({ address, bytes }) => ({ address, bytes: bytes.with(0, 0x4f) }));
      assert.match(read({ ...rest, program: { segments } }).diagnostics[0].message, /stale.*first at \$2000/);
    });
  });

  it('reads one that was copied from a terminal or a web page', () => {
    for (const each of sampleListings) {
      const listing = each.listing.replace(/^.+$/gm, '\x1b[32m$&\x1b[0m').replaceAll(' ', '\xa0');
      assert.deepEqual(read({ ...each, listing }), read(each), each.name);
    }
  });

  it('stands in for a source that is missing', () => {
    const info = read({ ...sample('as9'), sources: {} });
    assert.deepEqual([info.diagnostics[0].code, placeOf(info, 0x2000)], ['source-not-found', 'p/count.lst:4']);
  });

  it('says when a file is no listing', () => {
    assert.equal(readListing('Shopping\n1 eggs', 'a.lst', []).diagnostics[0].code, 'unknown-listing');
  });

  it('names the listings to look for', () => {
    assert.ok(['p/a.lst', 'p/a.L68'].every((name) => listingNamesFor('p/a.S68').includes(name)));
  });

  it('gives sound results for any damaged listing or source', () => {
    const edits = fc.array(
      fc.tuple(
        fc.noBias(fc.nat(2000)),
        fc.nat(40),
        fc.oneof(fc.string(), fc.constantFrom('\n', ' MACRO\n', ' RMB -1\n', ' REPT 2\n')),
      ),
      { maxLength: 6 },
    );
    const damage = (text, changes) =>
      changes.reduce(
        (result, [at, cut, added]) =>
          result.slice(0, at % text.length) + added + result.slice((at % text.length) + cut),
        text,
      );
    const property = fc.property(fc.nat(sampleListings.length - 1), edits, edits, (index, inListing, inSource) => {
      const { listing, sources, program } = sampleListings[index];
      const info = read({
        program,
        listing: damage(listing, inListing),
        sources: { ...sources, 'p/count.asm': damage(sources['p/count.asm'], inSource) },
      });
      for (const { address, size, line } of info.placements)
        assert.ok([address + 1, size, line].every((n) => Number.isInteger(n) && n > 0));
      for (const { value } of info.symbols) assert.ok(Number.isInteger(value));
    });
    fc.assert(property, fuzzOptions(200));
  });
});

describe("Mon68's own listing, with blanks at the ends of its lines", () => {
  it('still leads to its source', () => {
    const listing =
      'File: far/a.asm  \n                            1   org $1000  \n1000  39                    2   rts  \n';
    const readFile = (path: string) => (path === 'far/a.asm' ? ' org $1000\n rts\n' : undefined);
    const { placements } = readListing(listing, 'b.lst', [{ address: 0x1000, bytes: Uint8Array.of(0x39) }], {
      readFile,
    });
    assert.deepEqual([placements[0].file, placements[0].line], ['far/a.asm', 2]);
  });
});
