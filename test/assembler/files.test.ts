import assert from 'node:assert/strict';
import { assemble } from '../../src/assembler/assemble';
import { bytesOf, inMemory } from './helpers';
import { TEXT_FORMS } from './text-forms';

describe('source files', () => {
  for (const [form, source] of Object.entries(TEXT_FORMS)) {
    it(`reads ${form}`, () => {
      const program = assemble(source);
      assert.equal(bytesOf(program), '860120FC');
      assert.deepEqual(
        program.placements.map(({ line }) => line),
        [3, 5],
      );
    });
  }

  it('stores a string in the encoding of its file', () => {
    assert.equal(bytesOf(assemble(Buffer.from(' ORG $1000\n FCC "\xe9\x80"', 'latin1'))), 'E980');
    const program = assemble(' ORG $1000\n FCC "é"');
    assert.equal(bytesOf(program), 'C3A9');
    assert.match(program.diagnostics[0].message, /stored as UTF-8/);
  });

  for (const [name, path, options] of [
    ['lib/io.inc', '/mes progs/é/lib/io.inc'],
    ['"..\\my lib\\io.inc"', '/mes progs/my lib/io.inc'],
    ['my io.inc', '/mes progs/é/my io.inc'],
    ['LIB\\io.INC', '/mes progs/é/Lib/Io.inc'],
    ['IO.INC', '/mes progs/é/io.inc', { listDirectory: undefined }],
    ['IO', '/mes progs/é/IO.TXT'],
    ["'C:\\old\\io.inc'", '/mes progs/é/io.inc'],
    ['<io.inc>', '/usr/inc/io.inc', { includePaths: ['/usr/inc'] }],
    ['..\\io.inc', 'C:\\work\\io.inc', { fileName: 'C:\\work\\src\\a.asm' }],
    ['Board.inc', 'mon68:board.inc', { readFile: () => assert.fail(), builtInIncludes: { 'board.inc': ' RTS' } }],
  ]) {
    it(`finds the include ${name}`, () => {
      const program = assemble(` ORG $1000\n INCLUDE ${name} remark`, {
        fileName: '/mes progs/é/a.asm',
        ...inMemory({ [path]: ' RTS' }),
        ...options,
      });
      assert.equal(bytesOf(program), '39');
      assert.equal(program.placements[0].file, path);
    });
  }

  it('names an include that is missing, and the file of an error in one', () => {
    const { diagnostics } = assemble(' INCLUDE none.inc\n INCLUDE b.inc', inMemory({ 'b.inc': '\n BAD' }));
    assert.deepEqual(
      diagnostics.map(({ file, line, column }) => `${file}:${line}:${column}`),
      ['source.asm:1:10', 'b.inc:2:2'],
    );
  });

  it('includes bytes', () => {
    assert.equal(
      bytesOf(assemble(' ORG $1000\n INCBIN "a.bin",1,2', inMemory({ 'a.bin': Uint8Array.of(1, 0xfe, 0, 4) }))),
      'FE00',
    );
  });
});

describe('limits', () => {
  const chain = Array.from({ length: 200 }, (_, i) => `S${i} EQU S${i + 1}`).join('\n');
  for (const [name, source, message] of [
    ['a circular include', ' INCLUDE a.asm', /circular/],
    ['ever deeper includes', ' INCLUDE d/a.asm', /nested more than 64/],
    ['a macro that calls itself', 'M MACRO\n M\n ENDM\n M', /nested more than 256/],
    ['an argument that doubles', 'M MACRO\n M \\1\\1\n ENDM\n M x', /grows/],
    ['nested repeats', ' REPT 1000000\n REPT 1000000\n\n ENDR\n ENDR', /expands to more than/],
    ['a repeat count', ' REPT 1000001\n ENDR', /from 0 to 1000000/],
    ['emitted bytes', ' DCB.L 5000000,0', /16 MB/],
    ['nested parentheses', ` DC ${'('.repeat(5000)}`, /nested at most 100/],
    ['a long sum', ` DC ${'1+'.repeat(5000)}1`, /at most 1000 operators/],
    ['a long line', ';'.repeat(70000), /at most 65536/],
    ['a large file', new Uint8Array(17 << 20), /16 MB/],
    ['a circular EQU', 'P EQU Q\nQ EQU P', /circular/],
    ['a long chain of forward EQUs', `${chain}\nS200 EQU 1`, /not settled after 100 passes/],
    ['a size that never settles', ' DS.B 1-E\nE', /not settled/],
  ]) {
    it(`refuses ${name}`, () => {
      const { diagnostics } = assemble(source, { cpu: '68000', fileName: 'a.asm', readFile: () => source });
      assert.match(diagnostics[0].message, message);
    });
  }

  it('refuses includes that are too many, or too large together', () => {
    const including = (count, content) =>
      assemble(Array.from({ length: count }, (_, i) => ` INCBIN f${i}.bin,0,0`).join('\n'), {
        readFile: () => content,
      });
    assert.match(including(10_001, '').diagnostics[0].message, /at most 10000 different includes/);
    assert.match(including(9, new Uint8Array(8 << 20)).diagnostics[0].message, /f8.bin, .* 64 MB/);
  });

  it('stops reporting after 1000 errors', () => {
    const { diagnostics } = assemble(' BAD\n'.repeat(2000));
    assert.equal(diagnostics.length, 1001);
    assert.match(diagnostics[1000].message, /not shown/);
  });
});
