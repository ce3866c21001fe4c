import assert from 'node:assert/strict';
import { debug, debugToStop } from '../../support/client';
import { byte, describeBoard } from './suite';

const launch = { board: 'mikbug' };
/** Where B is saved, when the program is in none of its subroutines. */
const SAVED_B = '9FF8';

describeBoard({
  title: 'MIKBUG',
  launch,
  source: `
        org     $1000
atFirst ldab    #3              ; @first
atCall  bsr     greet           ; @call
atCount decb                    ; @count
        bne     atCall
atNops  nop                     ; @nops
${'        nop\n'.repeat(11)}
atLast  rts                     ; @last

greet   ldaa    #'%             ; @inside
atService jsr   $E1D1           ; @service
atAfter nop                     ; @after
        rts

spare   fcb     0
`,
  counter: 'B',
  serviceName: /JSR OUTEEE/,
  banner: /\r\n\*/,
  prompt: /\n\*$/,
  capacity: 0,
  report: (pc) => new RegExp(`\\n(\\w\\w ){3}\\w{4} ${pc} \\w{4} `),
  showRegisters: 'R',
  counterShown: (value) => new RegExp(`R \\w\\w ${byte(value)} \\w\\w (\\w{4} ){3}\\s+\\*$`),
  setCounter: (value) => `M${SAVED_B} ${byte(value)} \r`,
  setByte: (address, value) => `M${address} ${value} \r`,
  go: 'G',
});

describe('a program under MIKBUG', () => {
  for (const ending of ['swi', 'jmp $E0E3', 'jmp $E0D0', 'jsr $E0E3']) {
    it(`ends at ${ending}, with its own registers`, async () => {
      const client = await debug(` org $100\n ldaa #1\n ldab #2\n ldx #$1234\n ${ending} ; @last\n`, launch);
      const stop = await client.stopped();
      assert.deepEqual([stop.reason, stop.line], ['end', client.line('last')]);
      assert.deepEqual(await Promise.all(['A', 'B', 'X'].map((name) => client.number(name))), [1, 2, 0x1234]);
    });
  }

  it('starts at the word that it loads at $A048', async () => {
    const source = ' org $100\n swi\nmain ldaa #7\n swi ; @last\n org $A048\n fdb main\n';
    const client = await debug(source, launch);
    assert.equal((await client.stopped()).line, client.line('last'));
  });

  for (const stack of ['$2007', '$E100']) {
    it(`loses nothing to a visit to the monitor, with its stack pointer at ${stack}`, async () => {
      const source = ` org $100\n lds #${stack}\n nop ; @here\n nop ; @next\n swi\n org $2001\n fcc "1234567"\n`;
      const client = await debugToStop(source, { ...launch, breakpoints: ['here'] });
      await client.command('R', /R .* 0103 .*\s+\*$/);
      await client.goTo('next', 'next');
      assert.equal(await client.number('SP'), parseInt(stack.slice(1), 16));
      assert.equal((await client.memory(0x2001, 7)).toString(), '1234567');
    });
  }
});
