import assert from 'node:assert/strict';
import { debug, debugToStop } from '../support/client';

const SOURCE = `
        org     $1000
start   clr     count   ; @start
        inc     count
        lda     total   ; @read
        ldb     total
        ldx     #table
loop    adda    ,x+     ; @table
        cmpx    #table+3
        bne     loop
        rts
count   rmb     1
total   rmb     1
table   rmb     3
`;

async function notesOf(source: string, options: object = {}) {
  const client = await debug(source, { ...options });
  assert.equal((await client.stopped()).reason, 'end');
  return client.log.split('\n').filter((line) => line.includes('nothing has loaded'));
}

describe('debug adapter: unwritten memory', () => {
  it('notes the first read, with its line and its variable', async () => {
    const notes = await notesOf(SOURCE);
    assert.equal(notes.length, 2);
    assert.match(notes[0], /^main\.asm:5: note: The program read \$1018 \(total\)/);
    assert.match(notes[1], /^main\.asm:8: .*\(table\)/);
  });

  it('stops there with the filter, and again after going back', async () => {
    const client = await debugToStop(SOURCE);
    await client.request('setExceptionBreakpoints', { filters: ['unwritten'] });
    assert.equal((await client.goTo('continue', 'read')).reason, 'exception');
    await client.goTo('continue', 'table');
    await client.goTo('reverseContinue', 'start');
    await client.goTo('continue', 'read');
    await client.goTo('stepBack', 'read');
    await client.evaluate('total = 0');
    assert.match((await client.goTo('continue', 'table')).description, /\(table\)/);
  });

  it('still notes a variable or a fresh page late in a long run, and with the filter any byte', async () => {
    const wait = ['clr near', 'ldb #20', 'wait leax -1,x', 'bne wait', 'decb', 'bne wait'];
    const lines = [
      'org $1000',
      ...wait,
      'lda late',
      'lda $5000',
      'lda late+1 ; @beyond',
      'rts',
      'near rmb 1',
      'late rmb 1',
    ];
    const source = lines.map((line) => (/^(wait|near|late)/.test(line) ? line : ` ${line}`)).join('\n');
    assert.match((await notesOf(source)).join(), /\(late\).*\$5000/);
    const client = await debugToStop(source);
    await client.request('setExceptionBreakpoints', { filters: ['unwritten'] });
    await client.go('continue');
    await client.go('continue');
    await client.goTo('continue', 'beyond');
  });

  it('does not take RAM that starts as $FF for written', async () => {
    const source = ' org $1000\nstart move.w count,d0\n simhalt\ncount ds.w 1\n end start\n';
    assert.match((await notesOf(source, { board: 'easy68k' })).join(), /\(count\)/);
  });

  it('forgets a write that was stepped back over', async () => {
    const client = await debugToStop(' org $1000\n sta $2000 ; @store\n lda $2000 ; @read\n rts\n');
    await client.goTo('next', 'read');
    await client.goTo('stepBack', 'store');
    await client.evaluate('PC = PC + 3');
    await client.stopped();
    await client.go('continue');
    assert.match(client.log, /main\.asm:3: note: The program read \$2000/);
  });

  for (const [board, lines] of [
    ['assist09', ['clr $3000', 'lda $3000', 'pshs x,y', 'puls d,u', 'ldx #$3100', 'swi', 'fcb 4']],
    ['qasar', ['clr $3000', 'ldd #0', 'std $30FF', 'ldx $30FF']],
    ['mikbug', ['clr $3000', 'ldaa $3000', 'psha', 'pulb']],
    [
      'tutor',
      [
        'clr.l $3000',
        'seq $3004',
        'move.w sr,$3006',
        'movem.l d0,$3008',
        'movem.l $3008,d1',
        'tst.l $3000',
        'tst.b $3004',
      ],
    ],
  ] as const) {
    const source = (...more: string[]) => ['org $2000', ...lines, ...more, 'rts'].map((line) => ` ${line}\n`).join('');
    it(`is quiet about a right program on ${board}, and not about a wrong one`, async () => {
      assert.deepEqual(await notesOf(source(), { board }), []);
      assert.equal((await notesOf(source(board === 'tutor' ? 'tst.l $3004' : 'ldx $3000'), { board })).length, 1);
    });
  }
});
