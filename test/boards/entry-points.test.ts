import assert from 'node:assert/strict';
import { ascii, plain, powerOn } from './terminal';

const BEFORE = { a: 0x9f, b: 0x42, x: 0x2000, y: 0x2222, u: 0x3333, s: 0x7000, dp: 0x55 };
const DATA = `
 org $2000|fcc "12345G"|fcb EOT
 org $2100|fcb $41,0,1,$9F,0,2,0`;
const [Z, V, MASKS] = [4, 2, 0x50];

/** Calls an entry point with interrupts allowed, and checks that it changes only the registers in `changes`. */
function call(boardId, name, { keys = '', before = {}, changes = {}, setUp = '' } = {}) {
  const board = powerOn(boardId, ` ${setUp}|jmp $1100|org $1100|jsr [${name}]|bra *${DATA}`);
  const { machine } = board;
  // GMXBUG's prompt turns UPCASE on while it waits.
  machine.poke(0xe421, 0);
  machine.setRegister('pc', 0x1000);
  machine.run({ until: 0x1100 });
  for (const [register, value] of Object.entries({ ...BEFORE, cc: 0x0b, ...before }))
    machine.setRegister(register, value);
  machine.type(keys);
  assert.equal(machine.run({ until: 0x1104, maxCycles: 1e6 }), 'address');
  const after = Object.fromEntries(Object.keys(BEFORE).map((register) => [register, machine.getRegister(register)]));
  assert.deepEqual(after, { ...BEFORE, ...before, ...changes });
  const cc = machine.getRegister('cc');
  assert.equal(cc & MASKS, 0);
  return { ...board, cc, printed: plain(machine.takeOutput()) };
}

function table(boardId, rows) {
  for (const [name, options, printed, flag, isSet] of rows) {
    it(`${name} ${JSON.stringify(options.keys ?? options.before ?? '')}`, () => {
      const result = call(boardId, name, options);
      assert.equal(result.printed, printed);
      if (flag) assert.equal((result.cc & flag) !== 0, isSet);
    });
  }
}

describe('GMXBUG-09 entry points', () => {
  table('gmxbug09', [
    ['INCH', { keys: '\xe1', changes: { a: 0x61 } }, ''],
    ['INCH', { keys: 'q', setUp: 'inc UPCASE', changes: { a: 0x51 } }, ''],
    ['INCHE', { keys: 'q', changes: { a: 0x71 } }, 'q'],
    ['INCHE', { keys: '\x1b', changes: { a: 0x1b } }, ''],
    ['INCHEK', {}, '', Z, true],
    ['INCHEK', { keys: 'k' }, '', Z, false],
    ['OUTCH', {}, '\x9f'],
    ['PDATA', { changes: { x: 0x2007 } }, '12345G'],
    ['PCRLF', {}, '\n'],
    ['PSTRNG', { changes: { x: 0x2007 } }, '\n12345G'],
    ['LRA', { before: { x: 0xdfff }, changes: { a: 0 } }, ''],
    ['LRA', { before: { x: 0xe000 }, changes: { a: 0x0f } }, ''],
    ['PSPACE', {}, ' '],
    ['PBYTE', {}, '9F'],
    ['INKEY', {}, '', Z, true],
    ['INKEY', { keys: '\0', changes: { a: 0 } }, '', Z, false],
    ['INCAPS', { keys: 'z', changes: { a: 0x5a } }, 'Z'],
    ['HEXIN', { keys: '12ab\r', changes: { a: 0x12, b: 0xab } }, ' 12AB', V, false],
    ['HEXIN', { keys: '1\x1b', changes: { a: 0x1b } }, ' 1', V, true],
    ['BINHEX', { changes: { a: 0x39, b: 0x46 } }, ''],
    ['HEXBIN', { changes: { a: 0x23, b: 0x45 } }, ''],
    ['TBSRCH', { before: { x: 0x2100 }, changes: { x: 0x2104 } }, '', Z, true],
    ['TBSRCH', { before: { x: 0x2100, a: 0 }, changes: { x: 0x2107 } }, '', Z, false],
  ]);

  it('PREGS keeps even the flags', () => {
    const { printed, cc } = call('gmxbug09', 'PREGS');
    assert.match(printed, /^\n EFHI .*\n 0000 1011 9F 42 55 2000 2222 3333 1104 6FF4$/);
    assert.equal(cc, 0x0b);
  });

  it('LINEIN fills the buffer at LINBUF', () => {
    const setUp = 'ldx #$3000|stx LINBUF';
    const { bytes } = call('gmxbug09', 'LINEIN', { setUp, keys: 'abx\bc\r', changes: { a: 13 } });
    assert.deepEqual([bytes(0x3000, 4), bytes(0xe40e, 2)], [ascii('abc\r'), [0x30, 0x03]]);
  });

  it('MOVBLK copies', () => {
    const setUp = 'ldx #$2000|stx BEGIN1|ldx #$2003|stx END1|ldx #$2001|stx BEGIN2';
    assert.deepEqual(call('gmxbug09', 'MOVBLK', { setUp }).bytes(0x2000, 6), ascii('11234G'));
  });

  it('PRINT goes to the printer alone', () => {
    const { printed, machine } = call('gmxbug09', 'PRINT');
    assert.deepEqual([printed, machine.takeOutput('printer')], ['', '\x9f']);
  });

  for (const [name, vector] of Object.entries({
    INCH: 'INVEC',
    INKEY: 'KEYVEC',
    INCHEK: 'TSTVEC',
    OUTCH: 'OUTVEC',
    PRINT: 'PRTVEC',
  })) {
    it(`${name} goes through ${vector}`, () => {
      call('gmxbug09', name, { setUp: `bra over\nmine incb|rts\nover ldx #mine|stx ${vector}`, changes: { b: 0x43 } });
    });
  }

  for (const [jump, nuls] of [
    ['[MONITR]', '00'],
    ['[NXTCMD]', '03'],
    ['$F814', '03'],
  ]) {
    it(`JMP ${jump} starts the monitor`, () => {
      assert.match(
        powerOn('gmxbug09', ` jmp ${jump}`).type('IN3\rJ1000\rIR'),
        new RegExp(`GMXBUG-09[^]*\n${nuls} S S`),
      );
    });
  }
});

