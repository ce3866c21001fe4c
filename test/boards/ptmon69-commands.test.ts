import assert from 'node:assert/strict';
import { createMachine } from '../../src/index';
import { blankDisk, bootDisk, offsetOf } from './flex-disk';
import { ascii, build, powerOn } from './terminal';

const boot = (source?, options?) => powerOn('ptmon69', source, options);
const TITLES = '\n PC   SP   US    X    Y   A  B DP CC';

describe('PTMON-69 commands', () => {
  it('starts with a banner, and R shows clean registers', () => {
    const board = boot();
    assert.equal(board.banner, '\nPTMON-69 V1.6\n>');
    assert.equal(board.type('r'), `r\n${TITLES}\n0000 C6F3 0000 0000 0000 00 00 00 D0 \n\n>`);
  });

  it('ignores an unknown command, and CR abandons any that takes arguments', () => {
    const board = boot();
    assert.equal(board.type('Z\r\n'), 'Z\n>\n>');
    for (const letter of 'BDEFIJMPQ') assert.equal(board.type(`${letter}10\r`), `${letter} 10\n>`);
  });

  it('alters each register with its control key, or keeps it at CR', () => {
    const board = boot();
    assert.equal(board.type('\x012A\x0255'), '^A A 00 2A\n>^B B 00 55\n>');
    assert.equal(board.type('\x0306\x0401'), '^C D0 06\n>^D 00 01\n>');
    assert.equal(board.type('\x15B000\x184389\x192389'), '^U 0000 B000\n>^X 0000 4389\n>^Y 0000 2389\n>');
    assert.equal(board.type('\x01\r\x1812\r'), '^A A 2A \n>^X 4389 12\n>');
    assert.match(board.type('R'), /\n0000 C6F3 B000 4389 2389 2A 55 01 06 \n/);
  });

  it('B sets a breakpoint that removes itself, and G goes on from it', () => {
    const board = boot(' inca|incb|swi|inca|swi');
    board.type('B1000B1001');
    assert.deepEqual(board.bytes(0x1000, 2), [0x4c, 0x3f]);
    assert.equal(board.type('E1000'), `E 1000\n${TITLES}\n1001 C6F3 0000 0000 0000 01 00 00 D0 \n\n>`);
    assert.equal(board.machine.peek(0x1001), 0x5c);
    for (let time = 0; time < 2; time++) assert.match(board.type('G'), /\n1002 .* 01 01 00 D0 \n/);
    assert.match(board.type('E1003'), /\n1004 .* 02 01 00 D0 \n/);
  });

  it('X removes the breakpoint, and B refuses ROM', () => {
    const board = boot(' inca');
    board.type('B1000XX');
    assert.equal(board.machine.peek(0x1000), 0x4c);
    assert.equal(board.type('BF800'), 'B F800 X\x07\n>');
  });

  it('D shows whole lines, until the end or a CR', () => {
    const board = boot(' fcc "ABCDEF\' 12345678"');
    assert.equal(
      board.type('d1003100f'),
      "d 1003 100f\n1000  41 42 43 44 45 46 27 20  31 32 33 34 35 36 37 38   ABCDEF' 12345678\n>",
    );
    assert.equal(board.type('DFFE0FFFF').split('\n').length, 4);
    board.start('D00007FFF', '0020 ');
    assert.match(board.type('\r'), /^.*\n>$/);
  });

  it('F finds a word', () => {
    const board = boot(' org $145|fdb $E1AC|org $167|fdb $E1AC|org $19F|fdb $E1AC,$E1AD');
    assert.equal(board.type('F010001FFE1AC'), 'F 0100 01FF E1AC \n0145\n0167\n019F\n>');
  });

  it('H enters FLEX, and J calls a subroutine', () => {
    const board = boot(" org $CD03|lda #'!|jmp [OUTCH]");
    assert.equal(board.type('HJCD03'), 'H!\n>J CD03!\n>');
  });

  it('I fills', () => {
    const board = boot();
    board.type('I0101010255');
    assert.deepEqual(board.bytes(0x100, 4), [0, 0x55, 0x55, 0]);
  });

  it('M changes, goes on, goes back, and reports a failed store', () => {
    const board = boot(' org $100|fcb $44,$22,$33');
    assert.equal(board.type('M010055./\r'), 'M 0100\n0100 44 55\n0101 22 .\n0102 33 /\n0101 22 \n>');
    assert.deepEqual(board.bytes(0x100, 2), [0x55, 0x22]);
    assert.equal(board.type('ME10012\r'), 'M E100\nE100 FF 12 X\x07\nE101 FF \n>');
  });

  it('P writes records of 32 bytes that L loads', () => {
    const text = 'Pack my box with five dozen liquor jugs.';
    const tape = boot(` fcc "${text}"`).type('P10001027');
    assert.match(tape, /^P 1000 1027.\nS1231000\w{66}\nS10B1020\w{18}.\n>$/);
    const board = boot();
    assert.equal(board.type(`L${tape.slice(11, -1)}S903E1001B\r\n`), 'L \x11\n>');
    assert.deepEqual(board.bytes(0x1000, 40), ascii(text));
    assert.equal(board.type('LS10420004100'), 'L \x11X\x07\n>');
  });

  it('Q passes RAM, stops at CR, and finds ROM and unmapped space', () => {
    const board = boot();
    assert.equal(board.type('Q01000103'), `Q 0100 0103 ${'+'.repeat(256)}\n>`);
    board.start('Q01000FFF', '+');
    assert.equal(board.type('\r'), '\n>');
    assert.match(board.type('QE100E1FF'), /\nE100 0000 1E\n>$/);
    assert.match(board.type('QF800F8FF'), /\nF80. 000. \w\w\n>$/);
  });

  it('has RAM for disk drivers, in each half of $E800-$F7FF that no ROM fills', () => {
    for (const [roms, expected] of [
      [[], [1, 1, 1, 1]],
      [[{ address: 0xf000, bytes: [7] }], [1, 1, 7, 0xff]],
      [[{ address: 0xe800, bytes: [7] }], [7, 0xff, 1, 1]],
    ]) {
      const { machine } = boot('', { roms });
      assert.deepEqual(
        [0xe800, 0xefff, 0xf000, 0xf7ff].map((at) => (machine.poke(at, 1), machine.peek(at))),
        expected,
      );
    }
  });

  it('translates addresses as SWTPC did', () => {
    const board = boot(' lda #$0F-7|sta $FFF3|sta $3000|lda #$0F-3|sta $FFF3|rts');
    board.type('J1000');
    assert.deepEqual([0x3000, 0x7000].map(board.machine.peek), [0, 8]);
  });
});

