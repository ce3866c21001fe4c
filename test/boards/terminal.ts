import assert from 'node:assert/strict';
import { assemble, createMachine } from '../../src/index';

/** Assembles lines at $1000, with the board's equates. A bar separates statements on one line. */
export function build(board, source, cpu = ['qasar6800', 'mikbug'].includes(board) ? '6800' : '6809') {
  const text = ` include "${board}.inc"\n org $1000\n${source.replaceAll('|', '\n ')}\n`;
  const program = assemble(text, { cpu, dialect: 'lwasm' });
  assert.deepEqual(
    program.diagnostics.filter(({ severity }) => severity === 'error'),
    [],
  );
  return program;
}

/** Output as a screen shows it: no padding, and each line end a newline. */
export const plain = (text) => text.replaceAll('\0', '').replace(/\r*\n\r?/g, '\n');

/** A board at its first prompt, used through the library as a person at its terminal would. */
export function powerOn(board, source = '', { cpu, ...options } = {}) {
  const machine = createMachine({ board, ...options });
  machine.load(build(board, source, cpu));
  const raw = (keys) => {
    machine.type(keys);
    assert.equal(machine.run({ maxCycles: 3e7 }), 'idle');
    return machine.takeOutput();
  };
  return {
    machine,
    banner: plain(raw('')),
    raw,
    type: (keys) => plain(raw(keys)),
    bytes: (address, length) => Array.from({ length }, (_, index) => machine.peek(address + index)),
    poke: (address, bytes) => bytes.forEach((byte, index) => machine.poke(address + index, byte)),
    /** Types, and returns once the text has been printed, with the machine still busy. */
    start(keys, text) {
      machine.type(keys);
      let output = '';
      for (let tries = 0; !output.includes(text); tries++) {
        assert.ok(tries < 1e4, `never printed ${text}`);
        machine.run({ maxCycles: 200 });
        output += machine.takeOutput();
      }
    },
  };
}

export const ascii = (text) => [...text].map((character) => character.charCodeAt(0));
