import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { CpuModel, CpuName } from '../../src/cpu/cpu';
import { cpuModels } from '../../src/cpu/models';
import { Region } from '../../src/cpu/translation/region';
import { WATCH_READ, WATCH_WRITE } from '../../src/machine/address-space';
import { Machine } from '../../src/machine/machine';
import { Mark } from '../../src/machine/processor';
import { WrittenBytes } from '../../src/machine/written-bytes';
import { fuzzOptions } from '../fuzz';

const ORIGIN = 0x1000;
const DEVICE = 0x2140;
/** Operands that are made of these meet the code, the device, the ends of pages and each other. */
const LIKELY_BYTES = [0x00, 0x00, 0x02, 0x10, 0x20, 0x20, 0x21, 0x40, 0x7f, 0x80, 0xfe, 0xff];

const byte = fc.noBias(fc.nat(255));
const operandByte = fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...LIKELY_BYTES) }, byte);
const word = fc.tuple(operandByte, operandByte).map(([high, low]) => (high << 8) | low);
const statement = fc.record({
  kind: fc.noBias(
    fc.constantFrom('any', 'any', 'any', 'any', 'any', 'any', 'branch', 'branch', 'call', 'return', 'frame'),
  ),
  opcode: fc.tuple(byte, byte),
  operands: fc.array(operandByte, { minLength: 8, maxLength: 8 }),
  goal: fc.nat(99),
});
const move = fc.record({
  cycles: fc.integer({ min: 1, max: 1500 }),
  action: fc.constantFrom('none', 'none', 'none', 'mark', 'unmark', 'gate', 'save', 'restore', 'interrupt', 'patch'),
  choice: fc.nat(999),
});
const scenario = fc.record({
  statements: fc.array(statement, { minLength: 3, maxLength: 16, size: 'max' }),
  registers: fc.array(fc.tuple(word, word), { minLength: 20, maxLength: 20 }),
  watches: fc.array(
    fc.record({ address: word, size: fc.constant(2), access: fc.constantFrom(WATCH_READ, WATCH_WRITE) }),
  ),
  tracksWrites: fc.boolean(),
  moves: fc.array(move, { minLength: 8, maxLength: 20 }),
});

/** Any instructions at all, in a loop, with branches and calls among them. */
function layOut(model: CpuModel, statements) {
  const isWide = model.name === '68000';
  const pieces = statements.map(({ kind, opcode: [first, second], operands }) => {
    if (kind === 'return') return isWide ? [0x4e, 0x75] : [0x39];
    if (kind === 'branch' && isWide && second & 1)
      return [0x50 | (second & 2 ? 1 : first & 15), 0xc8 | (first >> 5), 0, 0];
    if (kind === 'branch' && model.name === '6809' && second & 1) return [0x10, 0x22 + (first % 14), 0, 0];
    if (kind === 'branch') return isWide ? [0x62 + (first % 14), 0] : [0x22 + (first % 14), 0];
    if (kind === 'frame' && isWide)
      return second & 8 ? [0x4e, 0x58 | (first & 7)] : [0x4e, 0x50 | (first & 7), 0xff, 0xfc];
    if (kind === 'frame' && model.name === '6809') return [0x34 + (first & 1), second & (first | 1)];
    if (kind === 'frame') return [[0x32, 0x33, 0x36, 0x37][first & 3]];
    if (kind === 'call' && isWide && second & 1) return [0x4e, 0xba, 0, 0];
    if (kind === 'call') return isWide ? [0x61, 0, 0, 0] : [0x8d, 0];
    const isPrefixed = model.name === '6809' && second < 32;
    const bytes = isPrefixed ? [0x10 + (second & 1), first, ...operands] : [first, second, ...operands];
    if (!isWide && !isPrefixed && second & 32) bytes.splice(1, 1);
    const { valid, size } = model.disassemble((at) => bytes[at], 0);
    return valid ? bytes.slice(0, size) : [];
  });
  pieces.push(isWide ? [0x4e, 0xf8, ORIGIN >> 8, 0] : [0x7e, ORIGIN >> 8, 0]);
  const starts = pieces.map((_, index) => ORIGIN + pieces.slice(0, index).flat().length);
  statements.forEach(({ kind, goal }, index) => {
    if (kind !== 'branch' && kind !== 'call') return;
    const piece = pieces[index];
    const offset = starts[goal % starts.length] - starts[index] - (isWide ? 2 : piece.length);
    if (piece.length === 4) piece[2] = (offset >> 8) & 0xff;
    piece[piece.length - 1] = offset & 0xff || (isWide && piece.length === 2 ? 0xfe : 0);
  });
  return { code: pieces.flat(), starts };
}

