import assert from 'node:assert/strict';
import { debug } from '../../support/client';
import { byte, describeBoard } from './suite';

const program = (entry: string) => `
        org     $1000
atFirst ldab    #3              ; @first
atCall  bsr     greet           ; @call
atCount decb                    ; @count
        bne     atCall
atNops  nop                     ; @nops
${'        nop\n'.repeat(11)}
atLast  rts                     ; @last

greet   ldaa    #'%             ; @inside
atService jsr   ${entry}        ; @service
atAfter nop                     ; @after
        rts

spare   fcb     0
`;

for (const [title, launch, entry] of [
  ['MON9', { board: 'qasar', cpu: '6809' }, '$F418'],
  ['MONTR beside a 6809', { board: 'qasar', cpu: '6800' }, '$F018'],
  ['MONTR beside a 6800', { board: 'qasar6800' }, '$F018'],
] as const) {
  describeBoard({
    title,
    launch,
    source: program(entry),
    counter: 'B',
    serviceName: /JSR OPCHV/,
    banner: /LOAD SYSTEM DISK IN DRIVE 0\r\n/,
    prompt: /\n[:*]$/,
    capacity: 8,
    report: (pc) => new RegExp(`\\n[AB];${pc} `),
    listBreakpoints: ';L',
    addBreakpoint: (address) => `${address};B`,
    removeBreakpoint: () => ';D',
    showRegisters: '$B\r',
    counterShown: (value) => new RegExp(`\\$B ${byte(value)}\\s+[:*]$`),
    setCounter: (value) => `$B${byte(value)}\r`,
    setByte: (address, value) => `${address}/${value}\r`,
    go: ';P',
  });
}

describe('a program that calls QDOS', () => {
  for (const [origin, ending, isWarned] of [
    ['$1FFE', 'swi\n fcb $1A', true],
    ['$2000', 'swi\n fcb $1A', false],
    ['$1000', 'rts', false],
  ] as const) {
    it(`is ${isWarned ? '' : 'not '}warned of loading over it, at ${origin} with ${ending.slice(0, 3)}`, async () => {
      const client = await debug(` org ${origin}\n nop\n ${ending}\n`, { board: 'qasar6800' });
      await client.stopped();
      assert.equal(/:3:.*loads over QDOS's place at \$0100-\$1FFF/.test(client.log), isWarned, client.log);
    });
  }
});
