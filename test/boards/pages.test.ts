import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { boards } from '../../src/boards/boards';
import { createBoard } from '../../src/boards/create-board';
import { dollarHex } from '../../src/text/hex';
import { ROOT } from '../support/files';

const PAGES = {
  assist09: 'assist09',
  gmxbug09: 'gmxbug09',
  mikbug: 'mikbug',
  ptmon69: 'ptmon69',
  qasar: 'qasar',
  qasar6800: 'qasar',
};
const numberOf = (text) => (text.startsWith('$') ? parseInt(text.slice(1), 16) : Number(text));

/** The names that a page gives a number to: as "`NAME` $1234", or in a row of numbers and then as many names. */
function numberedNames(page) {
  const inline = [...page.matchAll(/`([.A-Z]\w+)`\s(\$[\dA-F]{4}|\d+)\b/g)].map(([, name, number]) => [name, number]);
  const rows = [...page.matchAll(/^\| ([$\dA-F, ]+?) +\| (`.*?`) +\|/gm)].flatMap(([, numbers, names]) =>
    names.split(', ').map((name, index) => [name.slice(1, -1), numbers.split(', ')[index]]),
  );
  return new Map([...inline, ...rows].map(([name, number]) => [name, numberOf(number)]));
}

for (const [id, name] of Object.entries(PAGES)) {
  describe(`the page of ${id}`, () => {
    const board = boards.find((each) => each.id === id);
    const page = fs.readFileSync(path.join(ROOT, 'docs', 'boards', `${name}.md`), 'utf8');

    it('has every call and vector code, and gives each name its true value', () => {
      const documented = numberedNames(page);
      for (const { monitor } of board.processors) {
        for (const { name, value, kind } of monitor.symbols) {
          if (!documented.has(name) && (kind === 'address' || kind === 'constant')) continue;
          const isMoved = monitor.name === 'MON9' && kind === 'entry' && value < 0xf800;
          assert.equal(documented.get(name), isMoved ? value - 0x400 : value, name);
        }
      }
    });

    it("has every device's first address in its memory map", () => {
      const rows = [...page.matchAll(/^\| \$([\dA-F]{4})(?:-\$([\dA-F]{4}))?[^|]*\| [^`]/gm)];
      const ranges = rows.map(([, start, end = start]) => [parseInt(start, 16), parseInt(end, 16)]);
      for (const region of createBoard(board).processors[0].space.map.regions) {
        if (region.kind !== 'device') continue;
        const isListed = ranges.some(([start, end]) => region.start >= start && region.start <= end);
        assert.ok(isListed, `${region.name} at ${dollarHex(region.start, 4)}`);
      }
    });
  });
}
