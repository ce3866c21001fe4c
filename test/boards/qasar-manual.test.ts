import assert from 'node:assert/strict';
import { findBoard } from '../../src/boards/boards';
import { createBoard } from '../../src/boards/create-board';
import { loadSegments } from '../../src/machine/loader';
import { DUAL, MIXED, MON9, qasarDisk, SEATS, sitAt } from './qasar-terminal';
import { build, plain } from './terminal';

/** A QASAR whose front panel and drives can be reached. */
function atPanel({ board, cpu, prompt }, source = '', options = {}) {
  const machine = createBoard(findBoard(board), options);
  loadSegments(machine.processors[0], build(board, source, cpu).segments);
  const type = (keys) => {
    machine.type(keys, true);
    machine.advance(machine.position + 2e6);
    return plain(machine.consoleOutput.take());
  };
  type(prompt === '*' ? 'M\r' : '');
  const press = (button) => (machine.buttons.get(button)!(), type(''));
  return { machine, type, press, printed: () => machine.outputs.find(({ name }) => name === 'printer')!.take() };
}

const ON_PROCESSOR_1 = ' ldx #other|stx P1STRT|inc P1TRIG\nwait tst P1TRIG|bne wait|rts\nother';

describe("the QASAR's manual", () => {
  it('has EXROUT take a space for the colon at once, tick or no tick', () => {
    const source = `${ON_PROCESSOR_1} jsr $F803|ldaa #30|staa $FE70|ldaa #$20|staa TIME+2|jsr $F803|ldaa $FE70|ldab TIME+2|staa $3000|stab $3001|rts`;
    const board = sitAt(DUAL, source);
    board.call();
    assert.deepEqual(board.bytes(0x3000, 2), [0, 0x3a]);
  });

  it("gives the TVT to processor 1 of two 6800s, and leaves processor 2's RAM there alone", () => {
    const source = ` ldaa #$5A|staa $D100|jsr PCLFV|${ON_PROCESSOR_1} ldaa $D100|staa $3000|rts`;
    const board = sitAt(DUAL, source, { display: 'text' });
    board.call();
    assert.deepEqual([board.machine.peek(0xd100), board.machine.peek(0x3000) === 0x5a], [0x5a, false]);
  });

  for (const seat of [DUAL, MON9]) {
    it(`shows the light pen's reply at KFERPT, ahead of a typed key, under ${seat.title}`, () => {
      const source = `typed tst KFERPT|beq typed|ldx #ask|jsr PRNSV|ldx #$3000
take ldaa KFERPT|beq take|clr KFERPT|staa 0,x|inx|cmpa #'k|bne take|rts
ask fcb $1B|fcc "LF0"|fcb 13,EOT`;
      const board = sitAt(seat, source, { display: 'graphics' });
      board.call({}, 'k');
      assert.equal(String.fromCharCode(...board.bytes(0x3000, 4)), '-1\rk');
    });
  }

  it('announces an abort of the 6809 in MONTR, and again with its own PC in MON9', () => {
    const { type, press } = atPanel(MON9, 'spin bra spin');
    type('1000;G');
    assert.match(press('abort'), /^\nA;F\w{3} \n:$/);
    assert.match(type('M\r'), /\nA;1000 \n\*$/);
  });

  for (const [name, disks, first, status] of [
    ['no disk', [], 5, 0x33],
    ['the end of the disk', [{ bytes: qasarDisk().fill(0) }], 2002, 0x36],
  ] as const) {
    it(`leaves SCTCNT to name the first sector after ${name}`, () => {
      const board = sitAt(DUAL, ` ldx #${first}|stx STRSCT|ldx #3|stx NUMSCT|ldx #$3000|stx CURADR|jmp READSC`, {
        disks,
      });
      board.call();
      assert.deepEqual([board.machine.peek(8), ...board.bytes(0x0b, 2)], [status, 0, 2]);
    });
  }

  for (const [seat, count, waitedFor] of [
    [DUAL, 100, 0],
    [DUAL, 2149, 100],
    [MIXED, 102, 100],
  ] as const) {
    it(`waits for ${waitedFor} of ${count} characters to be printed, under ${seat.title}`, () => {
      const source = ` ldx #${count}\nnext ldaa #'p|jsr LIST|dex|bne next|inc $3000|rts`;
      const { machine, type } = sitAt(seat, source, { baud: 500 });
      const characterCycles = 20_000;
      type('1000;');
      machine.type('G');
      let waited = 0;
      for (; !machine.peek(0x3000) && waited < 1000; waited++) machine.run({ maxCycles: characterCycles });
      assert.ok(waited >= waitedFor && waited < waitedFor + 10, `${waited}`);
      assert.equal(machine.takeOutput('printer'), 'p'.repeat(count));
    });
  }

  for (const seat of SEATS) {
    it(`says PRINTER NOT READY until the printer is on line, under ${seat.title}`, () => {
      const { type, press, printed } = atPanel(seat, ' ldx #text|swi|fcb PRINT|rts\ntext fcc "Paper"|fcb 13');
      press('printer off line');
      assert.deepEqual([type('1000;G'), printed()], ['1000;GPRINTER NOT READY', '']);
      assert.equal(press('printer on line'), `${'\b \b'.repeat(17)}\n${seat.prompt}`);
      assert.match(printed(), /^Paper\r\n/);
    });
  }

  for (const [seat, vectors, count, number] of [
    [MON9, 0xffd0, 8, 1],
    [MIXED, 0xfff0, 5, 2],
  ] as const) {
    it(`takes levels 8 to ${7 + count} in order, after level 7, under ${seat.title}`, () => {
      const levels = [7, ...Array.from({ length: count }, (_, index) => 8 + index)];
      const unit = (level) => (level < 8 ? [`P${number}REQ`, `P${number}PICU`] : [`P${number}REQ2`, `P${number}PIC2`]);
      const setUp = levels.map((level) => `ldx #on${level}|stx ${level < 8 ? 0xffee : vectors + 2 * (level - 8)}|`);
      const handlers = levels.map((level) => {
        const [requests, status] = unit(level);
        return `\non${level} ldaa ${requests}|eora #${1 << (level % 8)}|staa ${requests}|ldaa #7|staa ${status}|ldaa #${level}|jmp note`;
      });
      const source = ` ${setUp.join('')}ldx #$3000|stx $2FFE|ldaa #$80|staa P${number}REQ|ldaa #$FF|staa P${number}REQ2
 ldaa #7|staa P${number}PICU|staa P${number}PIC2|cli|nop|nop|sei|rts
note ldx $2FFE|staa 0,x|inx|stx $2FFE|rti${handlers.join('')}`;
      const board = sitAt(seat, source);
      board.call();
      assert.deepEqual(board.bytes(0x3000, levels.length + 1), [...levels, 0]);
    });
  }

  for (const [typed, expected] of [
    ['', '!'],
    ['$A\r', ''],
  ]) {
    it(`${typed ? 'does not boot' : 'boots'} a disk that is inserted ${typed ? 'after' : 'before'} the first command`, () => {
      const { machine, type } = atPanel(DUAL);
      const bytes = qasarDisk();
      bytes.set(build('qasar6800', " ldaa #'!|jsr OPCHV|wai").segments[0].bytes, 0x17 * 128);
      type(typed);
      machine.drives.load(0, machine.drives.acquire('boot.img', bytes, false));
      assert.equal(type(''), expected);
    });
  }
});