describe('PTMON-69 entry points', () => {
  table('ptmon69', [
    ['INCH', { keys: '\xe1', changes: { a: 0xe1 } }, ''],
    ['INCHE', { keys: '\xe1', changes: { a: 0x61 } }, 'a'],
    ['INCHEK', {}, '', Z, true],
    ['INCHEK', { keys: 'k' }, '', Z, false],
    ['OUTCH', {}, '\x9f', V, true],
    ['PDATA', { changes: { x: 0x2006 } }, '12345G', V, true],
    ['PCRLF', {}, '\n', V, true],
    ['PSTRNG', {}, '\n12345G', V, true],
    ['LRA', {}, ''],
    ['OUT2HS', { changes: { a: 0x20 } }, '31 '],
    ['OUT4HS', { changes: { a: 0x20, x: 0x2001 } }, '3132 '],
    ['IN2HEX', { keys: '8b', changes: { a: 0x8b } }, '8b', V, false],
    ['IN2HEX', { keys: '8G', changes: { a: 0x47 } }, '8G', V, true],
    ['IN4HEX', { keys: 'C0DE', changes: { x: 0xc0de } }, 'C0DE', V, false],
    ['IN4HEX', { keys: '\r', changes: { x: 0 } }, '\r', V, true],
    ['OUT4HEX', {}, '2000', V, true],
  ]);

  it('MONITOR resets the vectors', () => {
    const board = powerOn('ptmon69', ' clr IRQVEC|jmp [MONITOR]');
    assert.equal(board.type('E1000'), `E 1000${board.banner}`);
    assert.ok(board.machine.peek(0xdfc8) >= 0xf8);
  });

  it('NEXTCMD prompts, and G returns to its caller', () => {
    const board = powerOn('ptmon69', " lda #'!|jsr [NEXTCMD]|jsr [OUTCH]|rts");
    assert.equal(board.type('J1000G'), 'J 1000\n>G!\n>');
  });
});

for (const boardId of ['gmxbug09', 'ptmon69']) {
  describe(`${boardId} RAM vectors`, () => {
    const run = (source) => powerOn(boardId, source).type(boardId === 'ptmon69' ? 'J1000' : 'J1000\r');
    for (const [index, vector] of ['SW3VEC', 'SW2VEC', 'FIRVEC', 'IRQVEC', 'SWIVEC', 'NMIVEC'].entries()) {
      it(`uses ${vector}`, () => {
        const source = ` ldx #mine|stx ${vector}|jmp [${0xfff2 + 2 * index}]\nmine lda #'!|jmp [OUTCH]`;
        assert.match(run(source), /^J 1000!\n/);
      });
    }
    it('ignores SWI2 and SWI3 by default', () => assert.match(run(' swi2|swi3|rts'), /^J 1000\n[^\n]*$/));
  });
}
