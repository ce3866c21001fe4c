import assert from 'node:assert/strict';
import { ascii, powerOn } from './terminal';

const boot = (source?) => powerOn('assist09', source);
const ERROR = '?\x07 \n>';
const SET_REGISTERS = 'R\r1000 11 22 3333 4444 5555 7000 D0 00\r';
const addresses = (dump) => dump.match(/^[0-9A-F]{4}(?= )/gm);
const pcs = (text) => [...text.matchAll(/PC-(\w{4})/g)].map((match) => match[1]);

function withRegisters(source) {
  const board = boot(source);
  board.type(SET_REGISTERS);
  return board;
}

describe('ASSIST09 commands', () => {
  it('starts with its banner, and pads each CR', () => {
    const board = boot();
    assert.equal(board.banner, '\nASSIST09\n>');
    assert.equal(board.raw('W 1\r'), 'W 1\n\r\0\0\0\0\0>');
  });

  for (const keys of ['\r', 'Z\r', 'DISPLAY ', 'D 20G', 'D 1\x18', 'O 0 1+\r', '20G0/', `${'A'.repeat(300)}\r`]) {
    it(`refuses ${JSON.stringify(keys.slice(0, 12))} and goes on`, () => {
      const board = boot();
      assert.ok(board.type(keys).endsWith(ERROR));
      assert.match(board.type('R\r\r'), /S-DF51/);
    });
  }

  for (const [expression, value] of [
    ['480', 0x480],
    ['W+3', 0x43],
    ['P-200', 0xe00],
    ['M-W', 0xc0],
    ['100@', 0x1234],
    ['P+1@', 0xabcd],
    ['100-20-3', 0xdd],
    ['123456', 0x3456],
  ]) {
    it(`works out ${expression}`, () => {
      const board = withRegisters(' ldx #$abcd|org $100|fdb $1234');
      board.type(`W 40\r100/\rW ${expression}\r`);
      assert.deepEqual(board.bytes(0xdfa0, 2), [value >> 8, value & 0xff]);
    });
  }

  it('D shows hex and text under a title', () => {
    assert.equal(
      boot(' fcc "Hello"|fcb $80').type('D 1003\r'),
      'D 1003\n\n      0  1  2  3  4  5  6  7  8  9  A  B  C  D  E  F  \n' +
        '1000 48 65 6C 6C 6F 80 00 00 00 00 00 00 00 00 00 00  Hello...........\n>',
    );
  });

  for (const [range, lines] of [
    ['2000 20', ['2000', '2010']],
    ['2000 2020', ['2000', '2010', '2020']],
    ['2000 0', ['2000']],
    ['FFE0 40', ['FFE0', 'FFF0']],
    ['FFE0 FFFF', ['FFE0', 'FFF0']],
  ]) {
    it(`D ${range} covers its range and stops`, () => assert.deepEqual(addresses(boot().type(`D ${range}\r`)), lines));
  }

  it('freezes a display at any key, and cancels it at Ctrl-X', () => {
    const board = boot();
    board.start('D 0 7FFF\r', '0020 ');
    assert.ok(board.type('a').length < 200);
    board.start('b', '0100 ');
    assert.match(board.type('\x18'), /^[^>]{0,200}\n>$/);
  });

  it('E gives the postbyte of every indexed form', () => {
    const board = boot();
    const forms = {
      ',Y': 'A4',
      '[HHHH,PCR]': '9D',
      '[,S++]': 'F1',
      'H,X': '00',
      'H,U': '40',
      'HH,S': 'E8',
      '[HHHH,Y]': 'B9',
      'A,X': '86',
      '[B,U]': 'D5',
      'D,S': 'EB',
      ',X+': '80',
      ',-Y': 'A2',
      '[,--U]': 'D3',
      'HH,PCR': '8C',
      '[HHHH]': '9F',
    };
    for (const [form, byte] of Object.entries(forms)) assert.equal(board.type(`E ${form}\r`), `E ${form}\n${byte} \n>`);
    for (const keys of ['X,', 'A\r', ',X+++', 'A,X+\r']) assert.ok(board.type(`E ${keys}`).endsWith(ERROR), keys);
  });

  it('M takes each of its keys', () => {
    const board = boot(' fcb 1,2,3,4,5,6,7,8,9');
    assert.equal(board.type('M 1000/'), 'M 1000/01-');
    assert.equal(board.type('AA '), 'AA  02-');
    assert.equal(board.type(',W+1,'), ',W+1,');
    assert.equal(board.type('\n'), '\n1004 05-');
    assert.equal(board.type('^'), '^\n1003 04-');
    assert.equal(board.type("'Hi'"), "'Hi' 06-");
    assert.equal(board.type('/'), '/\n1005 06-');
    assert.equal(board.type('\r/'), '\n>/1005 06-');
    assert.deepEqual(board.bytes(0x1000, 6), [0xaa, 2, 1, ...ascii('Hi'), 6]);
    assert.equal(board.type('\rF000/1 '), '\n>F000/FF-1 ? FF-');
  });

  it('N sets the padding', () => {
    const board = boot();
    board.type('N 207\r');
    assert.equal(board.raw('B\r'), `B\0\0\n\0\0\r${'\0'.repeat(7)}>\0\0`);
  });

  it('O gives branch offsets', () => {
    const board = withRegisters('');
    assert.equal(board.type('O P+2 A000\r'), 'O P+2 A000\n8FFC \n>');
    assert.equal(board.type('O 1001 1000\r'), 'O 1001 1000\nFE FFFD \n>');
  });

  it('P writes records that L loads at an offset and V checks', () => {
    const board = boot(` fcc "${'The quick brown fox. '.repeat(3)}"`);
    const tape = board.type('P 1000 103E\r').match(/S1[^]*S9/)[0];
    assert.equal(tape.split('\n').length, 4);
    assert.equal(board.type(`L 2000\r${tape}`), 'L 2000\n\x11\x14\x13>');
    assert.deepEqual(board.bytes(0x3000, 0x40), board.bytes(0x1000, 0x40));
    assert.equal(board.type(`V\r${tape}`), 'V\n\x11\x14\x13>');
    assert.ok(board.type('V 1\rS104100054').endsWith(ERROR));
    assert.ok(board.type('P 2000 1000\r').endsWith(ERROR));
  });

  for (const record of ['S10420004100', 'S1042000G', 'S104F00099', 'S102']) {
    it(`L refuses ${record}`, () => assert.equal(boot().type(`L\r${record}`), `L\n\x11\x14\x13${ERROR}`));
  }

  it('R skips and changes registers', () => {
    const board = withRegisters('');
    board.type('R\r 7F  BEEF\r');
    assert.match(board.type('R\r\r'), /PC-1000 A-7F B-22 X-BEEF Y-4444 U-5555 S-7000 CC-D0 DP-00 \n/);
  });

  it('keeps the registers when S is set to ROM, and refuses to trace or call there', () => {
    const board = withRegisters(' inca|lds #$7000|swi|fcb BRKPT');
    board.type('R\r      F400\r');
    assert.ok(board.type('.').endsWith(ERROR));
    assert.ok(board.type('C\r').endsWith(ERROR));
    assert.match(board.type('B 1000\rG\r'), /PC-1007 A-12 B-22 X-3333/);
  });

  it('B keeps eight breakpoints in RAM', () => {
    const board = boot();
    for (let address = 0; address < 8; address++) board.type(`B ${address}\r`);
    for (const keys of ['B 9\r', 'B -9\r']) assert.ok(board.type(keys).endsWith(ERROR));
    assert.equal(board.type('B -2\r'), 'B -2\n0000 0001 0003 0004 0005 0006 0007 \n>');
    for (const keys of ['B 1\r', 'B F000\r']) assert.ok(board.type(keys).endsWith(ERROR));
    assert.equal(board.type('B -\rB\r'), 'B -\n>B\n>');
  });

  it('G goes on from a breakpoint, also one on a service, and G address stops at it', () => {
    const board = withRegisters('loop inca|swi|fcb SPACE|bra loop');
    board.type('B 1001\r');
    assert.match(board.type('G\r'), /^G\nPC-1001 A-12/);
    assert.match(board.type('G\r'), /^G\n PC-1001 A-13/);
    assert.match(board.type('G 1001\r'), /^G 1001\nPC-1001 A-13/);
  });

  it('C calls a subroutine', () => {
    assert.match(withRegisters(' nop|inca|rts').type('C 1001\r'), /PC-F... A-12 B-22 .* S-7000/);
  });

  it('T and the full stop trace, with a service as one step', () => {
    const board = withRegisters(' inca|swi|fcb INCHP|nop|nop');
    assert.equal(board.type('.'), '.OP-4C3F PC-1001 A-12 B-22 X-3333 Y-4444 U-5555 S-7000 CC-D0 DP-00 \n>');
    assert.equal(board.type('T 2\r'), 'T 2\n');
    assert.deepEqual(pcs(board.type('x')), ['1003', '1004']);
  });

  it('S hides deeper levels from the trace', () => {
    const board = withRegisters(' bsr sub|nop|nop\nsub nop|rts');
    assert.deepEqual(pcs(board.type('S\rT 2\r')), ['1002', '1003']);
  });

  it('Ctrl-X ends a trace', () => {
    const board = withRegisters(' bra *');
    board.start('T FFFF\r', 'DP-00');
    assert.ok(pcs(board.type('\x18')).length <= 2);
  });

  it('traces into a handler of SWI2, and stops at the default one', () => {
    const board = withRegisters(' swi2|swi3\nhandler rti');
    board.poke(0xdfc2 + 8, [0x10, 0x04]);
    assert.deepEqual(pcs(board.type('T 5\r')), ['1004', '1002', '1004']);
  });

  it('makes progress in a trace, and from a breakpoint, while a timer interrupts', () => {
    const board = withRegisters(`
 ldx #tick|lda #.IRQ|swi|fcb VCTRSW|ldd #400|std PTMTM2|lda #$42|sta PTMC2|clrb|andcc #$EF|jmp loop
tick lda PTMSTA|ldd PTMTM2|inc $2000|rti
 org $1100
loop incb|nop|bra loop`);
    board.type('B 1100\rG\r');
    assert.match(board.type('G\r'), /PC-1100 A-42 B-01 .* S-7000/);
    const ticks = board.machine.peek(0x2000);
    assert.deepEqual(pcs(board.type('T 4\r')), ['1101', '1102', '1100', '1101']);
    assert.ok(board.machine.peek(0x2000) >= ticks + 4);
  });
});
