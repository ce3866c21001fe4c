import assert from 'node:assert/strict';
import { assemble, createMachine } from '../src';

function loaded(source: string, options = {}) {
  const machine = createMachine({ board: 'bare6809', ...options });
  machine.load(assemble(` org $1000\n${source}`));
  machine.setRegister('pc', 0x1000);
  return machine;
}

describe('the library', () => {
  it('assembles to emitted bytes alone, reading includes through the caller', () => {
    const readFile = (name: string) => (name.endsWith('more.asm') ? ' fcb 2\n' : undefined);
    const { segments, diagnostics } = assemble(' org $10\n fcb 1\n rmb 3\n include "more.asm"\n', { readFile });
    assert.deepEqual(diagnostics, []);
    assert.deepEqual(
      segments.map(({ address, bytes }) => [address, ...bytes]),
      [
        [0x10, 1],
        [0x14, 2],
      ],
    );
  });

  it('gives diagnostics, and will not load a program that has errors', () => {
    const program = assemble(' lda nowhere\n', { fileName: 'a.asm' });
    const [{ severity, file, line, column }] = program.diagnostics;
    assert.deepEqual([severity, file, line, column], ['error', 'a.asm', 1, 6]);
    assert.throws(() => createMachine({ board: 'bare6809' }).load(program), /^Error: a\.asm:1:6: /);
  });

  it('steps with exact cycles, and runs to an address or a limit', () => {
    const machine = loaded(' ldb #3\nloop decb\n bne loop\nspin leax 1,x\n bra spin\n');
    assert.deepEqual([machine.step(), machine.getRegister('B')], [2, 3]);
    assert.deepEqual([machine.run({ until: 0x1005 }), machine.cycles], ['address', 2 + 3 * 5]);
    assert.deepEqual([machine.run({ until: 0x1005 }), machine.getRegister('x')], ['address', 1]);
    assert.deepEqual([machine.run({ maxCycles: 80 }), machine.getRegister('x')], ['limit', 11]);
  });

  it('is idle in a loop that only polls, but not in one that counts down a time-out', () => {
    const poll = 'poll lda $A000\n lsra\n';
    assert.equal(loaded(`${poll} bcc poll\n`, { acia: 0xa000 }).run({ maxCycles: 1e6 }), 'idle');
    const counting = loaded(`${poll} leax -1,x\n bne poll\ndone bra done\n`, { acia: 0xa000 });
    assert.equal(counting.run({ until: 0x1008 }), 'address');
  });

  it('talks to a monitor', () => {
    const machine = createMachine({ board: 'assist09' });
    machine.load('S1052000414257\n');
    machine.type('D 2000\r');
    assert.equal(machine.run(), 'idle');
    assert.match(machine.takeOutput(), /ASSIST09[^]*2000 41 42/);
    assert.equal(machine.takeOutput(), '');
  });

  it('leaves ROM as it is on a poke, and refuses to load over it', () => {
    const machine = createMachine({ board: 'assist09' });
    const byte = machine.peek(0xfffe);
    machine.poke(0xfffe, byte ^ 0xff);
    assert.equal(machine.peek(0xfffe), byte);
    assert.throws(() => machine.load(assemble(' org $FFFE\n fdb 0\n')), /\$FFFE.*ROM/);
  });

  it('says what is wrong with a board, a register or an opcode', () => {
    assert.throws(() => createMachine({ board: 'asist09' }), /Did you mean "assist09"/);
    assert.throws(() => loaded('').getRegister('q'), /"q"/);
    assert.throws(() => loaded(' fcb 1\n').run(), /\$01.*\$1000/);
  });
});
