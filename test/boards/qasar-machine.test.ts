import assert from 'node:assert/strict';
import { createMachine } from '../../src/index';
import { DUAL, MIXED, MON9, SEATS, sitAt } from './qasar-terminal';
import { ascii, build } from './terminal';

const TRIGGER = 'ldx #$1800|stx P1STRT|inc P1TRIG';
const AWAIT = '\nawait tst P1TRIG|bne await';

/** Processor 2 runs the first text, and the second is at $1800 for processor 1. */
function pair(seat, first, second, options = {}) {
  const board = sitAt(seat, first, options);
  board.machine.load(build(seat.board, ` org $1800|${second}`));
  return board;
}
const timeOf = (board) => String.fromCharCode(...board.bytes(0xfe60, 16));

for (const seat of [DUAL, MIXED]) {
  describe(`the two processors of ${seat.board}`, () => {
    it('triggers processor 1, which ends through $FE03 and can be triggered again', () => {
      const again = `|inc P1TRIG\nsecond tst P1TRIG|bne second|rts`;
      const board = pair(seat, ` ${TRIGGER}${AWAIT}${again}`, 'inc $2000|ldx P1RETN|jmp 0,x');
      assert.equal(board.call(), '');
      assert.deepEqual([board.machine.peek(0x2000), ...board.bytes(0xfe00, 3)], [2, 0, 0x18, 0]);
    });

    it('runs both at once, and the same way however the run is cut up', () => {
      const race = (slice) => {
        const count = 'ldab #200\nloop ldx $2000|inx|stx $2000|decb|bne loop';
        const board = pair(seat, ` ${TRIGGER}|${count}${AWAIT}|rts`, `${count}|rts`);
        board.machine.type('1000;G');
        while (board.machine.run({ maxCycles: slice }) !== 'idle');
        const [high, low] = board.bytes(0x2000, 2);
        return high * 256 + low;
      };
      const total = race(1e6);
      assert.ok(total > 200 && total < 400, `${total} shows no lost update`);
      for (const slice of [7, 101]) assert.equal(race(slice), total);
    });

    it('is not idle while either processor is counting', () => {
      const board = pair(seat, ` ${TRIGGER}${AWAIT}|ldaa #'!|jmp OPCHV`, 'ldx #0\nspin dex|bne spin|rts');
      assert.equal(board.call(), '!');
    });

    it('gives each its own page at $FF00, and maps blocks to either, both or neither', () => {
      const first = ` ldaa #2|staa $FF00|staa $4000|ldaa #5|staa P1MAP+1|${TRIGGER}${AWAIT}
 ldaa $FF00|staa $2002|ldaa $4000|staa $2003|ldaa #5|staa P2MAP+3|ldaa $C000|staa $2004
 ldaa #8|staa P2MAP+1|ldaa $4000|staa $2005|rts`;
      const second = 'ldaa $FF00|staa $2000|ldaa $4000|staa $2001|ldaa #1|staa $FF00|staa $4000|rts';
      const board = pair(seat, first, second, { ram: 128 });
      board.call();
      assert.deepEqual(board.bytes(0x2000, 6), [0, 0, 2, 2, 1, 0xff]);
    });

    it('reaches the 4K of block 3 that lies under the ROM', () => {
      const board = sitAt(seat, ' ldaa #3|staa P2MAP+1|staa $7FFF|staa $6FFF|ldab $7FFF|ldx $EFFE|rts');
      board.call();
      assert.deepEqual(board.registers(), { A: 3, B: 3, X: 3 });
      assert.throws(() => createMachine({ board: seat.board, ram: 100 }), /multiple of 64 KB up to 1024, not 100/);
    });
  });
}

