import assert from 'node:assert/strict';
import { assemble } from '../../src/assembler/assemble';
import { detectCpu, readSourceSettings } from '../../src/assembler/detect';
import { chooseDialect } from '../../src/formats/choose-dialect';
import { writeSRecords } from '../../src/formats/srecords';
import { assembles, build, errorsOf, hexOf, inMemory, reports } from './helpers';

describe('dialects', () => {
  for (const [source, ...expected] of [
    [' LDA $20', '9620', '9620', 'B60020', '9620'],
    [' LDA N,X / N EQU 2', 'A6890002', 'A6890002', 'A602', 'A6890002'],
    [' LDA 0,X /  LDA 1-1,X', 'A600A684', 'A684A684', 'A684A684', 'A600A600'],
    [' FCB 2+3*4,4|2&1', '0E00', '1400', '0E04', '0E04'],
    [' LDA #2 + 3', '8602', '8602', '8605', '8605'],
    [' FCB 010', '0A', '0A', '08', '0A'],
    ['T LEAX T,PC', '308D1000', '308D1000', '308D1000', '308CFD'],
    [' FCC "\\n"', '5C6E', '5C6E', '0A', '5C6E'],
    [' NOP /  END /  RTS', '12', '1239', '12', '12'],
    [' LDA #$123', 'error', '8623', '8623', '8623'],
  ]) {
    it(`lwasm, motorola, asm6809 and flex on${source}`, () => {
      const programs = ['lwasm', 'motorola', 'asm6809', 'flex'].map((dialect) => build(source, { dialect }));
      assert.deepEqual(
        programs.map((each) => (errorsOf(each).length > 0 ? 'error' : hexOf(each.segments))),
        expected,
      );
    });
  }
  assembles({ dialect: 'flex' }, [
    [' LDA #3 *** remark: /  LDB #1 - ', '8603C601'],
    ['M MACRO /  FCB &1 /  ENDM /  M 7', '07'],
  ]);
  assembles({ cpu: '6800' }, [
    [' cpu 6800 / * = $2000 /  code / .l bne .l /  code / .l asc "A\\r\\377"', '@2000 26FE410DFF'],
  ]);

  it('settles sizes that would swing between two forms', () => {
    assert.equal(
      hexOf(build('S LDA 18-(E-S)*(E-S)/2*2+(E-S-2)*-1+2,X / E', { dialect: 'asm6809' }).segments).slice(0, 4),
      'A689',
    );
  });

  reports('warning', {}, [
    [' FCB 2+3*4', '2:9', /not in every dialect/],
    [' FCB 010', '2:6', /decimal here/],
    [' LDA #2 + 3', '2:9', /this is a comment/],
    ['* = $2000', '2:1', /write ORG/],
    [' LDA A ,X', '2:2', /read as LDAA/],
  ]);
  reports('warning', { dialect: 'motorola' }, [
    [" LDD #'AB", '2:9', /ignores/],
    [' FCB 1!4', '2:7', /stop reading/],
    [' FCB (2+3)*4', '2:6', /stop reading at \(/],
    [" FCB 'A'+$80", '2:6', /stop reading at '/],
    [" FCB '(',1<<4", '2:10', /stop reading at <</],
  ]);
  reports('error', {}, [[' LDA #$123', '2:7', /assembles in the motorola dialect/]]);

  it('does not warn of other dialects when the file names its own', () => {
    assert.deepEqual(build('; mon68: dialect=lwasm /  FCB 2+3*4').diagnostics, []);
  });

  it('refuses a CPU or a dialect that does not exist', () => {
    assert.match(assemble('', { cpu: 'z80' }).diagnostics[0].message, /no CPU "z80"/);
    assert.match(assemble('', { cpu: '6809', dialect: 'vasm' }).diagnostics[0].message, /choose from lwasm, motorola/);
  });

  it('tells the CPU', () => {
    for (const [source, cpu, name] of [
      [' LDA #1\n RTS', '6809'],
      [' LDAA #1\n LEAX 1,X', '6809'],
      [' LDAA #1\n INX\n BRA *', '6800'],
      [' LDA A #1\n STA A 0,X', '6800'],
      ['go: move.l d0,d1\n rts', '68000'],
      [' CLR D0\n RTS', '68000'],
      [' NOP', '68000', 'a.X68'],
      ['* mon68: cpu=6800\n NOP', '6800'],
    ]) {
      assert.equal(detectCpu(source, name), cpu, source);
    }
    assert.deepEqual(readSourceSettings('; Mon68: board=tutor, dialect = vasm'), { board: 'tutor', dialect: 'vasm' });
  });

  it('tells the dialect from the text', () => {
    for (const [source, dialect] of [
      [' LDA #1', 'lwasm'],
      ['1 BRA 1B', 'asm6809'],
      ['1 LDA #1 an unmarked remark\n LDB #1 -one\n BRA 1B', 'lwasm'],
      [' RPT 2\n ASLA', 'flex'],
      ['* Build with as9\n LDA #1', 'motorola'],
      [' MOVE.L D0,D1', 'easy68k'],
      ['; vasmm68k_mot -Fsrec\n MOVE.L D0,D1', 'vasm'],
    ]) {
      assert.equal(assemble(source).dialect, dialect, source);
    }
  });

  it('tells the dialect from an object file, a listing or a build file beside the source', () => {
    const source = ' LDA 0,X\n LDA $20\n';
    const choose = (files) => chooseDialect(source, { fileName: 'p/a.asm', ...inMemory(files) })?.dialect;
    const built = writeSRecords(assemble(source, { dialect: 'motorola' }).segments);
    assert.equal(choose({}), undefined);
    assert.equal(choose({ 'p/a.lst': ' 0000 A600             LDA 0,X\n' }), 'flex');
    assert.equal(choose({ 'p/Makefile': 'a.bin:\n\tasm6809 a.asm' }), 'asm6809');
    assert.equal(choose({ 'p/Makefile': '\tasm6809 a.asm', 'p/a.s19': built }), 'motorola');
  });
});
