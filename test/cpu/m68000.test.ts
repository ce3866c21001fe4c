import assert from 'node:assert/strict';
import { wireUp } from './wire-up';

/** Every vector leads to an RTE of its own. */
const handler = (vector: number) => 0x4000 + 2 * vector;
const VECTORS = Array.from({ length: 254 }, (_, index) => handler(index + 2)).join(',');
const USER = 'lea $6000,a0 | move a0,usp | move #0,sr';

const start = (body: string) =>
  wireUp(
    '68000',
    ` org 0 | dc.l $8000,start,${VECTORS} | org $1000\nstart ${body}\nnext nop\nspin bra.s spin | org $4000 | dcb.w 256,$4E73 | end start`,
  );

describe('the 68000', () => {
  it('starts from the reset vectors, in the supervisor state with the mask at 7', () => {
    const { isAt, get } = start('nop');
    isAt('start');
    assert.deepEqual([get('a7'), get('ssp'), get('sr')], [0x8000, 0x8000, 0x2700]);
  });

  describe('interrupts', () => {
    it('takes only the levels above the mask, and 7 always', () => {
      for (let mask = 0; mask < 8; mask++) {
        for (let level = 1; level < 8; level++) {
          const { cpu, step, at } = start(`move #$2${mask}00,sr`);
          step();
          cpu.setInterrupt(`level${level}`, true);
          step();
          assert.equal(
            cpu.pc,
            level > mask || level === 7 ? handler(24 + level) : at('spin'),
            `${level} under ${mask}`,
          );
        }
      }
    });

    it('leaves the user state in 44 cycles, and RTE goes back in 20', () => {
      const { cpu, step, get, stacked, isAt } = start(USER);
      step(3);
      for (const line of ['level2', 'level5']) cpu.setInterrupt(line, true);
      assert.equal(step(), 44);
      assert.deepEqual([cpu.pc, get('sr'), get('a7'), get('usp')], [handler(29), 0x2500, 0x7ffa, 0x6000]);
      assert.equal(stacked('a7', 6), '00000000100a');
      for (const line of ['level2', 'level5']) cpu.setInterrupt(line, false);
      assert.equal(step(), 20);
      isAt('next');
      assert.deepEqual([get('sr'), get('a7'), get('ssp')], [0, 0x6000, 0x8000]);
    });

    it('uses the vector that a device gives', () => {
      const { cpu, step } = start('move #$2000,sr');
      cpu.acknowledge = (level) => 60 + level;
      cpu.setInterrupt('level4', true);
      step(2);
      assert.equal(cpu.pc, handler(64));
    });

    it('takes level 7 once for each rise while the mask is 7', () => {
      const { cpu, step, isAt } = start('nop');
      cpu.setInterrupt('level7', true);
      step(3);
      isAt('next');
      for (const level of [false, true]) cpu.setInterrupt('level7', level);
      step();
      assert.equal(cpu.pc, handler(31));
    });

    it('waits at STOP for a level above its mask', () => {
      const { cpu, step, run, isAt } = start('stop #$2300');
      cpu.setInterrupt('level3', true);
      assert.equal(run(1e6), 'idle');
      assert.ok(cpu.waiting);
      cpu.setInterrupt('level4', true);
      step();
      assert.deepEqual([cpu.pc, cpu.waiting], [handler(28), false]);
      cpu.setInterrupt('level4', false);
      step();
      isAt('next');
    });
  });

  describe('trace', () => {
    const traced = (body: string) => {
      const board = start(`move #$A000,sr | ${body}`);
      board.step();
      return board;
    };

    it('begins after the instruction that follows the one that set T, and takes 34 cycles', () => {
      const { cpu, step, get, stacked } = traced('moveq #1,d0');
      assert.equal(cpu.pc, 0x1004);
      assert.equal(step(), 4 + 34);
      assert.deepEqual([cpu.pc, get('d0'), get('sr'), stacked('a7', 6)], [handler(9), 1, 0x2000, 'a00000001006']);
    });

    it('traces the instruction that clears T', () => {
      const { cpu, step } = traced('move #$2000,sr');
      step();
      assert.equal(cpu.pc, handler(9));
    });

    it("traces a TRAP at the start of the trap's handler", () => {
      const { cpu, step, stacked } = traced('trap #1');
      step();
      assert.deepEqual([cpu.pc, stacked('a7', 12)], [handler(9), '200000004042a00000001006']);
    });

    for (const [body, vector] of [
      ['illegal', 4],
      ['dc.w $A000', 10],
      ['move.w $2001,d0', 3],
    ] as const) {
      it(`does not trace ${body}, which never ran to its end`, () => {
        const { cpu, step } = traced(body);
        step();
        assert.equal(cpu.pc, handler(vector));
      });
    }

    it('does not wait at STOP', () => {
      const { cpu, step } = traced('stop #$2000');
      step();
      assert.deepEqual([cpu.pc, cpu.waiting], [handler(9), false]);
    });

    it('traces every instruction of a run', () => {
      const { cpu, space, run, get } = traced('moveq #4,d0\nloop dbra d0,loop | move #$2000,sr');
      space.pokeNumber(handler(9), 4, 0x52474e73); // ADDQ #1,D7, then RTE
      run(5000);
      assert.deepEqual([get('d7'), cpu.fault], [7, undefined]);
    });
  });

  describe('bus and address errors', () => {
    // The status word's low bits: read, and the function code.
    for (const [body, steps, vector, address, status] of [
      ['move.b $20000,d0', 1, 2, 0x20000, 0x15],
      ['move.w d0,$20000', 1, 2, 0x20000, 0x05],
      ['lea $FFFE,a1 | move.l (a1),d0', 2, 2, 0x10000, 0x15],
      [`${USER} | move.w d0,$20000`, 4, 2, 0x20000, 0x01],
      ['jmp $20000', 2, 2, 0x20000, 0x16],
      ['move.w $2001,d0', 1, 3, 0x2001, 0x15],
      [`${USER} | move.l d0,$2001`, 4, 3, 0x2001, 0x01],
      ['jmp $2001', 1, 3, 0x2001, 0x16],
    ] as const) {
      it(`stacks seven words for ${body}`, () => {
        const { cpu, step, space, get } = start(body);
        step(steps);
        assert.deepEqual(
          [cpu.pc, get('a7'), space.peek(0x7ff3) & 0x1f, space.peekNumber(0x7ff4, 4)],
          [handler(vector), 0x8000 - 14, status, address],
        );
      });
    }

    it('stacks the opcode and SR, and leaves the destination as it was', () => {
      const { step, stacked, get } = start('moveq #-1,d0 | move.w $20000,d0');
      step(2);
      assert.deepEqual([stacked('a7', 4, 6), get('d0')], ['30392708', 0xffffffff]);
    });

    for (const [body, reason] of [
      ['lea $7001,sp | trap #0', /supervisor stack at \$006FF. is odd/],
      ['lea $30000,sp | move.w $2001,d0', /\$002001 is odd, and the supervisor stack at \$02FFF. does not answer/],
      ['move.l #$1001,8 | tst.b $20000', /\$020000 does not answer, and the handler at \$001001 is odd/],
    ] as const) {
      it(`halts at ${body}, until reset`, () => {
        const { cpu, run, step, machine, isAt } = start(body);
        assert.equal(run(1000), 'fault');
        assert.match(cpu.fault!, /^Double bus fault/);
        assert.match(cpu.fault!, reason);
        cpu.setInterrupt('level7', true);
        assert.equal(step(), 0);
        machine.reset();
        assert.equal(cpu.fault, undefined);
        isAt('start');
      });
    }

    it('halts when the handler of a bus error is where nothing answers', () => {
      const { cpu, run } = start('move.l #$20000,8 | tst.b $30000');
      assert.equal(run(1000), 'fault');
      assert.match(cpu.fault!, /^Double bus fault/);
    });
  });

  for (const body of ['reset', 'stop #0', 'rte', 'move #0,sr', 'ori #0,sr', 'move usp,a0']) {
    it(`refuses ${body} in the user state, and stacks its own address`, () => {
      const { cpu, step, stacked } = start(`${USER} | ${body}`);
      assert.equal(step(4), 34);
      assert.deepEqual([cpu.pc, stacked('a7', 6)], [handler(8), '00000000100a']);
    });
  }

  it('resets the devices at RESET, in 132 cycles', () => {
    const { machine, step } = start('reset');
    let resets = 0;
    machine.add({ state: {}, reset: () => resets++ });
    assert.deepEqual([step(), resets], [132, 1]);
  });

  for (const [source, cycles] of Object.entries({
    'move.l (a0)+,-(a1)': 20,
    'add.l d0,d1': 8,
    'lsl.w #3,d0': 12,
    'mulu #$FFFF,d0': 74,
    'movem.l d0-d3,-(sp)': 40,
    'dbra d0,start': 14,
    'bne.s spin': 10,
    'beq.s spin': 8,
    'jsr (a1)': 16,
    'trap #0': 34,
  })) {
    it(`takes ${cycles} cycles for ${source}`, () => {
      const { cpu, step } = start(source);
      cpu.setRegister('a1', 0x3000);
      assert.equal(step(), cycles);
    });
  }

  it('finds overflow in DIVS early, for the most negative dividend as for its neighbour', () => {
    for (const dividend of ['$80000000', '$80000001']) {
      const { step, get } = start(`move.l #${dividend},d0 | moveq #32,d1 | divs d1,d0`);
      assert.deepEqual([step(3), get('sr') & 2], [18, 2]);
    }
  });
});
