import assert from 'node:assert/strict';
import { DUAL, MIXED, MON9, SEATS, sitAt } from './qasar-terminal';

const MEMORY = `
 org $3F8|fdb $2AF9,$7B42|org $12A7|fcb $35|org $1274|fdb $1136,$1442|org $142A|fdb $FFFF|org $1296|fdb $24F3
 org $1133|fcb $11|org $1145|fcb $86|org $1157|fcb $86|org $1531|fcb $55|org $1587|fcb $24,$12
 org $2741|fdb $1144|org $1142|fdb $FE23|org $1FB2|fdb $FFFF|org $1471|fcb $FF|org $3787|fcb $86,$41
 org $3655|fdb $2213,$2742|org $1013|fcb $29|org $7F86|fdb $1329`;

/** The examples of the manual's section 5: the keys, what the screen then shows, and any keys that set the scene. */
const EXAMPLES = [
  ['5.2.1', '3F8/\r/', '3F8/2A\n:/2A'],
  ['5.2.2', '3F8\\', '3F8\\2AF9'],
  ['5.2.2', '3F8/\r\\', '3F8/2A\n:\\2AF9'],
  ['5.2.2', '3F8/\\', '3F8/2A\\2AF9'],
  ['5.2.3', '3F8/\n', '3F8/2A\n3F9/F9'],
  ['5.2.3', '3F8\\\n', '3F8\\2AF9\n3FA\\7B42'],
  ['5.2.4', '3F9/^', '3F9/F9^\n3F8/2A'],
  ['5.2.4', '3FA\\^', '3FA\\7B42^\n3F8\\2AF9'],
  ['5.2.5', '$A\r$B\r$X\r', '$A 24\n:$B 56\n:$X 10F2\n:', '$A24\r$B56\r$X10F2\r'],
  ['5.3.1', '12A7/7D\r12A7/', '12A7/35 7D\n:12A7/7D'],
  ['5.3.1', '12A7/5A\x18/5B\r12A7/', '12A7/7D 5A\n:/7D 5B\n:12A7/5B', '12A7/7D\r'],
  ['5.3.1', '$A55\r$A', '$A FE 55\n:$A 55', '$AFE\r'],
  ['5.3.2', '1274\\5\n1339\r\\^', '1274\\1136 5\n1276\\1442 1339\n:\\1339^\n1274\\0005'],
  ['@', '$S@', '$S 7F86@\n7F86\\1329', '$S7F86\r'],
  ['@', '142A\\1296@\r142A\\', '142A\\FFFF 1296@\n1296\\24F3\n:142A\\1296'],
  ['>', '1133/>', '1133/11>\n1145/86'],
  ['>', '1133/23>\r1133/', '1133/11 23>\n1157/86\n:1133/23'],
  ['> backwards', '1133/FD>', '1133/11 FD>\n1131/00'],
  ['<', '1531/>\n<', '1531/55>\n1587/24\n1588/12<\n1531/55'],
  ['<', '2741\\@^<', '2741\\1144@\n1144\\2436^\n1142\\FE23<\n2741\\1144', '1144\\2436\r'],
  ['<', '1FB2/86\n41<\n', '1FB2/FF 86\n1FB3/FF 41<\n1FB2/86\n1FB3/41'],
  [';O', '1471/1491;O1F\r/', '1471/FF 1491;O 1F\n1471/FF 1F\n:/1F'],
  [';O', '1471/2491;O', '1471/FF 2491;O R?\n:'],
  ['5.5.1', '1372;B', '1372;B\n:'],
  ['5.5.2', ';C;L', `;C\n:;L ${'0000 '.repeat(8)}\n:`, '1372;B'],
  ['5.5.3', ';L', `;L 1249 1243 ${'0000 '.repeat(6)}\n:`, '1249;B1243;B'],
  ['5.8.1', '$O3646\r141./\n', '$O 1244 3646\n:141./86\n3788/41', '$01244\r'],
  ['5.8.1', '11.\\^', '11.\\2742^\n3655\\2213', '$O3646\r'],
  ['5.8.2', '$X\r11,/\r', '$X 1002\n:11,/29\n:', '$X1002\r'],
];

