import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Mc6821, SIDE_A, SIDE_B } from '../../src/devices/mc6821';
import { Mc6840 } from '../../src/devices/mc6840';
import { Mc6850 } from '../../src/devices/mc6850';
import { Machine } from '../../src/machine/machine';
import { fuzzOptions } from '../fuzz';

describe('MC6850', () => {
  function connect(control) {
    const machine = new Machine();
    const acia = new Mc6850(machine.console);
    acia.write(0, control);
    machine.console.add('\xc1', true);
    return { acia, output: machine.consoleOutput };
  }

  it('holds a byte until it is read, not peeked', () => {
    const { acia } = connect(0x95);
    assert.deepEqual([acia.peek(1), acia.read(0), acia.irq], [0xc1, 0x83, true]);
    assert.deepEqual([acia.read(1), acia.read(0), acia.irq, acia.read(1)], [0xc1, 0x02, false, 0xc1]);
  });

  it('drops bit 7 in the 7-bit modes', () => {
    const { acia, output } = connect(0x09);
    acia.write(1, 0xc2);
    assert.deepEqual([acia.read(1), output.take()], [0x41, 'B']);
  });

  it('is inactive during a master reset', () => {
    const { acia, output } = connect(0xa3);
    acia.write(1, 0x41);
    assert.deepEqual([acia.read(0), acia.irq, output.take()], [0, false, '']);
  });

  it('interrupts when it can transmit, if asked to', () => assert.ok(connect(0x35).acia.irq));
});

describe('MC6840', () => {
  function start(control, latch, timer = 1) {
    const clock = { now: 0 };
    const edges = [];
    const pin = () => edges.push(ptm.state.countedTo);
    const ptm = new Mc6840(clock, [pin, pin, pin]);
    if (timer === 3) ptm.write(0, control);
    ptm.write(1, timer === 2 ? control | 1 : 1);
    ptm.write(2 * timer, latch >> 8);
    ptm.write(2 * timer + 1, latch & 0xff);
    ptm.write(0, timer === 1 ? control : 0);
    const runTo = (cycle) => {
      clock.now = cycle;
      if (ptm.nextEvent() <= cycle) ptm.advance();
    };
    return { ptm, edges, runTo, counter: () => (ptm.read(2 * timer) << 8) | ptm.read(2 * timer + 1) };
  }

  for (const [mode, control, latch, expected] of [
    ['continuous 16-bit', 0x82, 9, [10, 20, 30]],
    ['continuous dual 8-bit', 0x86, 0x0304, [16, 20, 36]],
    ['single-shot 16-bit', 0xa2, 9, [1, 10]],
    ['single-shot dual 8-bit', 0xa6, 0x0701, [15, 16]],
    ['single-shot with a zero latch', 0xa6, 0, []],
    ['the external clock', 0x80, 9, []],
    ['a gate mode', 0x8a, 9, []],
  ]) {
    it(`drives its output in ${mode}`, () => {
      const { edges, runTo } = start(control, latch);
      runTo(39);
      assert.deepEqual(edges, expected);
    });
  }

  it('interrupts at time-out, until the status and then the counter are read', () => {
    const { ptm, runTo, counter } = start(0x42, 99, 2);
    runTo(99);
    assert.deepEqual([ptm.irq, counter()], [false, 0]);
    runTo(105);
    assert.deepEqual([counter(), ptm.irq, ptm.nextEvent()], [94, true, Infinity]);
    assert.deepEqual([ptm.read(1), counter(), ptm.irq, ptm.nextEvent()], [0x82, 94, false, 201]);
  });

  it("divides timer 3's clock by eight", () => {
    const { runTo, counter } = start(0x03, 100, 3);
    runTo(83);
    assert.equal(counter(), 90);
  });

  it('restarts at a latch write unless told not to, and holds while preset', () => {
    for (const [control, expected] of [
      [0x02, 50],
      [0x12, 90],
      [0x03, 50],
    ]) {
      const { ptm, runTo, counter } = start(control, 100);
      runTo(10);
      ptm.write(3, 50);
      assert.equal(counter(), expected);
    }
  });

  it('reads the same however often it is looked at, and a peek changes nothing', () => {
    const gaps = fc.array(fc.nat(300), { maxLength: 20 });
    const property = fc.property(fc.nat(255), fc.nat(0x0404), gaps, (control, latch, waits) => {
      const [watched, left] = [start(control, latch), start(control, latch)];
      let now = 0;
      for (const wait of waits) {
        watched.runTo((now += wait));
        const before = structuredClone(watched.ptm.state);
        const peeked = watched.ptm.peek(2);
        assert.deepEqual(watched.ptm.state, before);
        assert.equal(watched.counter() >> 8, peeked);
      }
      left.runTo(now);
      assert.deepEqual([watched.counter(), watched.edges], [left.counter(), left.edges]);
    });
    fc.assert(property, fuzzOptions(100));
  });
});

describe('MC6821', () => {
  it('reads outputs from its latch and inputs from the pins', () => {
    const pia = new Mc6821([{ readPins: () => 0x5a }]);
    [0xf0, 0x04, 0x33].forEach((value, index) => pia.write(index & 1, value));
    assert.equal(pia.read(0), 0x3a);
  });

  it('flags the chosen edges, and interrupts until the data is read', () => {
    const pia = new Mc6821();
    pia.write(1, 0x0f);
    pia.setControl1(SIDE_A, false);
    assert.equal(pia.irq, false);
    pia.setControl1(SIDE_A, true);
    pia.setControl2(SIDE_A, false);
    pia.peek(0);
    assert.deepEqual([pia.read(1), pia.irq], [0xcf, true]);
    pia.read(0);
    assert.deepEqual([pia.read(1), pia.irq], [0x0f, false]);
  });

  it('strobes CB2 at a write, until CB1 answers', () => {
    const levels = [];
    const pia = new Mc6821([undefined, { control2: (high) => levels.push(high) }]);
    pia.write(3, 0x24);
    pia.write(2, 1);
    assert.deepEqual(levels, [false]);
    pia.setControl1(SIDE_B, false);
    assert.deepEqual(levels, [false, true]);
  });
});