describe('PTMON-69 disks', () => {
  const program = build(
    'ptmon69',
    ` ldx #text|jsr [PSTRNG]|jmp [NEXTCMD]|fill 7,900\ntext fcc "Booted"|fcb EOT|org $CD03|jmp $1000`,
  );
  const bytes = bootDisk(program, 0x1000);

  it('U boots a linked file from floppy drive 0, and H goes back into it', () => {
    assert.equal(boot('', { disks: [{ bytes }] }).type('UH'), 'U\nBooted\n>H\nBooted\n>');
  });

  it('W boots it from the IDE drive', () => {
    assert.equal(boot('', { disks: [{ bytes, drive: 'ide' }] }).type('WH'), 'W\nBooted\n>H\nBooted\n>');
  });

  it('W refuses a disk with no link, or a link that leads off the disk', () => {
    for (const link of [0, 99]) {
      const image = blankDisk().fill(link, 5, 7);
      assert.equal(boot('', { disks: [{ bytes: image, drive: 'ide' }] }).type('W'), 'W CANNOT BOOT\n>');
    }
  });

  for (const command of 'UW') {
    it(`${command} with no disk hangs until reset`, () => {
      const board = boot('', { disks: [{ bytes, drive: 1 }] });
      assert.equal(board.type(command), command);
      board.machine.reset();
      assert.equal(board.type(''), board.banner);
    });
  }

  for (const writable of [true, false]) {
    it(`${writable ? 'writes to a copy of a writable disk' : 'protects any other disk'}`, () => {
      const source = ` lda #5|sta FDCSEC|lda #$A8|sta FDCCMD|lda #$77
next ldb FDCCMD|bitb #2|beq done|sta FDCDAT|bra next
done stb $2000|rts`;
      const image = blankDisk();
      const board = boot(source, { disks: [{ bytes: image, writable }] });
      board.type('J1000');
      assert.equal(board.machine.peek(0x2000), writable ? 0 : 0x40);
      assert.deepEqual(
        board.machine.diskImage(0),
        blankDisk().fill(writable ? 0x77 : 0, offsetOf(0, 5), offsetOf(0, 6)),
      );
      assert.deepEqual(image, blankDisk());
    });
  }

  it('refuses drives that do not exist or are taken', () => {
    const mount =
      (...disks) =>
      () =>
        createMachine({ board: 'ptmon69', disks: disks.map((disk) => ({ bytes, ...disk })) });
    assert.throws(mount({ drive: 4, name: 'a.dsk' }), /no drive for the disk image a\.dsk/);
    assert.throws(mount({}, {}, {}, {}, {}), /no drive for the disk image number 5/);
    assert.throws(mount({ drive: 1, name: 'a' }, { drive: 1, name: 'b' }), /a and b are both in drive 1/);
  });
});
