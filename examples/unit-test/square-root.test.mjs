// Tests an assembly routine through Mon68's library. Run it with: npx mocha square-root.test.mjs
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, it } from 'mocha';
import { assemble, createMachine } from 'mon68';

const STACK = 0x8000;
const RETURN_ADDRESS = 0xff00;
const CYCLE_BUDGET = 520;

const program = assemble(fs.readFileSync(new URL('square-root.asm', import.meta.url)), { cpu: '6809' });
const machine = createMachine({ board: 'bare6809' });
machine.load(program);

/** Calls a label with these registers, and returns the cycles that it took. */
function call(label, registers) {
  for (const [name, value] of Object.entries(registers)) machine.setRegister(name, value);
  machine.poke(STACK - 2, RETURN_ADDRESS >> 8);
  machine.poke(STACK - 1, RETURN_ADDRESS & 0xff);
  machine.setRegister('s', STACK - 2);
  machine.setRegister('pc', program.symbols.find(({ name }) => name === label).value);
  const start = machine.cycles;
  assert.equal(machine.run({ until: RETURN_ADDRESS, maxCycles: 100_000 }), 'address', `${label} did not return`);
  return machine.cycles - start;
}

describe('squareRoot', () => {
  it('is right for every number', () => {
    for (let d = 0; d <= 0xffff; d++) {
      call('squareRoot', { d });
      assert.equal(machine.getRegister('b'), Math.floor(Math.sqrt(d)), `the root of ${d}`);
    }
  });

  it('keeps X, Y, U and the stack', () => {
    call('squareRoot', { d: 1234, x: 1, y: 2, u: 3 });
    assert.deepEqual(['x', 'y', 'u', 's'].map(machine.getRegister), [1, 2, 3, STACK]);
  });

  it(`takes at most ${CYCLE_BUDGET} cycles, even when the root has every bit`, () => {
    const cycles = call('squareRoot', { d: 0xffff });
    assert.ok(cycles <= CYCLE_BUDGET, `it took ${cycles}`);
  });
});
