import assert from 'node:assert/strict';
import fc from 'fast-check';
import { assemble } from '../../src/assembler/assemble';
import { cpuModels } from '../../src/cpu/models';
import { wireUp } from './wire-up';
import { fuzzOptions } from '../fuzz';

const ORIGIN = 0x4000;

/** Every first word or opcode, with bytes after it. The 6809's have each prefix, and every postbyte in turn. */
function* everyOpcode(name: string) {
  const rest = (seed: number) =>
    [0x12, 0x34, 0x00, 0x56, 0x00, 0x78, 0x00, 0x1a].map((byte, at) => (at % 2 ? byte ^ (seed & 0x7e) : byte & 0x70));
  for (let word = 0; word < 0x10000; word += name === '68000' ? 1 : name === '6809' ? 3 : 0x100) {
    const bytes = [word >> 8, word & 0xff, ...rest(word)];
    yield bytes;
    if (name === '6809' && word % 7 === 0) yield [0x10 | (word & 1), ...bytes];
  }
}

for (const model of Object.values(cpuModels)) {
  describe(`the ${model.name}'s table`, () => {
    it('disassembles every opcode to text that assembles to the same bytes', () => {
      const all = [...everyOpcode(model.name)];
      const step = 16;
      for (let first = 0; first < all.length; first += 1024) {
        const lines = all.slice(first, first + 1024).map((bytes, index) => {
          const address = ORIGIN + step * index;
          const { size, mnemonic, operands } = model.disassemble((at) => bytes[at - address] ?? 0, address);
          return { address, bytes: bytes.slice(0, size), text: ` org ${address}\n ${mnemonic} ${operands}\n` };
        });
        const dialect = model.name === '68000' ? 'vasm' : undefined;
        const { segments, diagnostics } = assemble(lines.map(({ text }) => text).join(''), {
          cpu: model.name,
          dialect,
        });
        const error = diagnostics.find(({ severity }) => severity === 'error');
        assert.equal(error && `${lines[(error.line - 1) >> 1].text}${error.message}`, undefined);
        lines.forEach(({ bytes, text }, index) => assert.equal(String(segments[index].bytes), String(bytes), text));
      }
    });

    it('runs each instruction in the cycles and the bytes that the editor gives for it', () => {
      const { cpu, space, step, machine } = wireUp(model.name, ` org ${ORIGIN} | nop`);
      const peek = (address: number) => space.peek(address);
      let count = 0;
      for (const bytes of everyOpcode(model.name)) {
        if (model.name === '68000' && ++count % 3) continue;
        machine.reset();
        for (const { name, role } of model.registers) if (role) cpu.setRegister(name, role === 'pc' ? ORIGIN : 0x2000);
        for (const { name } of model.registers) if (/^d\d/.test(name)) cpu.setRegister(name, 6);
        bytes.forEach((byte, index) => space.poke(ORIGIN + index, byte));
        const { valid, flow, size, mnemonic, operands } = model.disassemble(peek, ORIGIN);
        const range = model.cyclesAt(peek, ORIGIN);
        assert.ok(range || !valid, `${mnemonic} ${operands}`);
        const cycles = step();
        const hasFaulted = machine.processors[0].calls.list(1)[0]?.kind === 'fault';
        if (!valid || !range || hasFaulted || cpu.waiting || cpu.fault) continue;
        assert.ok(cycles >= range.least && cycles <= range.most, `${mnemonic} ${operands} took ${cycles}`);
        if (flow === 'next') assert.equal(cpu.pc, ORIGIN + size, `${mnemonic} ${operands}`);
      }
    });

    it('comes to the same state by steps, by runs of any length, and from a snapshot', () => {
      const code = fc.uint8Array({ minLength: 200, maxLength: 200 });
      const property = fc.property(code, fc.integer({ min: 1, max: 90 }), (bytes, slice) => {
        const { cpu, space, machine } = wireUp(model.name, ` org ${ORIGIN} | nop`);
        for (let address = 0; address < 0x10000; address++)
          space.poke(
            address,
            bytes[address % 199] & (address < 1024 && model.name === '68000' ? (address & 2 ? 0xfe : 0) : 0xff),
          );
        machine.reset();
        const snapshot = machine.save();
        const finish = (move: () => unknown) => {
          machine.restore(snapshot);
          while (machine.position < 2000 && cpu.fault === undefined) move();
          return [cpu.save(), machine.position, Buffer.from(space.map.memory.bytes).toString('latin1')];
        };
        const stepped = finish(() => machine.step());
        assert.deepEqual(
          finish(() => machine.advance(Math.min(2000, machine.position + slice))),
          stepped,
        );
      });
      fc.assert(property, fuzzOptions(40));
    });

    it('has help for every mnemonic', () => {
      assert.deepEqual(
        model.mnemonics.filter((name) => !model.describeInstruction(name)?.summary),
        [],
      );
    });
  });
}