for (const seat of SEATS) {
  describe(`${seat.title}: commands`, () => {
    const shows = (board, keys, screen) => assert.equal(board.type(keys), screen.replaceAll('\n:', `\n${seat.prompt}`));

    for (const [section, keys, screen, scene = ''] of EXAMPLES) {
      it(`${section}: ${JSON.stringify(keys)}`, () => {
        const board = sitAt(seat, MEMORY);
        board.type(scene);
        shows(board, keys, screen);
      });
    }

    it('takes lower case, passes over spaces, and keeps the last four digits', () => {
      shows(sitAt(seat, MEMORY), ' 5503f8 /\r$a', '5503F8/2A\n:$A 00');
    });

    it('opens the condition codes by each reading of their name', () => {
      shows(sitAt(seat), '$CC5\r$$\r$5', '$C D0 C5\n:$$ C5\n:$5 C5');
    });

    it('finds the limits of a short branch', () => {
      const board = sitAt(seat);
      for (const [target, answer] of Object.entries({ 1080: '7F', F81: '80', 1081: 'R?', F80: 'R?', 1000: 'FF' }))
        assert.ok(board.type(`1000/${target};O\x18`).includes(`;O ${answer}\n`), target);
    });

    for (const keys of ['Z', '$Z', ';Z', '^', '>', '<', '1000/@', ';O', '0;B', 'F000;B', ';D', ';P']) {
      it(`refuses ${keys}`, () => assert.ok(sitAt(seat).type(keys).endsWith(`?\n${seat.prompt}`)));
    }

    it('refuses a ninth breakpoint, and takes one twice as once', () => {
      const board = sitAt(seat);
      assert.doesNotMatch(board.type('1;B1;B2;B3;B4;B5;B6;B7;B8;B'), /\?/);
      shows(board, '9;B', '9;B?\n:');
    });

    it('5.5.2: stops at a breakpoint, which ;D deletes', () => {
      const board = sitAt(seat, ' org $1236|fill $4C,$20|rts');
      shows(board, '1249;B1243;B1236;G', '1249;B\n:1243;B\n:1236;G\nB;1243 \n:');
      assert.deepEqual([board.get('A'), board.get('P'), ...board.bytes(0x1243, 1)], [13, 0x1243, 0x4c]);
      shows(board, ';D;L', `;D\n:;L 1249 ${'0000 '.repeat(7)}\n:`);
    });

    it('5.6.1: ;G starts with the saved registers', () => {
      const board = sitAt(seat, ' org $521|staa $2000|stab $2001|stx $2002|sts $2004|tpa|staa $2006\n swi');
      board.type('$H0\r$A55\r$B66\r$X1234\r$S7000\r$C D1\r521;G');
      assert.deepEqual(board.bytes(0x2000, 7), [0x55, 0x66, 0x12, 0x34, 0x70, 0, 0xd1]);
    });

    it('5.6.2: ;P passes one breakpoint in a loop for good, and two take turns', () => {
      const source = ' org $1268|ldab #3\nloop fill $4C,10|decb|bne loop|rts';
      shows(sitAt(seat, source), '126A;B1268;G;P', '126A;B\n:1268;G\nB;126A \n:;P\n:');
      const board = sitAt(seat, source);
      board.type('126A;B1274;B1268;G');
      shows(board, ';P;P;P', ';P\nB;1274 \n:;P\nB;126A \n:;P\nB;1274 \n:');
    });

    it('passes SWI to the handler in $H, beside breakpoints and from one', () => {
      const board = sitAt(seat, ' ldaa #7|swi|swi|nop|rts|org $1100|adda $2000|staa $2000|rti');
      shows(
        board,
        '$H1100\r1002;B1004;B1000;G',
        `$H ${board.get('H').toString(16).toUpperCase()} 1100\n:1002;B\n:1004;B\n:1000;G\nB;1002 \n:`,
      );
      shows(board, ';P', ';P\nB;1004 \n:');
      assert.equal(board.machine.peek(0x2000), 14);
    });

    it('takes SWI as a call while $H is zero, and ;P goes on after it', () => {
      const board = sitAt(seat, ' swi|inca|rts');
      board.type('$H0\r');
      shows(board, '1000;G;P$A', '1000;G\nC;1001 \n:;P\n:$A 01');
    });

    it('sends the nulls of $N after each CR', () => {
      assert.match(sitAt(seat).raw('$N3\r'), /\r\0\0\0\n\0.$/);
    });

    it('runs a subroutine again and again', () => {
      const board = sitAt(seat, ' inca|rts');
      const stack = board.get('S');
      board.type('1000;G'.repeat(3));
      assert.deepEqual([board.get('A'), board.get('S')], [3, stack]);
    });
  });
}

describe('where MONTR and MON9 differ', () => {
  it('starts in MONTR, and M switches only where there is a 6809', () => {
    assert.equal(sitAt(MIXED).banner, '\nLOAD SYSTEM DISK IN DRIVE 0\nMONTR\n:');
    assert.equal(sitAt(MIXED).type('M\r$A9\rM\r$A'), 'M\n*$A 00 9\n*M\n:$A 00');
    assert.equal(sitAt(DUAL).type('M'), 'M?\n:');
  });

  it('5.7: MONTR fills, with zero by default', () => {
    const board = sitAt(DUAL);
    assert.equal(board.type('55;F1247\r2147\r'), '55;F\nBEG ADDR 1247\nEND ADDR 2147\n:');
    assert.deepEqual([...board.bytes(0x1246, 2), ...board.bytes(0x2147, 2)], [0, 0x55, 0x55, 0]);
    board.type(';F1248\r1249\r;F1247\r2000\x18');
    assert.deepEqual(board.bytes(0x1247, 4), [0x55, 0, 0, 0x55]);
    assert.equal(sitAt(MON9).type(';F'), ';F?\n*');
  });

  it('MON9 follows and works out long branches', () => {
    const board = sitAt(MON9, ' org $1133|fdb $0120|org $1255|fdb $BD2F');
    assert.equal(board.type('1133\\><'), '1133\\0120>\n1255\\BD2F<\n1133\\0120');
    assert.equal(board.type('1000;O'), ' 1000;O FECB\n1133\\0120');
    for (const keys of ['1133\\>', '1133\\1000;O']) assert.match(sitAt(DUAL).type(keys), /\?\n:$/);
  });

  it('MON9 has $D, $Y and $U', () => {
    const board = sitAt(MON9, ' tfr dp,a|tfr y,x|leay 1,u|rts');
    board.call({ D: 0x12, Y: 0x3456, U: 0x789a });
    assert.deepEqual(['A', 'X', 'Y'].map(board.get), [0x12, 0x3456, 0x789b]);
    assert.equal(sitAt(MIXED).type('$Y'), '$Y?\n:');
  });
});
