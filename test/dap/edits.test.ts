import assert from 'node:assert/strict';
import fs from 'node:fs';
import { debugToStop, type Client } from '../support/client';

const SOURCE = `
        org     $1000
        lda     #1              ; @first
        nop                     ; @spare
        ldb     #2              ; @second
        incb                    ; @third
        rts                     ; @end
`;

function edit(client: Client, from: string | RegExp, to: string) {
  client.source = client.source.replace(from, to);
  fs.writeFileSync(client.path, client.source);
}

describe('editing during a run', () => {
  const edits: Record<string, [string | RegExp, string]> = {
    'lines added above': ['\n', '\n* One\n* Two\n'],
    'a line deleted above': [/.*@spare\n/, ''],
    'the line itself changed': ['incb ', 'decb '],
    'lines both changed and added': [/(.*)@second\n(.*)@third/, '$1 @second, now\n$2 @third, now\n* More'],
    'line ends changed': [/\n/g, '\r\n'],
  };
  for (const [name, [from, to]] of Object.entries(edits)) {
    it(`keeps stops and breakpoints on their lines, with ${name}`, async () => {
      const client = await debugToStop(SOURCE);
      edit(client, from, to);
      assert.equal((await client.frames())[0].line, client.line('first'));
      const [{ verified, line }] = await client.setBreakpoints('third');
      assert.deepEqual([verified, line], [true, client.line('third')]);
      await client.goTo('continue', 'third');
      assert.equal(await client.number('PC'), 0x1005);
      await client.goTo('next', 'end');
    });
  }

  it('holds a breakpoint on a new line until the restart', async () => {
    const client = await debugToStop(SOURCE, { breakpoints: ['second'] });
    edit(client, '        rts', '        clra ; @new\n        rts');
    const [waiting] = await client.setBreakpoints('new', 'end');
    assert.deepEqual([waiting.verified, /Restart/.test(waiting.message)], [false, true]);
    await client.goTo('restart', 'new');
    await client.goTo('continue', 'end');
    assert.equal(await client.number('A'), 0);
  });

  it('goes on when the file is deleted', async () => {
    const client = await debugToStop(SOURCE);
    fs.rmSync(client.path);
    await client.goTo('next', 'spare');
  });
});