/** Plays a scenario, and gives all that could be seen of it. */
function play(name: CpuName, { statements, registers, watches, tracksWrites, moves }, patience: number) {
  const model = cpuModels[name];
  const machine = new Machine();
  const seen: unknown[] = [];
  const note = (...what: unknown[]) => seen.push([...what, machine.position, cpu.save()]);
  const device = {
    state: {},
    peek: () => 0,
    read: (offset: number) => note('read', offset) & 0xff,
    write: (offset: number, value: number) => void note('write', offset, value),
  };
  const memory = machine.addMemory(0x10000);
  const processor = machine.addProcessor(model, {
    memory,
    regions: [
      { name: 'device', kind: 'device', start: DEVICE, end: DEVICE + 3, device },
      { name: 'RAM', kind: 'ram', start: 0, end: 0xffff },
    ],
    translate: (address) => address & 0xffff,
  });
  const { cpu, space } = processor;
  processor.patience = patience;
  if (tracksWrites) memory.written = new WrittenBytes(machine.addMemory(0x2000));
  const { code, starts } = layOut(model, statements);
  memory.set(
    0x2000,
    Array.from({ length: 0x100 }, (_, index) => LIKELY_BYTES[(index * 7) % 11]),
  );
  memory.set(ORIGIN, code);
  // Every exception leads into the loop.
  if (name === '68000')
    for (let vector = 0; vector < 64; vector++) space.pokeNumber(4 * vector, 4, starts[vector % starts.length]);
  else for (let vector = 0xfff2; vector < 0x10000; vector += 2) space.pokeNumber(vector, 2, ORIGIN);
  machine.reset();
  model.registers.forEach(({ name, role, bits }, index) => {
    const [high, low] = registers[index % registers.length];
    if (name === 'sr') cpu.setRegister(name, 0x2000 | (low & 0x1f));
    else if (role !== 'pc')
      cpu.setRegister(name, bits < 32 ? low : ((high << 16) | low) & (role || index & 1 ? ~1 : -1));
  });
  space.watch(watches);
  space.onWatched = (address, access) => note('watched', address, access);
  space.onUnwrittenRead = (address) => note('unwritten', address) % 2 === 0;

  const gates = new Map<number, () => boolean>();
  processor.breakpointGateAt = (pc) => gates.get(pc);
  const readStatus = cpu.readerOf(model.statusRegister);
  let snapshot = machine.save();
  for (const { cycles, action, choice } of moves) {
    const address = starts[choice % starts.length];
    if (action === 'gate') gates.set(address, () => (readStatus() & 15) !== choice % 16);
    if (action === 'mark') gates.delete(address);
    if (['mark', 'unmark', 'gate'].includes(action)) processor.setMark(address, Mark.breakpoint, false);
    if (['mark', 'gate'].includes(action)) processor.setMark(address, Mark.breakpoint, true);
    if (action === 'save') snapshot = machine.save();
    if (action === 'restore') machine.restore(snapshot);
    if (action === 'interrupt') cpu.setInterrupt(name === '68000' ? 'level3' : 'irq', choice % 3 === 0);
    if (action === 'patch') space.poke(ORIGIN + (choice % code.length), choice & 0xfe);
    for (const limit = machine.position + cycles; machine.position < limit;) {
      const pause = machine.advance(limit);
      note(pause);
      if (pause === 'mark') machine.step();
      const hasFault = cpu.fault !== undefined;
      if (hasFault || cpu.waiting || pause === 'idle' || cpu.pc >>> 8 !== ORIGIN >> 8) cpu.pc = ORIGIN;
      // A fault takes no time.
      if (hasFault) break;
    }
  }
  const memories = machine.memories.map(({ bytes }) => Buffer.from(bytes).toString('latin1'));
  return { seen, calls: processor.calls.list(), memories };
}

describe('translated code', () => {
  const { run } = Region.prototype;
  afterEach(() => (Region.prototype.run = run));

  for (const name of ['6809', '6800', '68000'] as const) {
    it(`does just what the ${name}'s interpreter does`, () => {
      const translated = new Set<unknown>();
      const property = fc.property(scenario, (each) => {
        Region.prototype.run = () => assert.fail('The interpreter should be alone');
        const expected = play(name, each, Infinity);
        Region.prototype.run = function (entry) {
          const hasRun = run.call(this, entry);
          if (hasRun) translated.add(each);
          return hasRun;
        };
        const { seen, calls, memories } = play(name, each, 0);
        for (const [index, event] of expected.seen.entries()) assert.deepEqual(seen[index], event);
        assert.deepEqual([seen.length, calls], [expected.seen.length, expected.calls]);
        assert.ok(
          memories.every((bytes, index) => bytes === expected.memories[index]),
          'the memories differ',
        );
      });
      const options = fuzzOptions(40);
      fc.assert(property, options);
      assert.ok(translated.size > options.numRuns / 2, `only ${translated.size} programs were translated`);
    });
  }
});
