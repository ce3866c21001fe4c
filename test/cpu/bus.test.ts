import assert from 'node:assert/strict';
import fc from 'fast-check';
import { WATCH_READ, WATCH_WRITE } from '../../src/machine/address-space';
import { fuzzOptions } from '../fuzz';
import { wireUp } from './wire-up';

describe("the bus's short ways", () => {
  it('do what byte after byte would, around a page boundary, watched bytes, decoded code and snapshots', () => {
    const address = fc.integer({ min: 0x20fa, max: 0x2104 });
    const watch = fc.record({ address, size: fc.constant(1), access: fc.constantFrom(WATCH_READ, WATCH_WRITE) });
    const action = fc.constantFrom('read', 'write', 'write', 'fetch', 'save');
    const moves = fc.array(fc.tuple(action, address, fc.constantFrom(1, 2, 4), fc.integer()), {
      maxLength: 40,
      size: 'max',
    });
    const property = fc.property(fc.array(watch, { maxLength: 2 }), moves, (watches, list) => {
      const { space, machine } = wireUp('68000', ' org $1000 | nop');
      const bytes = Buffer.alloc(0x2110);
      const [code, saved, heard] = [[], [], []];
      space.watch(watches);
      space.onWatched = (at) => heard.push(at);
      for (const [kind, at, size, value] of list) {
        const width = ['', '', 'Word', '', 'Long'][size];
        const before = Buffer.from(bytes);
        if (kind === 'read') assert.equal(space[`read${width}`](at) >>> 0, bytes.readUIntBE(at, size));
        if (kind === 'write') {
          const unsigned = value >>> (32 - 8 * size);
          bytes.writeUIntBE(unsigned, at, size);
          space[`write${width}`](at, unsigned | 0);
        }
        if (kind === 'fetch') space.fetch(at, code[code.push({ address: at }) - 1]);
        if (kind === 'save') saved.push([machine.save(), before]);
        const access = { read: WATCH_READ, write: WATCH_WRITE }[kind];
        const reached = Array.from({ length: size }, (_, index) => at + index);
        const isWatched = (each: number) => watches.some((it) => it.address === each && it.access === access);
        assert.deepEqual(heard.splice(0), reached.filter(isWatched));
        assert.ok(code.every((instruction) => bytes[instruction.address] === before[instruction.address]));
      }
      for (const [snapshot, expected] of [[machine.save(), bytes], ...saved]) {
        machine.restore(snapshot);
        assert.deepEqual(Buffer.from(space.map.memory.bytes.subarray(0x2000, 0x2110)), expected.subarray(0x2000));
      }
    });
    fc.assert(property, fuzzOptions(120));
  });
});
