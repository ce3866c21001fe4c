import assert from 'node:assert/strict';
import { assembles, build, bytesOf, reports } from './helpers';

const easy68k = { cpu: '68000' };
const vasm = { cpu: '68000', dialect: 'vasm' };

describe('68000 assembler', () => {
  assembles(vasm, [
    [' MOVE.B 4(A0),(2,A1,D2.L) /  MOVE (SP)+,-(A3)', '13A800042802371F'],
    [
      ' CLR (2*2)(A0) /  CLR -4(A0) /  CLR ($20).W /  CLR ($20.W) /  CLR $20',
      '426800044268FFFC4278002042780020427900000020',
    ],
    ['T LEA T(PC),A0 /  LEA (T,PC,D0),A0', '41FAFFFE41FB00FA'],
    [' MOVEM.L D0-2/A6,-(SP) /  MOVEM.L (SP)+,D0-D2/A6', '48E7E0024CDF4007'],
    [' ADD.L D0,A0 /  CMP.B (A0)+,(A1)+ /  EOR #1,D0 /  OR #1,CCR /  EXG A1,D2', 'D1C0B3080A400001003C0001C589'],
    [' MOVE.L #1,D0 /  ADD #1,D0 / T BNE T', '203C00000001D07C00016600FFFE'],
    ['N EQUR D3 / L REG D0/N /  CLR.W N /  MOVEM L,(A0)', '424348900009'],
    [' RSRESET / F1 RS.W 2 / F2 RS.B 1 /  DC.B F2,__RS', '0405'],
    [' DC.B 1 /  EVEN /  DC.L "AB",* /  CNOP 0,4', '01 @1002 00004142000010064E71'],
  ]);
  assembles(easy68k, [
    [' MOVE.L #1,D0 /  ADDI #1,D0 /  ADD #100,D0 / T BNE T /  JMP T', '700152400640006466FE4EF81008'],
    [' MOVE.L #N,D0 /  BRA T / T JMP E / N EQU 1 / E', '203C00000001600000024EF900001010'],
    [" DC.B 'It''s',0 / W DC.W 'ABC',W /  DS.B 1 /  DCB.W 2,1", '4974277300 @1006 414243001006 @100e 00010001'],
    [' OFFSET 4 / F DS.W 1 / G DS.L 1 /  ORG * /  DC.B G', '06'],
    ['A NOP / .l BRA .l / B NOP / .l BRA .L', '4E7160FE4E7160FE'],
    [
      'M MACRO / L\\@ MOVE.\\0 #\\1,D0 /  IFARG 2 /  DC.B \\2 /  ENDC /  ENDM /  M.B 1 /  M 2,<3,4>',
      '103C0001303C00020304',
    ],
    [' SIMHALT', 'FFFFFFFF'],
    [' ORG $FFFF8000 /  NOP /  NOP', '@ffff8000 4E714E71'],
  ]);

  describe('structured control', () => {
    for (const [structured, plain] of [
      [' IF.B D0 <GT> D1 THEN.S /  NOP /  ELSE /  RTS /  ENDI', ' CMP.B D1,D0 /  BLE.S E /  NOP /  BRA X / E RTS / X'],
      [
        ' IF #1 <LT> (A0) AND.L (A1) <HS> D2 THEN /  NOP /  ENDI',
        ' CMP #1,(A0) /  BLE X /  CMP.L (A1),D2 /  BHI X /  NOP / X',
      ],
      [' IF <CS> OR D0 <EQ> #0 THEN /  NOP /  ENDI', ' BCS.S T /  CMP #0,D0 /  BNE X / T NOP / X'],
      [' WHILE D0 <NE> #0 DO /  NOP /  ENDW', 'T CMP #0,D0 /  BEQ X /  NOP /  BRA T / X'],
      [' WHILE <T> DO /  NOP /  ENDW', 'T NOP /  BRA T'],
      [' REPEAT /  NOP /  UNTIL.B D0 <EQ> #1', 'T NOP /  CMP.B #1,D0 /  BNE T'],
      [
        ' FOR.L D1 = #9 DOWNTO #1 BY #2 DO.S /  NOP /  ENDF',
        ' MOVEQ #9,D1 /  BRA.S C / T NOP /  SUBQ.L #2,D1 / C CMP.L #1,D1 /  BGE T',
      ],
      [' DBLOOP D0 = #3 /  NOP /  UNLESS <EQ>', ' MOVE #3,D0 / T NOP /  DBNE D0,T'],
      [' IFNE 0 /  IF <EQ> THEN /  NOP /  ELSE /  NOP /  ENDI /  ELSE /  RTS /  ENDC', ' RTS'],
    ]) {
      it(structured, () => assert.equal(bytesOf(build(structured, easy68k)), bytesOf(build(plain, easy68k))));
    }
  });

  reports('error', easy68k, [
    [' LEA D0,A0', '2:6', /LEA cannot take Dn here; it takes \(An\)/],
    [' MOVE D0,#1', '2:10', /cannot take #n/],
    [' MULU.L D0,D1', '2:2', /must be \.W/],
    [' MOVE D0', '2:2', /two operands/],
    [' ADDQ #9,D0', '2:8', /from 1 to 8/],
    [' MOVE.B #$123,D0', '2:10', /does not fit/],
    [' BRA.S *+2', '2:8', /very next instruction/],
    [' CLR 4(D0)', '2:8', /address register/],
    [' WHILE <EQ> DO', '2:2', /no ENDW/],
    [' ENDF', '2:2', /no FOR/],
  ]);
  reports('warning', vasm, [
    [' MOVEQ #$FF,D0', '2:9', /acts as -1/],
    [' DC.B 1 /  DC.W 2', '3:2', /odd address/],
  ]);
});
