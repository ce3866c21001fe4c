import assert from 'node:assert/strict';
import fs from 'node:fs';
import { debug, debugToStop, type Client } from '../support/client';

const statusOf = (client: Client) => client.request('mon68/status');

describe('debug adapter: what the run is doing', () => {
  for (const [board, source] of [
    ['assist09', ' org $1000\n swi\n fcb 0\n rts\n'],
    ['gmxbug09', ' org $1000\n jsr [$F806]\n rts\n'],
    ['mikbug', ' org $1000\n jsr $E1AC\n swi\n'],
    ['easy68k', ' org $1000\nstart moveq #5,d0\n trap #15\n simhalt\n end start\n'],
    ['tutor', ' org $1000\n move.b #247,d7\n trap #14\n rts\n'],
  ]) {
    it(`waits for a key on ${board}, and then ends`, async () => {
      const client = await debug(source, { board });
      await client.event('mon68/idle');
      assert.equal((await statusOf(client)).state, 'key');
      await client.type('a');
      const { line } = await client.stopped();
      const { state, place } = await statusOf(client);
      assert.deepEqual([state, place], ['ended', { path: client.path, line }]);
    });
  }

  it('tells a wait for a key from an endless loop after output', async () => {
    const client = await debug(" org $1000\n lda #'a\n swi\n fcb 1\nloop tstb\n beq loop\n bra loop\n");
    await client.event('mon68/idle');
    assert.equal((await statusOf(client)).state, 'idle');
  });

  it('tells an edit to the code from one to its comments', async () => {
    const source = ' org $1000\n lda #1 ; one\n rts\n fcc "a;b"\n';
    const client = await debugToStop(source);
    for (const [text, extent] of [
      [source, 'none'],
      [`* Title\n\n${source.replace('#1 ; one', '  #1 ; two')}`, 'comments'],
      [source.replace('#1', '#2'), 'code'],
      [source.replace(';b', ';c'), 'code'],
      [`; mon68: board=gmxbug09\n${source}`, 'code'],
    ]) {
      fs.writeFileSync(client.path, text);
      assert.equal((await statusOf(client)).edits, extent, text);
    }
  });

  for (const board of ['assist09', 'mikbug', 'tutor']) {
    it(`gives help whose examples work on ${board}`, async () => {
      const client = await debugToStop(' org $1000\nlabel nop\n rts\n', { board });
      const rows = (await client.evaluate('help')).split('\n').slice(0, 6);
      const examples = rows.flatMap((row) => row.split(/ {3,}/).slice(0, -1));
      assert.ok(examples.length > 12);
      for (const example of examples) assert.notEqual(await client.evaluate(example), '');
      assert.match(await client.refusal('evaluate', { expression: 'D 2000' }), /type >D 2000\. Type help/);
    });
  }
});
