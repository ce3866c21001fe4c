import assert from 'node:assert/strict';
import { wireUp } from './wire-up';

/** After four steps, the registers hold known values and `body` is next. */
const start = (body: string) =>
  wireUp(
    '6809',
    ` org $1000\nstart lds #$800 | ldd #$0102 | ldx #$0304 | ldy #$0506\nbody ${body}\nnext nop\nspin bra spin
irq rti\nfirq rti\nnmi rti | org $FFF6 | fdb firq,irq,0,nmi,start`,
  );

describe('the 6809', () => {
  it('starts at the reset vector with both interrupts masked', () => {
    const { isAt, get, cpu, step } = start('nop');
    isAt('start');
    assert.deepEqual([get('cc') & 0x50, get('dp')], [0x50, 0]);
    for (const line of ['irq', 'firq']) cpu.setInterrupt(line, true);
    step(5);
    isAt('next');
  });

  for (const [line, cycles, frame, cc, back] of [
    ['irq', 19, '800102000304050600001010', 0x90, 15],
    ['nmi', 19, '800102000304050600001010', 0xd0, 15],
    ['firq', 10, '001010', 0x50, 6],
  ] as const) {
    it(`enters ${line} in ${cycles} cycles, and returns in ${back}`, () => {
      const { cpu, step, isAt, get, stacked } = start('andcc #0');
      step(5);
      cpu.setInterrupt(line, true);
      assert.equal(step(), cycles);
      isAt(line);
      assert.deepEqual([stacked('s', 0x800 - get('s')), get('cc')], [frame, cc]);
      cpu.setInterrupt(line, false);
      assert.equal(step(), back);
      isAt('next');
      assert.equal(get('s'), 0x800);
    });
  }

  it('takes NMI first, then FIRQ, then IRQ', () => {
    const { cpu, step, isAt } = start('andcc #0');
    step(5);
    for (const line of ['irq', 'firq', 'nmi']) cpu.setInterrupt(line, true);
    for (const line of ['nmi', 'firq', 'irq']) {
      step();
      isAt(line);
      if (line !== 'nmi') cpu.setInterrupt(line, false);
      step();
    }
    isAt('next');
  });

  it('ignores NMI until S has been loaded', () => {
    const { cpu, step, isAt } = start('nop');
    cpu.setInterrupt('nmi', true);
    step(4);
    isAt('body');
  });

  it('waits at SYNC, and a masked interrupt only ends the wait', () => {
    const { cpu, run, step, isAt, get } = start('sync');
    assert.equal(run(1e6), 'idle');
    assert.ok(cpu.waiting);
    cpu.setInterrupt('irq', true);
    step(2);
    isAt('spin');
    assert.equal(get('s'), 0x800);
  });

  it('takes an interrupt that is not masked after SYNC', () => {
    const { cpu, run, step, isAt } = start('andcc #$EF | sync');
    run(1000);
    cpu.setInterrupt('irq', true);
    step();
    isAt('irq');
  });

  it('stacks everything at CWAI, even for FIRQ, in 20 cycles in all', () => {
    const { cpu, step, isAt, get } = start('cwai #$BF');
    const toWait = step(5);
    cpu.setInterrupt('irq', true);
    step(3);
    assert.deepEqual([cpu.waiting, get('s')], [true, 0x800 - 12]);
    cpu.setInterrupt('firq', true);
    assert.equal(toWait + step(), 20);
    isAt('firq');
    assert.equal(get('s'), 0x800 - 12);
    cpu.setInterrupt('firq', false);
    assert.equal(step(), 15);
    isAt('next');
  });

  for (const [bytes, message] of [
    ['$01', /Illegal opcode \$01 at \$100E/],
    ['$10,$00', /Illegal opcode \$10 \$00 at \$100E/],
    ['$A6,$87', /Illegal indexed postbyte \$87/],
  ] as const) {
    it(`stops at ${bytes}, with no cycles spent, and can skip it`, () => {
      const { cpu, step, isAt } = start(`fcb ${bytes}`);
      assert.equal(step(5), 0);
      assert.match(cpu.fault!, message);
      isAt('body');
      cpu.skipFault();
      isAt('next');
    });
  }

  for (const [source, cycles] of Object.entries({
    mul: 11,
    'lda [$2000]': 9,
    'ldd ,x++': 8,
    'leax 300,y': 8,
    'pshs a,b,x': 9,
    'lbeq next': 5,
    'lbne next': 6,
    'jsr next': 8,
    swi2: 20,
  })) {
    it(`takes ${cycles} cycles for ${source}`, () => assert.equal(start(source).step(5), cycles));
  }
});
