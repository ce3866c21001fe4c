import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Mc68230, Port } from '../../src/devices/mc68230';
import { fuzzOptions } from '../fuzz';

const [PGCR, PSRR, PADDR, PIVR, PACR, PADR, PSR] = [0x01, 0x03, 0x05, 0x0b, 0x0d, 0x11, 0x1b];
const [TCR, TIVR, PRELOAD, COUNT, TSR] = [0x21, 0x23, 0x27, 0x2f, 0x35];

function connect(preload = 0, control = 0) {
  const clock = { now: 0 };
  const pit = new Mc68230(clock, { input: () => 0x0f, changed() {} });
  [16, 8, 0].forEach((shift, index) => pit.write(PRELOAD + 2 * index, (preload >> shift) & 0xff));
  pit.write(TCR, control);
  const count = () => (pit.read(COUNT) << 16) | (pit.read(COUNT + 2) << 8) | pit.read(COUNT + 4);
  return { clock, pit, count };
}

describe('MC68230', () => {
  it('counts as a chip that ticks every 32 cycles would', () => {
    const property = fc.property(
      fc.integer({ min: 1, max: 40 }),
      fc.boolean(),
      fc.array(fc.nat(900)),
      (preload, wraps, waits) => {
        const { clock, pit, count } = connect(preload, wraps ? 0x11 : 0x01);
        let [ticks, value, isZeroSeen] = [0, 0, false];
        for (const wait of waits) {
          for (clock.now += wait; 32 * (ticks + 1) <= clock.now; ticks++) {
            value = ticks === 0 || (value === 0 && !wraps) ? preload : (value - 1) & 0xffffff;
            isZeroSeen ||= value === 0;
          }
          assert.deepEqual([count(), pit.read(TSR)], [value, Number(isZeroSeen)]);
          if (wait % 2) pit.write(TSR, 1);
          isZeroSeen &&= wait % 2 === 0;
        }
      },
    );
    fc.assert(property, fuzzOptions(100));
  });

  for (const [control, interrupts, vector] of [
    [0xa1, true, 70],
    [0xe1, true, undefined],
    [0x81, false, undefined],
  ] as const) {
    it(`asks for the interrupt that TCR $${control.toString(16)} chooses`, () => {
      const { clock, pit } = connect(9, control);
      pit.write(TIVR, 70);
      assert.equal(pit.nextEvent(), interrupts ? 320 : Infinity);
      clock.now = 320;
      pit.advance();
      assert.deepEqual([pit.timerInterrupt, pit.timerVector], [interrupts, vector]);
      pit.write(TSR, 1);
      assert.deepEqual([pit.timerInterrupt, pit.nextEvent()], [false, interrupts ? 640 : Infinity]);
    });
  }

  it('keeps its count and clears its flag when stopped', () => {
    const { clock, pit, count } = connect(3, 0x01);
    clock.now = 6 * 32;
    pit.write(TCR, 0);
    clock.now += 1000;
    assert.deepEqual([count(), pit.read(TSR), pit.isCounting()], [2, 0, false]);
  });

  it('reads the latch for outputs and the pins for inputs', () => {
    const { pit } = connect();
    pit.write(PADDR, 0x3c);
    pit.write(PADR, 0xf0);
    assert.equal(pit.read(PADR), 0x33);
  });

  it('interrupts on H1 with its own vector, until the flag is cleared', () => {
    const { pit } = connect();
    for (const [register, value] of [
      [PGCR, 0x10],
      [PSRR, 0x18],
      [PIVR, 0x50],
      [PACR, 0x82],
    ])
      pit.write(register, value);
    pit.acknowledge(Port.A);
    assert.deepEqual([pit.portInterrupt, pit.portVector, pit.read(PSR) & 0x0f], [true, 0x50, 1]);
    pit.write(PSR, 1);
    assert.equal(pit.portInterrupt, false);
  });

  /** A chip with H1 enabled, and the levels on port A at each assertion of H2. */
  function handshaking(control, input = () => 0) {
    const strobes = [];
    let wasAsserted = false;
    const changed = () => {
      if (pit.isStrobeAsserted(Port.A) && !wasAsserted) strobes.push(pit.levels(Port.A));
      wasAsserted = pit.isStrobeAsserted(Port.A);
    };
    const pit = new Mc68230({ now: 0 }, { input, changed });
    for (const [register, value] of [
      [PADDR, control & 0x40 ? 0xff : 0],
      [PACR, control],
      [PGCR, 0x10],
    ])
      pit.write(register, value);
    return { pit, strobes, h1s: () => pit.read(PSR) & 1, answer: () => (pit.acknowledge(Port.A), pit.updatePins()) };
  }

  for (const [control, expected] of [
    [0x60, [1, 1, 0, 1, 1]],
    [0x61, [1, 0, 0, 0, 1]],
  ] as const) {
    it(`sets H1S by the room in its output latches, with PACR $${control.toString(16)}`, () => {
      const { pit, h1s, answer } = handshaking(control);
      const steps = [() => pit.write(PSR, 1), () => pit.write(PADR, 1), () => pit.write(PADR, 2), answer, answer];
      assert.deepEqual(
        steps.map((step) => (step(), h1s())),
        expected,
      );
      pit.write(PGCR, 0);
      assert.equal(h1s(), 0);
    });
  }

  for (const [name, control, staysAsserted] of [
    ['interlocked', 0x70, true],
    ['pulsed', 0x78, false],
  ] as const) {
    it(`strobes each byte once the last is acknowledged, with the ${name} handshake`, () => {
      const { pit, strobes, answer } = handshaking(control);
      for (const byte of [1, 2]) pit.write(PADR, byte);
      assert.deepEqual([strobes, pit.isStrobeAsserted(Port.A)], [[1], staysAsserted]);
      for (let times = 0; times < 2; times++) answer();
      assert.deepEqual([strobes, pit.isStrobeAsserted(Port.A)], [[1, 2], false]);
    });
  }

  it('latches two bytes of input at H1, and asks for more only while it has room', () => {
    let pins = 0;
    const { pit, h1s, answer } = handshaking(0x30, () => pins);
    for (pins = 5; pins <= 7; pins++) answer();
    assert.deepEqual([h1s(), pit.isStrobeAsserted(Port.A)], [1, false]);
    assert.deepEqual([pit.read(PADR), pit.isStrobeAsserted(Port.A), pit.read(PADR), h1s()], [5, true, 6, 0]);
  });

  it('clears its controls at reset, and keeps the preload', () => {
    const { pit } = connect(0x123456, 0xa1);
    pit.write(TIVR, 70);
    pit.reset();
    assert.deepEqual(
      [TCR, TIVR, PIVR, PRELOAD, 0x25].map((at) => pit.read(at)),
      [0, 0x0f, 0x0f, 0x12, 0],
    );
  });
});
