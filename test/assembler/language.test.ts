import assert from 'node:assert/strict';
import { assemble } from '../../src/assembler/assemble';
import { evaluate } from '../../src/assembler/expressions/evaluate';
import { parseExpression } from '../../src/assembler/expressions/parse';
import { formatListing } from '../../src/assembler/listing';
import { assembles, build, bytesOf, errorsOf, hexOf, inMemory, reports } from './helpers';

describe('assembly language', () => {
  describe('fields', () => {
    assembles({}, [
      [" LDA #1 don't touch B /  RTS;done /  * remark / # remark", '860139'],
      ['A1:DECA /   A2: BNE A1 / A3 /  BRA a3 / N=5 /  FCB N', '4A26FD20FE05'],
      ['val EQU 1 /  FCB VAL,val / VAL EQU 2', '0201'],
      [' NOP /  END /  not read', '12'],
      [' N=1 /  M = 2 /  FCB N,M /  RTS = done', '010239'],
      ["  CMPA #' BLANK?", '8120'],
    ]);
    reports('error', {}, [
      ['LDA #1', '2:1', /column 1/],
      [' LOOP DECA /  BNE LOOP', '2:2', /must start in column 1/],
      [' LDA #1)', '2:8', /end of the operand/],
      ['A1 NOP / A1 NOP', '3:1', /already defined, at source.asm:2/],
      [' EQU 1', '2:2', /needs a label/],
    ]);
    reports('warning', {}, [['RTS', '2:1', /column 1/]]);
  });

  describe('expressions', () => {
    assembles({}, [
      [' FCB $1F,%101,@17,&10,0x1F,1FH,101B,17Q', '1F050F0A1F1F050F'],
      [" FCB 'A,'B',',,'A'+1,' ", '41422C4220'],
      [' FDB -7/2,17%5,1<<4,~1,( 2 + 3 )*4,"AB,*,**2', 'FFFD00020010FFFE0014414210002000'],
      [' FCB 1!4,$F0!.$3C,1<2,2==3,!0', '0530010001'],
      ['P EQU Q+1 / Q EQU R / R EQU 4 /  LDA P', '9605'],
      ['N SET 1 /  FCB N / N SET N+1 /  FCB N', '0102'],
    ]);
    reports('error', {}, [
      [' FCB 1+NONE', '2:8', /"NONE" is not defined/],
      [' FCB 1/0', '2:8', /Division by zero/],
      [' FCB %102', '2:6', /not a valid binary/],
      [' FQB $100000000', '2:6', /32 bits/],
      [' FCB (1', '2:8', /Expected "\)"/],
      ['P EQU P+1', '2:7', /circular/],
    ]);
    it('parses to a tree, with blanks and terms of the caller', () => {
      const term = (parser) => (parser.scanner.accept('[') ? parser.enclosed(']') : undefined);
      const tree = parseExpression(' n * [ 1 + $F ] ', undefined, { term });
      assert.equal(evaluate(tree, { here: 0, truth: 1, valueOf: () => 3, dividedByZero: assert.fail }), 48);
    });
  });

  describe('local labels', () => {
    assembles({}, [
      ['.N SET 1 / A1 NOP / .N SET .N+1 / A2 FCB .N', '1202'],
      ['L@ BRA L@ /  / L@ BRA L@', '20FE20FE'],
      ['1 BRA 1F / 1 BRA 1B /  BRA 1B', '200020FE20FC'],
      ['! BRA > / ! BRA <', '200020FE'],
      ['A1 BRA .l / .l NOP / A2 BRA .l / .l NOP', '200012200012'],
      ['.CODE EQU 4 / G$1 NOP /  / A1 FCB .CODE /  BRA G$1', '120420FC'],
    ]);
    reports('error', {}, [
      ['L@ NOP /  /  BRA L@', '4:6', /not defined/],
      [' BRA 2F', '2:6', /no label "2" after/],
    ]);
  });

  describe('data', () => {
    assembles({}, [
      [" FCC /a b/ /  FCC !;! remark /  FCC 'it''s',13,\"x\"", '6120623B697427730D78'],
      [' FCC $0D,$0A,"A" /  FCC 3,HI /  FCB "OK",4,\'no\'', '0D0A414849204F4B046E6F'],
      [" FCC 9ab9 /  FCC $a, b$ /  FCC 13,1 /  FCC 101 /  FCB 'I am',0", '6162612C20620D01654920616D00'],
      [' FCS "AB" /  FCN "A"', '41C24100'],
      [' FCB 1 /  RMB N /  ZMB 1 /  FILL 7,2 /  ALIGN 4 / N EQU 2', '01 @1003 0007070000'],
      ['PT STRUCT / PX RMB 1 / PY RMB 2 /  ENDSTRUCT / P PT /  FDB PT.PY,P.PY,sizeof{PT}', '@1003 000110010003'],
      [' ORG 0 /  RMB -2 /  FDB *', '@fffe FFFE'],
      [' PUT $2000 / T FDB T', '@2000 1000'],
    ]);
    reports('error', {}, [
      [' FCC "open', '2:6', /closing " of the string/],
      [' ORG $FFFF /  FDB 1', '3:2', /end of memory/],
    ]);
    reports('warning', {}, [
      [' LDA #-200', '2:7', /\$38 is used/],
      [' FCB $1234', '2:6', /\$34 is used/],
      [' FCB 1,2 /  ORG $1001 /  FCB 3', '4:2', /overlap/],
    ]);
  });

  describe('macros and conditionals', () => {
    assembles({}, [
      ['M MACRO /  FCB \\1,{2},\\# /  ENDM /  M 7,(1+1) remark', '070202'],
      ['M MACR /  FCB \\0 /  ENDM /  M 7', '07'],
      ['M MACRO / L@ BRA L@ /  ENDM / L@ M /  M /  BRA L@', '20FE20FE20FA'],
      ['M MACRO /  IFEQ \\1 /  MEXIT /  ENDC /  FCB \\1 /  M \\1-1 /  ENDM /  M 3', '030201'],
      ['M MACRO /  FCC \\1 /  ENDM /  M "a, b"', '612C2062'],
      [' IF 0 /  IF 1 /  junk /  ELSE /  junk /  ENDIF /  ELSIF 2 = 2 /  FCB 1 /  ELSE /  FCB 2 /  ENDIF', '01'],
      [' IFNDEF N / N EQU 1 /  ENDC /  IFDEF N /  FCB N /  ENDC', '01'],
      [' REPT 2 /  RPT 2 /  NOP /  RTS /  ENDR', '121239121239'],
      [' IF 1,1 /  FCB 1 /  FCB 2', '02'],
    ]);
    reports('error', {}, [
      ['M MACRO /  LDA #\\1 /  ENDM /  M 300', '5:2', /does not fit.*in macro M, at source.asm:3/],
      ['M MACRO /  NOP', '2:3', /no ENDM/],
      [' IF 1', '2:2', /no ENDIF/],
      [' ENDIF', '2:2', /no IF/],
      [' ASSERT *<16,too high', '2:9', /^too high/],
    ]);
    it('takes symbols from the options', () => {
      assert.equal(bytesOf(build(' FCB A1,B1', { defines: { A1: 1, B1: '$10' } })), '0110');
    });
  });

  describe('results', () => {
    const files = inMemory({ 'src/lib.inc': 'TWICE MACRO\n FCB \\1,\\1\n ENDM\n' });
    const source =
      ' INCLUDE lib.inc\n ORG $1000\nGO LDA N  load\n.l TWICE N\n FCC "Hello, you"\nBUF RMB 2\nN EQU 5\n END GO\n';
    const program = assemble(source, { ...files, fileName: 'src/a.asm', crossReference: true });

    it('reports every error, and assembles the other lines', () => {
      const faulty = build(' LDA #1 / T BAD /  LDB NONE /  BRA T /  FCB 1+');
      assert.deepEqual(
        errorsOf(faulty).map(({ line }) => line),
        [3, 4, 6],
      );
      assert.equal(hexOf(faulty.segments), '8601F6000020FB');
    });

    it('places each line, and a macro at its body', () => {
      const file = 'src/a.asm';
      assert.equal(program.entry, 0x1000);
      assert.deepEqual(program.placements, [
        { file, line: 3, address: 0x1000, size: 3, kind: 'code' },
        {
          file: 'src/lib.inc',
          line: 2,
          address: 0x1003,
          size: 2,
          kind: 'data',
          itemSize: 1,
          expandedFrom: [{ file, line: 4 }],
        },
        { file, line: 5, address: 0x1005, size: 10, kind: 'data', itemSize: 1, isText: true },
        { file, line: 6, address: 0x100f, size: 2, kind: 'reserved', itemSize: 1 },
      ]);
      assert.deepEqual(program.symbols[1], { name: '.l', value: 0x1003, kind: 'label', file, line: 4, local: true });
    });

    it('gives the columns of fields, includes and names', () => {
      const line = program.lines.find(({ text }) => text.startsWith('GO'));
      const fields = ['label', 'mnemonic', 'operand', 'comment'].map((name) =>
        line.text.slice(line[name].column - 1, line[name].endColumn - 1),
      );
      assert.deepEqual(fields, ['GO', 'LDA', 'N', 'load']);
      assert.deepEqual(program.includes, [
        { file: 'src/a.asm', line: 1, column: 10, endColumn: 17, path: 'src/lib.inc' },
      ]);
      const places = (id) =>
        program.occurrences
          .filter((each) => each.id === id)
          .map(({ line, column, isDefinition }) => `${line}:${column}${isDefinition ? '!' : ''}`);
      assert.deepEqual(places('N'), ['3:8', '4:10', '7:1!']);
      assert.deepEqual(places('macro TWICE'), ['1:1!', '4:4']);
    });

    it('lists addresses, bytes and symbols', () => {
      const listing = formatListing(program);
      assert.match(listing, /^1000 {2}B6 00 05 +3 {2}GO LDA N {2}load$/m);
      assert.match(listing, /^1003 {2}05 05 +2\+ {2}FCB N,N$/m);
      assert.match(listing, /^100B {2}20 79 6F 75$/m);
      assert.match(listing, /^100F {2}BUF$/m);
      assert.match(formatListing(build(' BAD')), / BAD\n\*\*\* source.asm:2:2: error/);
    });
  });
});
