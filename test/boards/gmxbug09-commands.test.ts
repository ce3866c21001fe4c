import assert from 'node:assert/strict';
import { opcodes } from '../../src/cpu/m6809/instructions';
import { m6809 } from '../../src/cpu/m6809/model';
import { ascii, build, powerOn } from './terminal';

const boot = (source?, options?) => powerOn('gmxbug09', source, options);
const ESC = '\x1b';
const TITLES = ' EFHI NZVC A  B  DP  X    Y    U    PC   SP';
const addresses = (dump) => dump.match(/^[0-9A-F]{4}(?= )/gm);

describe('GMXBUG-09 commands', () => {
  it('starts with a banner and a prompt', () => assert.match(boot().banner, /^\nGMXBUG-09 .*\n.*\n\nGMX:$/));

  it('A adds and subtracts, in either case', () => {
    assert.equal(boot().type('a1123\r203e\r'), 'A 1123 203E 3161 F0E5 \nGMX:');
  });

  for (const [typed, value] of Object.entries({
    111234: '1234',
    '+1234': '0000',
    '22 55': '0022',
    QWERK: '0000',
    '1E': '001E',
    '\b129\b3': '0123',
    [`${'0'.repeat(78)}12`]: '0001',
  })) {
    it(`reads ${JSON.stringify(typed.slice(-10))} as ${value}`, () => {
      assert.ok(boot().type(`A${typed}\r\r`).endsWith(` ${value} ${value} \nGMX:`));
    });
  }

  it('ESC abandons every command that takes a parameter', () => {
    const board = boot();
    for (const letter of 'ACDFGHIJMOTUWXZ') assert.equal(board.type(letter + ESC), `${letter} \nGMX:`);
  });

  it('B, P and K keep four breakpoints, which survive reset', () => {
    const board = boot(' inca|incb|swi');
    board.type('B1\r1000\rB1\r1001\rB3\r2000\rB2\r0\r');
    assert.equal(board.type('B4\r'), 'B 4?\nGMX:');
    board.machine.reset();
    assert.match(board.type('P'), /P\n00 0000 00\n01 1001 5C\n02 0000 00\n03 2000 00\nGMX:$/);
    assert.deepEqual(board.bytes(0x1000, 2), [0x4c, 0x3f]);
    assert.deepEqual(board.bytes(0xe414, 3), [0x10, 0x01, 0x5c]);
    assert.match(board.type('J1000\r'), /\n#01\n.*\n.* 1001 E7E5\nGMX:$/);
    assert.match(board.type('G\r'), /#01/);
    assert.match(board.type('K1\rG\r'), /#FF\n.*\n.* 1002 E7E5/);
    board.type('KX\r');
    assert.deepEqual([board.machine.peek(0x2000), ...board.bytes(0xe410, 16)], new Array(17).fill(0));
  });

  it('C sums to 24 bits', () => {
    const board = boot();
    assert.match(board.type('Z1000\r1FFF\rFF\rC1000\r1FFF\r'), / 0FF000 \nGMX:$/);
    assert.match(board.type('C1000\r0\r'), / 0000FF \n/);
  });

  it('D shows whole lines', () => {
    const board = boot(' fcc "A b"|fcb $C3');
    assert.match(board.type('D1000\r1000\r'), /\n {5}00 01 .* 0F \n1000 41 20 62 C3 (00 ){12} {2}A\.bC\.{12}\nGMX:/);
    assert.deepEqual(addresses(board.type('D1000\r1032\r')), ['1000', '1010', '1020', '1030']);
    assert.deepEqual(addresses(board.type('D1000\rFFF\r')), ['1000']);
    assert.deepEqual(addresses(board.type('DFFE0\rFFFF\r')), ['FFE0', 'FFF0']);
    assert.deepEqual(addresses(board.type(`D1000\r\r  ${ESC}`)), ['1000', '1010', '1020']);
  });

  it('Ctrl-S suspends a dump, and ESC ends it', () => {
    const board = boot();
    board.start('D0\r7FFF\r', '0020 ');
    assert.ok(board.type('\x13').length < 100);
    assert.equal(board.type('x'), '');
    board.start('\x13', '0100 ');
    assert.match(board.type(ESC), /^.*\nGMX:$/);
  });

  it('F gives every instruction the length that the disassembler does', () => {
    const board = boot();
    for (const code of opcodes.keys()) {
      for (const postbyte of [0x09, 0x84, 0x88, 0xa9, 0x8c, 0x9d, 0x9f, 0x8b]) {
        board.poke(0x1000, [...(code > 0xff ? [code >> 8] : []), code & 0xff, postbyte, 0, 0]);
        const { size, valid, operands } = m6809.disassemble(board.machine.peek, 0x1000);
        if (!valid) continue;
        const shown = board.type('F1000\r1000\r').split('\n')[1];
        assert.equal(shown.trim().split(' ').length - 1, size, shown);
        if (postbyte === 0x09 && !operands.includes(',X')) break;
      }
    }
  });

  it('H finds one, two or three bytes', () => {
    const board = boot(' fcb 1,2,3,1,2,4,1');
    const found = (bytes) => addresses(board.type(`H1000\r10FF\r${bytes}\r`));
    assert.deepEqual(found('1\r2\r3'), ['1000']);
    assert.deepEqual(found('1\r2\r'), ['1000', '1003']);
    assert.deepEqual(found('1\r'), ['1000', '1003', '1006']);
    assert.equal(found('9\r'), null);
  });

  it('I sets, reports and resets the settings', () => {
    const board = boot();
    assert.match(board.type('IDBIPPIN12\rIR'), /\nNL P D\n12 P B\nGMX:$/);
    assert.match(board.type('IDXIPXIR'), /\n12 S S\n/);
    assert.match(board.type('IUIR'), /GMXBUG-09[^]*\n00 S S\n/);
  });

  for (const printer of ['S', 'P']) {
    it(`copies the console to printer ${printer}, with its NULs`, () => {
      const board = boot();
      board.type(`IP${printer}IN2\rIDB`);
      assert.equal(board.machine.takeOutput('printer'), `${printer === 'P' ? '\0' : ''}\r\0\0\nGMX:`);
    });
  }

  it('J calls with DP zero, and leaves the saved registers', () => {
    const board = boot(' tfr dp,a|jsr [PBYTE]|ldx #1|rts');
    board.type('RX1234\r');
    assert.equal(board.type('J1000\r'), 'J 100000\nGMX:');
    assert.match(board.type('R\r'), / 1234 .* E7F3\n/);
  });

  it('M takes each of its keys, and the other commands', () => {
    const board = boot(' fcb $56,$6A');
    assert.equal(board.type('M1000\r'), 'M 1000\n1000 56 ');
    assert.equal(board.type('+-2'), '+\n1001 6A -\n1000 56 2 0101 0110\n1000 56 ');
    assert.equal(board.type('=CE\r'), '= CE\n1000 CE ');
    assert.equal(board.type(' 7F\r'), '  7F\n1001 6A ');
    assert.equal(board.type(` ${ESC}`), '  \n1001 6A ');
    assert.equal(board.type('"a\bB\r'), '"a\bB\n1004 00 ');
    assert.equal(board.type(`$12\r345\r${ESC}`), '$ 12 345 \n1006 00 ');
    assert.equal(board.type('A1\r1\r\r'), 'A 1 1 0002 0000 \n1006 00 \nGMX:');
    assert.deepEqual(board.bytes(0x1000, 6), [0x7f, ...ascii('a\bB'), 0x12, 0x45]);
    assert.equal(board.type('+'), '+\nGMX:');
  });

  it('R changes each register, and G starts with them', () => {
    const board = boot(' swi');
    board.type('RC56\rRA22\rRB10E\rRD18\rRXA349\rRY65C0\rRU7DF8\rRP1000\r');
    const line = ' 0110 22 0E 18 A349 65C0 7DF8 1000 E7F3';
    assert.equal(board.type('RQ'), `R\n${TITLES}\n 0101${line}\nRegister to change? Q?\nGMX:`);
    assert.equal(board.type('Gx'), 'G X\nGMX:');
    assert.equal(board.type('G\r'), `G \n#FF\n${TITLES}\n 1101${line}\nGMX:`);
    assert.match(board.type('RS6000\rR\r'), /GMXBUG-09[^]* 5FF4\n/);
  });

  it('T passes RAM, and finds ROM and unmapped space', () => {
    const board = boot();
    assert.equal(board.type('T2000\r2003\r'), `T 2000 2003${`\n${'#'.repeat(64)}`.repeat(4)}\nGMX:`);
    for (const address of ['E800', 'F800']) {
      assert.match(board.type(`T${address}\r${address}\r`), new RegExp(`\n${address}  [01]{4} [01]{4}\nGMX:$`));
    }
  });

  it('X moves overlapping blocks either way, and Z fills', () => {
    const board = boot(' fcb 1,2,3,4,5,6');
    board.type('X1000\r1003\r1002\r');
    assert.deepEqual(board.bytes(0x1000, 7), [1, 2, 1, 2, 3, 4, 0]);
    board.type('X1002\r1005\r1001\rZ1005\r1006\r1041\r');
    assert.deepEqual(board.bytes(0x1000, 8), [1, 1, 2, 3, 4, 0x41, 0x41, 0]);
  });

  it('U and W jump to their addresses', () => {
    const say = "lda #'!|jsr [OUTCH]|rts";
    const roms = build('gmxbug09', ` org $F000|${say}`).segments;
    assert.equal(boot('', { roms }).type('U\r'), 'U !\nGMX:');
    assert.equal(boot(` org $CD03|${say}`).type('W\r'), 'W !\nGMX:');
  });

  it('O switches to the alternate ROM until reset', () => {
    const { segments } = build('gmxbug09', " org $F100\ngo tfr dp,a|adda #'0|sta ACIADA|bra *|org $FFFE|fdb go");
    const board = boot('', { roms: segments.map(({ address, bytes }) => ({ address: address + 0x10000, bytes })) });
    assert.equal(board.type('O\r'), 'O 0');
    board.machine.reset();
    assert.equal(board.type(''), board.banner);
  });

  it('U and O say so when their socket is empty', () => {
    assert.equal(boot().type('U\rO\r'), 'U \nNo ROM\nGMX:O \nNo ROM\nGMX:');
  });

  it('hands the console to a video driver at $F400', () => {
    const driver = ` org $F400|nop|ldx #out|stx OUTVEC|ldx #in|stx INVEC|jmp $F864\nout sta $2000|rts\nin bra *`;
    const board = boot(driver);
    assert.deepEqual([board.banner, board.machine.peek(0x2000)], ['', 0x3a]);
  });

  it('translates addresses by task', () => {
    const board = boot(` lda #5|sta $FF7F|lda #7|sta $FFF3|lda #$13|sta $FFF4|sta $3000|sta $4000|clra|sta $FF7F|rts`);
    board.type('J1000\r');
    assert.deepEqual([0x3000, 0x4000, 0x7000].map(board.machine.peek), [0, 0, 0x13]);
  });
});
