import assert from 'node:assert/strict';
import fc from 'fast-check';
import { assemble } from '../../src/assembler/assemble';
import { DIALECTS } from '../../src/assembler/dialects';
import { parseExpression } from '../../src/assembler/expressions/parse';
import { LANGUAGES } from '../../src/assembler/languages';
import { formatListing } from '../../src/assembler/listing';
import { SourceError } from '../../src/assembler/source-error';
import { cpuModels } from '../../src/cpu/models';
import { fuzzOptions } from '../fuzz';

const TOKENS =
  `A B D X S PC PCR D0 A1 SP SR CCR L1 M .l L@ 1B 1F 1$ 0 1 2 9 200 $FFFF $FFFFFFFF -1 # , , ( ) [ ] + - * / < > << ! ~ & = ' " \\1 \\@ &1 .W .L <EQ> THEN DO TO ; é constructor`.split(
    ' ',
  );
const operand = fc
  .array(fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...TOKENS, ' ') }, fc.string({ maxLength: 2 })), {
    maxLength: 7,
  })
  .map((parts) => parts.join(''));

describe('assembler properties', () => {
  for (const [cpu, model] of Object.entries(cpuModels)) {
    it(`assembles the ${cpu}'s disassembly to the same bytes`, () => {
      const byte = fc.oneof(
        fc.noBias(fc.nat(255)),
        fc.noBias(fc.nat(255)),
        fc.constantFrom(0, 0x10, 0x11, 0x7f, 0x80, 0xff),
      );
      const top = 2 ** model.addressBits / model.alignment - 12;
      const property = fc.property(fc.array(byte, { minLength: 10, maxLength: 10 }), fc.nat(top), (bytes, place) => {
        const address = place * model.alignment;
        const { size, mnemonic, operands } = model.disassemble((at) => bytes[at - address] ?? 0, address);
        const options = { cpu, dialect: cpu === '68000' ? 'vasm' : 'lwasm', origin: address };
        const { diagnostics, segments } = assemble(` ${mnemonic} ${operands}`, options);
        const error = diagnostics.find(({ severity }) => severity === 'error');
        assert.deepEqual(
          error ?? [segments[0].address, ...segments[0].bytes],
          [address, ...bytes.slice(0, size)],
          `${mnemonic} ${operands}`,
        );
      });
      fc.assert(property, fuzzOptions(3000));
    });
  }

  function check(source, options) {
    const program = assemble(source, {
      ...options,
      crossReference: true,
      readFile: (path) => (path === 'M' ? ' NOP' : undefined),
    });
    for (const { line, column, message } of program.diagnostics) {
      assert.ok(line >= 1 && column >= 1 && Number.isInteger(column), message);
      assert.doesNotMatch(message, /NaN|\[object|(?<!an |is )undefined/);
    }
    for (const { address, size } of program.placements)
      assert.ok(Number.isInteger(address) && address >= 0 && size > 0);
    for (const { address } of program.segments) assert.ok(Number.isInteger(address) && address >= 0);
    formatListing(program);
  }

  for (const { name: dialect, cpus } of DIALECTS) {
    it(`gives a result or diagnostics for any statements in ${dialect}`, () => {
      const cpu = cpus.at(dialect === 'motorola' ? -1 : 0);
      const { directives, instructions } = LANGUAGES[cpu];
      const word = fc.oneof(
        fc.constantFrom(...directives.keys()),
        fc.constantFrom(...instructions.keys()),
        fc.constantFrom('M', 'MACRO', 'ENDM', ''),
      );
      const size = fc.constantFrom('', ...(cpu === '68000' ? ['.B', '.L', '.S'] : []));
      const line = fc.tuple(fc.constantFrom('', '', 'L1', 'M', '.l', 'L@', '1', '!', 'X:'), word, size, operand);
      const source = fc
        .array(line, { maxLength: 12 })
        .map((lines) => lines.map(([label, ...rest]) => `${label} ${rest[0]}${rest[1]} ${rest[2]}`).join('\n'));
      fc.assert(
        fc.property(source, (text) => check(text, { cpu, dialect })),
        fuzzOptions(100),
      );
    });
  }

  it('gives a result or diagnostics for any bytes', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 200, size: 'max' }), (bytes) => check(bytes, {})),
      fuzzOptions(200),
    );
  });

  it('gives a tree or a SourceError for any expression', () => {
    const property = fc.property(operand, (text) => {
      try {
        assert.ok(parseExpression(text).kind);
      } catch (error) {
        assert.ok(error instanceof SourceError, error);
      }
    });
    fc.assert(property, fuzzOptions(1000));
  });
});
