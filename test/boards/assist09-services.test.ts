import assert from 'node:assert/strict';
import { firmware } from '../../src/boards/assist09/firmware/assist09.generated';
import { createMachine } from '../../src/index';
import { plain, powerOn } from './terminal';

const SET_UP = ' lds #$7000|ldu #$3333|ldy #$2222|ldx #text|ldd #$4142|andcc #$50|';
const TEXT = '\n org $2000\ntext fcc "Hi"|fcb EOT';
const swap = (code, value) => ` lda #${code}|ldx #${value}|swi|fcb VCTRSW|stx $3000|`;
const PROMPT = 'lda #1|swi|fcb MONITR';

function run(source, keys = '') {
  const board = powerOn('assist09', source);
  return { ...board, output: board.type(`G 1000\r${keys}`).slice('G 1000\n'.length) };
}

describe('ASSIST09 services', () => {
  for (const [service, keys, printed, a, x] of [
    ['INCHP', '\0\x7f\xf1', 'q', '71', '2000'],
    ['INCHP', '\r', '\n', '0D', '2000'],
    ['OUTCH', '', 'A', '41', '2000'],
    ['PDATA1', '', 'Hi', '41', '2000'],
    ['PDATA', '', '\nHi', '41', '2000'],
    ['OUT2HS', '', '48 ', '41', '2001'],
    ['OUT4HS', '', '4869 ', '41', '2002'],
    ['PCRLF', '', '\n', '41', '2000'],
    ['SPACE', '', ' ', '41', '2000'],
    ['PAUSE', '', '', '41', '2000'],
  ]) {
    it(`${service} ${JSON.stringify(keys)} does its job and keeps the other registers`, () => {
      const { output } = run(`${SET_UP}swi|fcb ${service}|swi|fcb BRKPT${TEXT}`, keys);
      assert.equal(output, `${printed}PC-1017 A-${a} B-42 X-${x} Y-2222 U-3333 S-7000 CC-D0 DP-00 \n>`);
    });
  }

  for (const service of ['PDATA', 'PDATA1', 'PCRLF', 'PAUSE', 'OUTCH']) {
    it(`${service} freezes at a key, and sets the carry at Ctrl-X`, () => {
      const source = `wait ldb ACIACS|lsrb|bcc wait|${SET_UP}lda #10|swi|fcb ${service}|swi|fcb BRKPT${TEXT}`;
      const frozen = run(source);
      assert.doesNotMatch(frozen.type('a'), /PC-/);
      assert.match(frozen.type('b'), /CC-D0/);
      assert.match(run(source).type('\x18'), /CC-D1/);
    });
  }

  it('MONITR restarts the console only if A is zero', () => {
    assert.equal(run(' clra|swi|fcb MONITR').output, '\nASSIST09\n>');
    assert.equal(run(` ${PROMPT}`).output, '\n>');
  });

  it('reports an unknown code, and a stack that is not in RAM', () => {
    assert.ok(run(' swi|fcb 12').output.startsWith('\n?\x07 PC-1001'));
    for (const stack of ['$F400', '$0008']) assert.match(run(` lds #${stack}|swi|fcb 7`).output, /^\n\?. PC.*S-DF51/);
  });

  for (const [code, vector] of Object.entries({ RSVD: 0, SWI3: 2, SWI2: 4, FIRQ: 6, IRQ: 8, SWI: 10, NMI: 12 })) {
    it(`honours .${code}`, () => {
      const source = `${swap(`.${code}`, 'handler')}jmp [${0xfff0 + vector}]\nhandler lda #'!|sta ACIADA|bra *`;
      assert.equal(run(source).output, '!');
    });
  }

  it('gives the table and the reset routine', () => {
    assert.deepEqual(run(`${swap('.AVTBL', 0)}${PROMPT}`).bytes(0x3000, 2), [0xdf, 0xc2]);
    assert.equal(run(`${swap('.RESET', 0)}jmp ,x`).output, '\nASSIST09\n>');
  });

  it('honours the console handlers', () => {
    const say = (name, letter) => `\n${name} lda #'${letter}|swi|fcb OUTCH|rts`;
    const started = run(
      `${swap('.CION', 'in')}${swap('.COON', 'out')}clra|swi|fcb MONITR${say('in', 'i')}${say('out', 'o')}`,
    );
    assert.equal(started.output, 'io\nASSIST09\n>');

    const doubled = run(`${swap('.CODTA', 'twice')}${PROMPT}\ntwice jsr [$3000]|jmp [$3000]`);
    assert.equal(doubled.type('W'), 'WW');
    const shifted = run(`${swap('.CIDTA', 'next')}${PROMPT}\nnext jsr [$3000]|bcc none|inca\nnone rts`);
    assert.equal(shifted.type('V'), 'W');
    assert.equal(run(`${swap('.ECHO', '$0100')}${PROMPT}`).type('O 0 5\r'), '\n04 0003 \n>');
    assert.equal(run(`${swap('.PAD', '$0100')}${PROMPT}`).raw('W'), 'W\0');
  });

  it('honours .ACIA, .PTM and .PAUSE', () => {
    const acia = run(` lda #2|sta $2000|${swap('.ACIA', '$2000')}lda #'Z|swi|fcb OUTCH|bra *`);
    assert.equal(acia.machine.peek(0x2001), 0x5a);
    assert.equal(run(`${swap('.PTM', '$2000')}${PROMPT}`).machine.peek(0x2000), 0xa6);
    const paused = run(`${swap('.PAUSE', 'count')}swi|fcb PAUSE|bra *\ncount inc $2000|rts`);
    assert.equal(paused.machine.peek(0x2000), 1);
  });

  it('passes their arguments to the display and tape handlers', () => {
    const show = '\nshow leax 2,s|swi|fcb OUT4HS|swi|fcb OUT4HS|swi|fcb OUT2HS|clra|rts';
    assert.match(run(`${swap('.HSDTA', 'show')}${PROMPT}${show}`).type('D 2005 30\r'), /\n2030 2000 /);
    for (const code of ['.BSON', '.BSDTA', '.BSOFF']) {
      assert.match(run(`${swap(code, 'show')}${PROMPT}${show}`).type('P 2000 2010\r'), /2010 2000 00 /);
    }
    assert.match(run(`${swap('.BSDTA', 'show')}${PROMPT}${show}`).type('V 30\r'), /0030 .... FF /);
  });

  it('reads arguments through .EXPAN', () => {
    const board = run(`${swap('.EXPAN', 'more')}${PROMPT}\nmore jsr [$3000]|leax 1,x|rts`);
    board.type('W 41\r');
    assert.deepEqual(board.bytes(0xdfa0, 2), [0, 0x42]);
  });

  it("searches the user's command lists by the letters typed", () => {
    const list = '\nlist fcb 8|fcc "PRINT"|fdb print-*|fcb -2\nprint tfr cc,a|anda #4|adda #$30|swi|fcb OUTCH|rts';
    const second = run(`${swap('.CMDL2', 'list')}${PROMPT}${list}`);
    assert.equal(second.type('PRINT\rPR P '), 'PRINT\n4>PR 0>P ');
    const first = run(`${swap('.CMDL1', 'list')}${PROMPT}${list}`);
    assert.equal(first.type('P D '), 'P 0>D ?\x07 \n>');
  });

  it('calls an extension ROM with U at the vector table', () => {
    const board = powerOn('assist09', ' org $F000|bra *|ldd #$0100|std .ECHO,u|rts');
    assert.equal(board.type('W'), '');
  });

  it('runs at another address', () => {
    const shift = 0x5000;
    const machine = createMachine({ board: 'bare6809', acia: 0xe008 });
    machine.load({ segments: firmware.segments.map(({ address, bytes }) => ({ address: address - shift, bytes })) });
    for (let vector = 0xfff0; vector < 0x10000; vector += 2) {
      machine.poke(vector, machine.peek(vector - shift) - (shift >> 8));
      machine.poke(vector + 1, machine.peek(vector + 1 - shift));
    }
    machine.load({ segments: [{ address: 0x100, bytes: Uint8Array.of(0x86, 0x21, 0x3f, 1, 0x39) }] });
    machine.reset();
    machine.type('C 100\rE ,Y\rD 100\r');
    machine.run({ maxCycles: 1e6 });
    assert.match(plain(machine.takeOutput()), /^\nASSIST09\n>C 100\n!PC-A... A-21 .* S-8F51 [^]*A4 \n[^]*0100 86 21/);
  });
});
