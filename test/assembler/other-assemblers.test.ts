import assert from 'node:assert/strict';
import { assemble } from '../../src/assembler/assemble';
import { assembles, build, bytesOf, errorsOf, inMemory, reports } from './helpers';

describe('source for other assemblers', () => {
  describe('asxxxx', () => {
    assembles({ dialect: 'asxxxx' }, [
      ['V .equ 0x20 /  lda V /  lda *V /  .setdp 0 /  jmp V', 'B6002096207E0020'],
      [' lda #<0x1234 /  lda #>0x1234', '86348612'],
      [' lda 0,x /  lda N,x /  lda 0xffff,x / T: lda T,x / N = 2', 'A600A602A61FA6891006'],
      [' leax U,pcr / U: lda - 1 , x /  pshs a , b', '308C00A61F3406'],
      [' .byte 2+3*4,4|2&1,010,0o17,0d19,0h1f,0b11,$$1f', '0E040A0F131F031F'],
      [' .radix x /  .byte 10 /  .radix d /  .byte 10', '100A'],
      [' .word -4/2,-4>>1', '7FFE7FFE'],
      [" lda #'\\n /  lda #'\\0 /  lda #'\\\\ /  lda #'n", '860A8600865C866E'],
      [' .asciz "a\\n\\033\\e" /  .ascii ^/b/ /  .ascis "ab"', '610A1B5C65006261E2'],
      ['nop /  . = . + 2 / one:: two: rts /  .word two', '12 @1003 391003'],
      ['  N = 1 / N == 2 /  .equ Q, 7 /  .byte N,Q', '0207'],
      ['.macro m a,b,?c / c: lda #a /  .byte b /  bra c / .endm /  m 1 2 /  m 3,4', '86010220FB86030420FB'],
      [' .irp q,1,2 /  .byte q /  .endm /  .rept 2 /  nop /  .endm', '01021212'],
      [' .if eq,0 /  nop /  .else /  rts /  .endif /  .if ndef,x /  rts /  .endif', '1239'],
    ]);
    assembles({ dialect: 'asxxxx', cpu: '6800' }, [[' .org 0x20 / T: ldaa T /  ldaa 0x20', '@20 B600209620']]);

    it('refuses a line of countless labels', () => {
      assert.notDeepEqual(errorsOf(build('a:'.repeat(30_000), { dialect: 'asxxxx' })), []);
    });

    it('lays out areas as the linker does, and is told from its text', () => {
      const program = assemble(
        ' .area A\n ldx #b\n .area B\nb: rts\n .area V (ABS)\n .org 0xfffe\n .word b\n .area A\n nop\n',
      );
      assert.deepEqual([program.dialect, bytesOf(program)], ['asxxxx', '@0 8E00041239 @fffe 0004']);
    });
  });

  describe('crasm', () => {
    assembles({ cpu: '6800', dialect: 'crasm' }, [
      ['* equ $2400 /  nop /   * EQU $2500 /  rts', '@2400 01 @2500 39'],
      ['  N equ 9 /   go ldab #N / bra go / rts', 'C60920FC39'],
    ]);
    reports('warning', {}, [['* EQU $2400', '2:1', /is a comment/]]);
  });

  describe('TASM, as9, asm6809 and FLEX', () => {
    assembles({ cpu: '6800' }, [
      [' .msfirst / a .block 2 /  .word a /  .text "hi"', '@1002 10006869'],
      ['#define EQU .EQU / #define N 5 / #ifdef M /  nop / #else /  .byte N / #endif / # if only a remark', '05'],
    ]);
    assembles({}, [[' SETDP #$30 /  LDA $3010', '9610']]);
    assembles({ dialect: 'motorola' }, [[': /  FCC /AB/TWO LETTERS', '4142']]);
    assembles({ dialect: 'flex' }, [[' IFC A,A,1 /  NOP /  IFC A,B,1 /  RTS', '39']]);
    reports('warning', {}, [
      [' FCC "a\\n"', '2:6', /two characters/],
      [' .fill 2,3', '2:2', /value comes before the count/],
    ]);

    it('takes "&1" in a string as a sign of FLEX', () => {
      assert.equal(bytesOf(build('say MACRO /  FCC "&1" /  ENDM /  say HI')), '4849');
    });
  });

  describe('EASy68K', () => {
    const options = { cpu: '68000', dialect: 'easy68k' };
    assembles(options, [
      [" DC.B 3 , 14 ,'a' , 0", '030E6100'],
      [' DC.L -8>>1,-8/2', '7FFFFFFCFFFFFFFC'],
      [
        'DATA EQU 1 /  NOP /  SECTION DATA /  DC.W 1 /  SECTION 0 /  RTS /  SECTION 1 /  DC.W 2',
        '@0 00010002 @1000 4E714E75',
      ],
      [' IF.B (A0)+ <HI> (A1)+ THEN /  NOP /  ENDI', 'B308630000044E71'],
      ['M MACRO /  DC.B \\A,\\2 /  ENDM /  M 1,2,3,4, / & 5,6,7,8,9,77', '4D02'],
      [' M /  RTS / M MACRO /  NOP /  ENDM', '4E714E75'],
      ["M MACRO /  DC.B '\\1',\\2 /  ENDM /  M <a b>,'c'", '41204263'],
    ]);
    reports('warning', options, [
      [' IF D3 <GT> #9 /  NOP /  ENDI', '2:2', /THEN is missing/],
      ['R REG D2,D3', '2:9', /ends at the comma/],
      [' DBLOOP D0 = #3 /  UNLESS <EQ>', '3:2', /DBNE/],
      [' BTST.B #0,D7', '2:2', /always \.L/],
    ]);
    assembles({ cpu: '68000', dialect: 'vasm' }, [
      [' DC.L -8>>1', 'FFFFFFFC'],
      [' SECTION a /  NOP /  SECTION b / T DC.W T /  SECTION a /  RTS', '4E714E751004'],
      [' PRAGMA cescapes /  MOVE.W #"A\\0",D0', '303C4100'],
    ]);
  });

  describe("FLEX's macros", () => {
    assembles({ dialect: 'flex' }, [
      ['M MACRO / &0 LDA #&1 /  ENDM / GO M 1 /  M 2 /  BRA GO', '8601860220FA'],
      ['M MACRO /  FDB &0 /  ENDM /  NOP / GO M', '121001'],
      [`M MACRO /  FCC /&1/ /  FCB &2 /  ENDM /  M 'A, B',1 /  M "C's",'2'`, '412C20420143277302'],
      [`M MACRO /  FCB &1,&2 /  ENDM /  M 'A,'B /  M "'C",0`, '41424300'],
      ['M MACRO /  FCB &1\\&4 /  ENDM /  M 7', '04'],
      ['M MACRO / N SET &1 /  FCB N / N SET N-1 /  IF N,-2 /  ENDM /  M 3', '030201'],
    ]);

    it('stops a skip backwards that never ends', () => {
      const program = build('M MACRO / N SET 1 /  IF N,-1 /  ENDM /  M', { dialect: 'flex' });
      assert.equal(errorsOf(program)[0].code, 'limit');
    });
  });

  describe('names for a linker', () => {
    assembles({}, [
      ['GO EXPORT / GO rts', '39'],
      ['GO: export ; for others / GO: rts', '39'],
      ['GO EXPORT OTHER /  bra GO', '20FE'],
      ['UNUSED EXTERN /  IMPORT ALSO,MORE /  rts', '39'],
    ]);
    reports('error', {}, [
      ['PUT1 EXTERN /  jsr PUT1', '3:6', /"PUT1" must come from a linker/],
      [' XREF GET1,PUT1 /  jsr PUT1', '3:6', /"PUT1" must come from a linker/],
    ]);
  });

  describe('68000 labels with a backslash', () => {
    for (const dialect of ['easy68k', 'vasm']) {
      assembles({ cpu: '68000', dialect }, [
        ['A bra.s \\q /  nop / \\q rts / B nop /  \\q: dbra d0,\\q', '60024E714E754E7151C8FFFE'],
        ['A lea \\t(pc),a0 / \\t dc.w \\t-A', '41FA00020004'],
      ]);
    }
    reports('error', { cpu: '68000' }, [['A nop / \\q nop / B bra \\q', '4:7', /is not defined/]]);
  });

  reports('error', {}, [
    [' .cr 6809', '2:2', /SB-Assembler/],
    ['EOT def 4', '2:5', /ASM11/],
  ]);

  describe('the first error', () => {
    for (const [cpu, source, cause] of [
      ['6809', ' JSR nowhere /  LDQ #1', /6309 code/],
      ['6809', ' TFR W,D', /6309 code/],
      ['6800', ' PSHX', /6801 code/],
      ['6800', ' BSET 0,X,#1', /68HC11 code/],
      ['6809', ' TAX', /6502 code/],
      ['68000', ' MOVEC D0,VBR', /68010 or later/],
      ['68000', ' LEA data,%A6', /GNU as/],
      ['6809', ' direct 0', /as09/],
      ['6809', ' .globl print /  JSR print', /"print" must come from a linker/],
      ['6809', ' JSR part /  INCLUDE part.inc', /Cannot find the file/],
      ['6809', ' FCC /AB/REMARK /  LDBA #2', /touches the end of the string/],
    ]) {
      it(`names the cause of${source}`, () => assert.match(errorsOf(build(source, { cpu }))[0].message, cause));
    }

    for (const source of [" LDA #'\\n", ' FCC /AB/REMARK /  LDA $20', ' IF DEBUG /  NOP /  ENDIF']) {
      it(`recommends no dialect that may give other bytes for${source}`, () => {
        const [error] = errorsOf(build(source));
        assert.equal(error.assemblesIn, undefined);
        assert.doesNotMatch(error.message, /dialect=\w/);
      });
    }

    it('recommends one where the choice makes no difference', () => {
      assert.equal(errorsOf(build(' FCC /AB/REMARK'))[0].assemblesIn, 'motorola');
    });

    it('points to an include in a folder nearby', () => {
      const program = build(' INCLUDE io.inc', { fileName: 'p/src/a.asm', ...inMemory({ 'p/lib/io.inc': '' }) });
      assert.match(errorsOf(program)[0].message, /There is one in \.\.\/lib/);
    });
  });

  it('finds an include that is named from the folder above', () => {
    const options = { fileName: 'p/src/a.asm', ...inMemory({ 'p/src/t.asm': ' FCB 7' }) };
    assert.equal(bytesOf(build(' INCLUDE "src\\\\t.asm"', options)), '07');
  });
});