for (const seat of SEATS) {
  describe(`${seat.title}: interrupts`, () => {
    const P = seat === MON9 ? 'P1' : 'P2';
    /** Each level's handler notes its number, drops its request, and writes B to the priority unit. */
    function run(status, requests, rearm = `stab ${P}PICU`) {
      const levels = [0, 1, 2, 3, 4, 5, 6, 7];
      const source = ` ldx #$2000|stx $2100${levels.map((level) => `|ldx #on${level}|stx IRQVEC+${2 * level}`).join('')}
 ldaa #${requests}|staa ${P}REQ|ldab #${status}|stab ${P}PICU|cli|nop|nop|sei|rts
${levels.map((level) => `on${level} ldaa #${255 - (1 << level)}|anda ${P}REQ|staa ${P}REQ|ldaa #'${level}|jmp note`).join('\n')}
note ldx $2100|staa 0,x|inx|stx $2100|${rearm}|rti`;
      const board = sitAt(seat, source);
      board.call();
      return String.fromCharCode(...board.bytes(0x2000, 9)).replaceAll('\0', '');
    }

    it('takes the levels that the status allows, highest first, each through its vector', () => {
      assert.equal(run(7, 0xff), '01234567');
      assert.equal(run(3, 0xfa), '134');
    });

    it('takes no more until the status is written again', () => assert.equal(run(7, 0x06, 'nop'), '1'));

    it('reports a level that has no handler', () => {
      assert.match(sitAt(seat, ` ldaa #7|staa ${P}PICU|staa ${P}REQ|cli|bra *`).call(), /I;10/);
    });

    it('wakes from WAI at each tick', () => {
      const source = ` ldx #tick|stx IRQVEC|ldaa #7|staa ${P}PICU|staa TICKIE|cli
wait wai|ldaa $2000|cmpa #3|bne wait|sei|clr TICKIE|rts
tick inc $2000|ldaa #$80|staa TICKS|ldaa #7|staa ${P}PICU|rti`;
      const board = sitAt(seat, source);
      board.call();
      assert.equal(board.machine.peek(0x2000), 3);
    });
  });
}

describe('the I/O processor', () => {
  for (const seat of [DUAL, MON9]) {
    it(`queues 32 keys, with KFERPT and STFLAG, for ${seat.title}`, () => {
      const board = sitAt(
        seat,
        'wait tst $2000|beq wait\nnext tst KFERPT|beq done|jsr IPCNV|clrb\npause decb|bne pause|bra next\ndone rts',
      );
      board.type('1000;G');
      const keys = 'abcdefghijklmnopqrstuvwxyz01234\x03';
      for (const key of keys.slice(0, -1)) board.type(key);
      assert.deepEqual([board.machine.peek(0xfe2a), board.machine.peek(0xfe1a)], [0x61, 0]);
      board.type('\x03');
      assert.notEqual(board.machine.peek(0xfe1a), 0);
      board.poke(0x2000, [1]);
      assert.equal(board.type(''), `${keys}\n${seat.prompt}`);
      board.type('0');
      assert.equal(board.machine.peek(0xfe1a), 0);
    });
  }

  it("holds processor 2's output while processor 1 runs a program", () => {
    const first = ` ${TRIGGER}\nwait tst $2001|beq wait|ldaa #'!|jmp OPCHV`;
    const board = pair(DUAL, first, 'inc $2001\nwait tst $2000|beq wait|rts');
    assert.equal(board.type('1000;G'), '1000;G');
    board.poke(0x2000, [1]);
    assert.equal(board.type(''), '!\n:');
  });

  it('counts the user timer down every 15 ms', () => {
    const board = sitAt(DUAL, ' ldaa #20|staa UTIMER\nwait tst UTIMER|bne wait|rts');
    board.machine.type('1000;G');
    board.machine.run({ until: 0x1000 });
    const start = board.machine.cycles;
    board.machine.run({ until: 0x100a });
    assert.ok(Math.abs(board.machine.cycles - start - 292_500) < 8000, `${board.machine.cycles - start} cycles`);
  });

  for (const [before, after] of [
    ['00:00 AM', '00:01 AM'],
    ['09:59 PM', '10:00 PM'],
    ['11:59 AM', '12:00 PM'],
    ['11:59 PM', '12:00 AM'],
    ['12:59 PM', '01:00 PM'],
  ]) {
    it(`moves TIME from ${before} to ${after}`, () => {
      const board = sitAt(DUAL, "wait ldaa $FE70|bne wait|ldaa TIME+2|cmpa #':|bne wait|rts");
      board.poke(0xfe60, ascii(before));
      board.poke(0xfe70, [59]);
      board.call();
      assert.equal(timeOf(board), `${after}00-00-00`);
    });
  }

  it('keeps TIME through a restart, and EXREST sets it where it is not valid', () => {
    const board = pair(DUAL, ` clr TIME+7|${TRIGGER}${AWAIT}|rts`, 'jmp EXREST');
    board.poke(0xfe60, ascii('03:15 PM21-12-80'));
    board.machine.reset();
    board.type('');
    assert.equal(timeOf(board), '03:15 PM21-12-80');
    board.call();
    assert.equal(timeOf(board), '00:00 AM00-00-00');
  });

  it('lets a program on processor 1 keep the timer going with EXROUT', () => {
    const board = pair(DUAL, ` ${TRIGGER}${AWAIT}|rts`, 'ldaa #3|staa UTIMER\nloop jsr EXROUT|tst UTIMER|bne loop|rts');
    board.call();
    assert.deepEqual(board.bytes(0xfe00, 1), [0]);
  });
});
