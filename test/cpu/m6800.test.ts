import assert from 'node:assert/strict';
import { wireUp } from './wire-up';

/** After four steps, the registers hold known values and `body` is next. */
const start = (body: string) =>
  wireUp(
    '6800',
    ` org $1000\nstart lds #$7FF | ldaa #1 | ldab #2 | ldx #$0304\nbody ${body}\nnext nop\nspin bra spin
irq rti\nswi rti\nnmi rti | org $FFF8 | fdb irq,swi,nmi,start`,
  );

describe('the 6800', () => {
  it('starts at the reset vector with IRQ masked', () => {
    const { cpu, step, isAt } = start('nop');
    isAt('start');
    cpu.setInterrupt('irq', true);
    step(5);
    isAt('next');
  });

  for (const line of ['irq', 'nmi']) {
    it(`enters ${line} in 12 cycles, and returns in 10`, () => {
      const { cpu, step, isAt, get, stacked } = start('cli | nop');
      step(6);
      cpu.setInterrupt(line, true);
      assert.equal(step(), 12);
      isAt(line);
      assert.deepEqual([stacked('sp', 7, 1), get('cc')], ['c002010304100c', 0xd0]);
      cpu.setInterrupt(line, false);
      assert.equal(step(), 10);
      isAt('next');
    });
  }

  it('takes NMI before IRQ, and once for each edge', () => {
    const { cpu, step, isAt } = start('cli | nop');
    step(6);
    for (const line of ['irq', 'nmi']) cpu.setInterrupt(line, true);
    step();
    isAt('nmi');
    step(2);
    isAt('irq');
  });

  it('runs one more instruction after CLI before it takes IRQ', () => {
    const { cpu, step, isAt } = start('cli');
    cpu.setInterrupt('irq', true);
    step(6);
    isAt('spin');
    step();
    isAt('irq');
  });

  it('stacks the registers at WAI, and wakes in 4 cycles', () => {
    const { cpu, step, run, isAt, get } = start('cli | wai');
    assert.equal(step(6), 9);
    assert.equal(run(1e6), 'idle');
    cpu.setInterrupt('irq', true);
    assert.equal(step(), 4);
    isAt('irq');
    assert.equal(get('sp'), 0x7ff - 7);
  });

  it('wakes from a masked WAI only for NMI', () => {
    const { cpu, run, step, isAt } = start('wai');
    cpu.setInterrupt('irq', true);
    run(1000);
    assert.ok(cpu.waiting);
    cpu.setInterrupt('nmi', true);
    step();
    isAt('nmi');
  });

  it('stops at an illegal opcode, and can skip it', () => {
    const { cpu, step, isAt } = start('fcb 2');
    assert.equal(step(5), 0);
    assert.match(cpu.fault!, /Illegal opcode \$02 at \$100A/);
    cpu.skipFault();
    isAt('next');
  });

  for (const [source, cycles] of Object.entries({
    inx: 4,
    'ldaa 5,x': 5,
    'stx $2000': 6,
    'inc 0,x': 7,
    'beq next': 4,
    'jsr next': 9,
    ' swi': 12,
  })) {
    it(`takes ${cycles} cycles for ${source.trim()}`, () => assert.equal(start(source).step(5), cycles));
  }
});
