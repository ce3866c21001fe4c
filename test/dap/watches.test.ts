import assert from 'node:assert/strict';
import { debugToStop, type Client } from '../support/client';

const SOURCE = `
point   struct
x       rmb     1
y       rmb     2
        endstruct
sprite  struct
pos     point
name    rmb     3
        endstruct
        org     $1000
start   ldx     #words
        ldy     #hero
        ldd     #$1234
        std     hero.pos.y
        rts             ; @end
        org     $2000
text    fcc     "Hi!"
words   fdb     1,-2,3
link    fdb     text
hero    sprite
`;

async function childrenOf(client: Client, expression: string, ...within: string[]) {
  let { variablesReference } = await client.request('evaluate', { expression, context: 'watch' });
  for (;;) {
    const { variables } = await client.request('variables', { variablesReference });
    if (within.length === 0) return variables.map(({ name, value }) => `${name} ${value}`);
    const next = within.shift();
    ({ variablesReference } = variables.find(({ name }) => name === next));
  }
}

describe('debug adapter: watches', () => {
  it('shows so many items from an address', async () => {
    const client = await debugToStop(SOURCE, { breakpoints: ['end'] });
    for (const [expression, expected] of [
      ['[$2000],3', '$48, $69, $21'],
      ['$2000, 2', '$48, $69'],
      ['[words],1+1', '$0001, $FFFE'],
      ['[X].w,3,d', '1, -2, 3'],
      ['[1,X],2', '$01, $FF'],
      ['[text],3,s', '"Hi!"'],
      ['[text],2 = 1,2', '$01, $02'],
    ])
      assert.equal(await client.evaluate(expression), expected, expression);
    assert.deepEqual(await childrenOf(client, '[words],2'), ['[0] $0001 (1)', '[1] $FFFE (65534, -2)']);
    for (const expression of ['[0],0', '[$FFFF],2'])
      assert.match(await client.refusal('evaluate', { expression }), /count here must be from 1/);
  });

  it('expands a pointer in a register, in memory or written out', async () => {
    const client = await debugToStop(SOURCE, { breakpoints: ['end'] });
    assert.equal((await childrenOf(client, 'X'))[2], '[2] $0003 (3)');
    for (const expression of ['link', '[link]', '$2000', 'X-3'])
      assert.equal((await childrenOf(client, expression))[0], "[0] $48 (72, 'H')", expression);
  });

  it('shows and changes a structure by field', async () => {
    const client = await debugToStop(SOURCE, { breakpoints: ['end'] });
    assert.equal((await client.variables('Variables')).values.hero, '{pos = {…}, name = […]}');
    await client.evaluate('hero.pos.x = 7');
    for (const expression of ['hero', 'Y'])
      assert.deepEqual(await childrenOf(client, expression, 'pos'), ['x $07 (7)', 'y $1234 (4660)']);
    assert.equal(await client.evaluate('hero.pos'), '$200B → {x = $07, y = $1234}');
    assert.equal(await client.evaluate('[hero.pos.y]'), '$1234 (4660)');
  });

  it("puts the 68000's PC and flags first", async () => {
    const client = await debugToStop(' org $1000\n move.w #$2704,sr\n rts ; @end\n', { breakpoints: ['end'] });
    const { rows } = await client.variables('Registers');
    assert.deepEqual([rows[0].name, rows[1].name, rows[1].value, rows[2].name], ['PC', 'SR', '$2704 (S I=7 Z)', 'D0']);
  });
});
