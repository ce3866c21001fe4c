import assert from 'node:assert/strict';
import { findBoard } from '../../src/boards/boards';
import { createBoard } from '../../src/boards/create-board';
import { Mc6850 } from '../../src/devices/mc6850';
import { createMachine } from '../../src/index';
import { Machine } from '../../src/machine/machine';
import { powerOn } from '../boards/terminal';

const [RDRF, TDRE, IRQ] = [1, 2, 0x80];

function connect(controls, baud?, options?) {
  const machine = new Machine();
  const warnings = [];
  machine.onWarning = (message) => warnings.push(message);
  machine.console.setRate(1_000_000, baud);
  const acia = new Mc6850(machine.console, options);
  for (const control of controls) acia.write(0, control);
  /** The first cycle at which a program that polls sees the bit. */
  const timeOf = (bit) => {
    for (; !(acia.read(0) & bit); machine.clock.setTime(machine.clock.now + 1)) {
      assert.ok(machine.clock.now < 1e5);
      if (machine.console.nextEvent() <= machine.clock.now + 1) {
        machine.clock.setTime(machine.clock.now + 1);
        machine.console.advance();
        if (acia.read(0) & bit) break;
      }
    }
    return machine.clock.now;
  };
  return { acia, machine, warnings, timeOf };
}

describe("the MC6850's timing", () => {
  for (const [control, baud, cycles] of [
    [0x15, 10_000, 1000],
    [0x11, 10_000, 1100],
    [0x09, 1000, 10_000],
    [0x15, undefined, 87],
    [0x35, undefined, 1042],
  ]) {
    it(`sends a byte in ${cycles} cycles with mode $${control.toString(16)} at ${baud ?? 'the default'} baud`, () => {
      const { acia, machine, warnings, timeOf } = connect([3, control], baud);
      const times = [...'abcd'].map((letter) => {
        const time = timeOf(control & 0x20 ? IRQ : TDRE);
        acia.write(1, letter.charCodeAt(0));
        return time;
      });
      assert.deepEqual([times, machine.consoleOutput.take(), warnings], [[0, 0, cycles, 2 * cycles], 'abcd', []]);
    });
  }

  for (const control of [0x15, 0x95]) {
    it(`receives a byte each character time with mode $${control.toString(16)}, and loses none to a slow reader`, () => {
      const { acia, machine, timeOf } = connect([3, control], 10_000);
      machine.console.add('abcd', true);
      const take = () => [timeOf(control & 0x80 ? IRQ : RDRF), String.fromCharCode(acia.read(1))];
      assert.deepEqual([take(), take()].flat(), [0, 'a', 1000, 'b']);
      machine.clock.setTime(50_000);
      const [[first, c], [second, d]] = [take(), take()];
      assert.deepEqual([c, d, second - first], ['c', 'd', 1000]);
    });
  }

  it('empties the receiver at a master reset, and gets the key again later', () => {
    const { acia, machine, timeOf } = connect([3, 0x15]);
    machine.console.add('k', true);
    for (const control of [3, 0x15]) acia.write(0, control);
    assert.equal(acia.read(0) & RDRF, 0);
    timeOf(RDRF);
    assert.equal(acia.read(1), 'k'.charCodeAt(0));
  });

  it('runs the main program between transmit interrupts', () => {
    const source =
      " ldx #send|stx IRQVEC|lda #$35|sta ACIACS|andcc #$EF\nmain inc $2000|leay 1,y|bra main\nsend lda #'.|sta ACIADA|rti";
    const { machine, start } = powerOn('ptmon69', source);
    start('E1000', '..');
    machine.run({ maxCycles: 104_200 });
    assert.ok(Math.abs(machine.takeOutput().length - 100) <= 1 && machine.getRegister('y') > 5000);
  });

  it("counts the rate in the board's own cycles, and refuses a senseless one", () => {
    const machine = createMachine({ board: 'gmxbug09', baud: 300 });
    machine.run({ maxCycles: 700_000 });
    assert.equal(machine.takeOutput().length, 2 + 10);
    for (const baud of [0, -1, NaN, 1e9])
      assert.throws(() => createMachine({ board: 'tutor', baud }), /"baud" is a rate/);
  });
});

describe("the MC6850's warnings", () => {
  for (const [name, controls, text, expected] of [
    ['a write without TDRE', [3, 0x15], 'abc', /TDRE/],
    ['no set-up', [], 'a', /never set up/],
    ['a mode with no master reset', [0x15], 'a', /never set up/],
    ['the wrong divider', [3, 0x16], 'a', /clock\/64.* needs clock\/16.* Use \$15/],
  ] as const) {
    it(`tells of ${name}, and sends the text`, () => {
      const { acia, machine, warnings } = connect(controls, undefined, { divider: 16 });
      for (const letter of text) acia.write(1, letter.charCodeAt(0));
      assert.deepEqual([machine.consoleOutput.take(), warnings.length], [text, 1]);
      assert.match(warnings[0], expected);
    });
  }

  for (const bit of [TDRE, RDRF]) {
    it(`tells of a wait for bit ${bit >> 1} in master reset, and ends it`, () => {
      const { acia, machine, warnings, timeOf } = connect([3], undefined, { divider: 64, endsWaitInReset: true });
      machine.console.add('k', true);
      assert.deepEqual([acia.read(0), warnings], [0, []]);
      timeOf(bit);
      assert.equal(warnings.length, 1);
      assert.match(warnings[0], /still in master reset.* \$16 /);
    });
  }

  it('has none for a cleared register, an unknown baud clock, or a chip that a monitor set up', () => {
    const ports = [
      connect([0, 3, 0x15], 9600, { divider: 16 }),
      connect([3, 0x16]),
      connect([], 9600, { isSetUp: true }),
    ];
    for (const { acia } of ports) acia.write(1, 0x41);
    assert.deepEqual(
      ports.flatMap(({ warnings }) => warnings),
      [],
    );
  });

  for (const [board, keys] of Object.entries({
    assist09: 'D 0 40\r',
    gmxbug09: 'IDBD0\r40\r',
    ptmon69: 'D00000040',
    mikbug: 'RP',
    qasar: '$A\r;L',
    qasar6800: '$A\r;L',
    tutor: 'MD2 1000 40\rDF\r',
  })) {
    it(`has none for the monitor of ${board}, which sleeps afterwards even at a slow rate`, () => {
      const machine = createBoard(findBoard(board), { baud: 2400 });
      machine.onWarning = assert.fail;
      machine.type(keys);
      assert.deepEqual([machine.advance(5e7), machine.console.backlog], ['idle', 0]);
    });
  }
});
