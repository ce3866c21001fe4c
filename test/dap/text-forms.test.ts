import assert from 'node:assert/strict';
import path from 'node:path';
import { TEXT_FORMS } from '../assembler/text-forms';
import { Client } from '../support/client';
import { folderWith } from '../support/files';

/** Sets breakpoints in one file of a program, and gives the lines that they move to. */
async function debugWith(files, program, file, lines) {
  const client = new Client(folderWith(files));
  let placed;
  await client.launch({ program }, async () => {
    const source = { path: path.join(client.folder, file) };
    const { breakpoints } = await client.request('setBreakpoints', {
      source,
      breakpoints: lines.map((line) => ({ line })),
    });
    placed = breakpoints.map(({ verified, line }) => verified && line);
  });
  return { client, placed };
}

describe('debugging text as it was saved', () => {
  for (const [form, source] of Object.entries(TEXT_FORMS)) {
    it(`stops on the right lines in ${form}`, async () => {
      const { client, placed } = await debugWith({ 'a.asm': source }, 'a.asm', 'a.asm', [1, 4]);
      assert.deepEqual(placed, [3, 5]);
      assert.equal((await client.stopped()).line, 3);
      assert.equal((await client.go('continue')).line, 5);
      assert.equal((await client.memory(0x1000, 4)).toString('hex'), '860120fc');
    });
  }

  for (const [what, written, file] of [
    ['blanks and accents', '"mes données/é à.inc"', 'mes données/é à.inc'],
    ['backslashes', 'lib\\sub\\io.inc', 'lib/sub/io.inc'],
    ['another case', 'LIB\\IO.INC', 'Lib/io.inc'],
  ]) {
    it(`stops in an include written with ${what}`, async () => {
      const files = {
        'mon programme é/a.asm': ` ORG $1000\r\n NOP\r\n INCLUDE ${written}\r\n`,
        [`mon programme é/${file}`]: '* Ends.\r RTS',
      };
      const [program, include] = Object.keys(files);
      const { client } = await debugWith(files, program, include, [2]);
      const { frame } = await client.stopped();
      assert.deepEqual([frame.source.path, frame.line], [path.join(client.folder, include), 2]);
    });
  }
});
