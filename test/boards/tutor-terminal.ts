import assert from 'node:assert/strict';
import { createBoard } from '../../src/boards/create-board';
import { tutor } from '../../src/boards/tutor/board';
import { assemble } from '../../src/index';
import { loadSegments } from '../../src/machine/loader';
import { plain } from './terminal';

export const PROMPT = '\nTUTOR  1.3 > ';

/** The board at its first prompt, with lines assembled at $1000. A bar separates statements on one line. */
export function powerOnTutor(source = '', options = {}) {
  const machine = createBoard(tutor, options);
  const [processor] = machine.processors;
  const program = assemble(` include "tutor.inc"\n org $1000\n ${source.replaceAll('|', '\n ')}\n`, {
    cpu: '68000',
    dialect: 'vasm',
  });
  assert.deepEqual(program.diagnostics, []);
  loadSegments(processor, program.segments);
  const runFor = (cycles) => machine.advance(machine.position + cycles);
  const type = (keys) => {
    machine.type(keys, true);
    assert.equal(runFor(2e8), 'idle');
    return plain(machine.consoleOutput.take());
  };
  return {
    machine,
    banner: type(''),
    runFor,
    type,
    /** What a command prints between its echo and the next prompt. */
    command(line) {
      const output = type(`${line}\r`);
      assert.ok(output.startsWith(`${line}\n`) && output.endsWith(PROMPT), JSON.stringify(output));
      return output.slice(line.length + 1, -PROMPT.length);
    },
    press(button) {
      machine.buttons.get(button)!();
      return type('');
    },
    sent: (port) => machine.outputs.find(({ name }) => name === port)!.take(),
    hex: (address, length) =>
      Buffer.from(Array.from({ length }, (_, index) => processor.space.peek(address + index))).toString('hex'),
    symbol: (name) => program.symbols.find((symbol) => symbol.name === name)!.value,
  };
}
