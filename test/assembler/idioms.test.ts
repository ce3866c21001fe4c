import { assembles, reports } from './helpers';

/** Text that is easy to misread, of the kinds that people's programs hold. */
describe('idioms', () => {
  for (const dialect of ['lwasm', 'motorola', 'asm6809', 'flex']) {
    describe(`6809, ${dialect}`, () =>
      assembles({ dialect }, [
        [' LDA 1, X /  LDA A, X /  TFR A , B /  LDA # 1 /  FCB  1,  2 ; c', 'A601A6861F8986010102'],
        [" LDA #'; ; c /  CMPA #'' quote /  CMPA #'\\ bar /  CMPA #'a-'A /  CMPA #'\\''", '863B8127815C81208127'],
        [" FCB ' ,'A,' ' /  FCB 'N,'O it's no /  FCB 'Y is 'yes'", '2041204E4F59'],
        [" FCC ' A' /  FCC ',A' it's /  FCC ;ab; /  FCC *a* /  FCC \"'\" /  FCC \\A\\", '20412C416162612741'],
        [' FCB 08,$1f,%0000_1111,+1,-1', '081F0F01FF'],
        [' NOP*c /  RTS comment /  ASL A comment /  BRA *-2 back', '12394820FC'],
        ['B RMB 1 /  INC B / S EQU 2 /  LDA S+1,S', '@1001 7C1000A663'],
        ['A.B NOP / END: BRA A.B / LOOP * c /  BRA END', '1220FD20FC'],
        [" NAM /  TTL it's /  OPT l /  SPC 2 /  PAG /  PAGE 60 /  NOP", '12'],
        [' SETDP */256 /  LDA $1001 /  LDA >$1001 /  LDA <$1234', '9601B610019634'],
        [' LDAA #1 /  INX /  CLC /  TAB', '860130011CFE1F894D'],
      ]));
  }
  assembles({}, [[' PRAGMA newsource /  LDA #1 + 2 /  PRAGMA oldsource /  LDA #1 + 2', '86038601']]);

  for (const dialect of ['lwasm', 'motorola', 'flex', 'crasm']) {
    describe(`6800, ${dialect}`, () =>
      assembles({ cpu: '6800', dialect }, [
        [' LDA A X /  LDAA X comment /  LDAA 0, X /  JSR X /  TST A comment', 'A600A600A600AD004D'],
        [' page 0,132 /  ldaa #@17 /  db 1,"a" /  dw 2', '860F01610002'],
      ]));
  }

  for (const dialect of ['easy68k', 'vasm']) {
    describe(`68000, ${dialect}`, () => {
      assembles({ cpu: '68000', dialect }, [
        [" MOVE.B #'''',D0 /  MOVE.B #';',D0 /  MOVE.B #',',(A0)+ * c", '103C0027103C003B10FC002C'],
        [" DC.B 'a'-'A','b'+1 /  DC.B 'a b', 0 c /  DC.B \"it's\"", '20636120620069742773'],
        [' MOVE ( A0 ,D1 ),D0 /  MOVEM.L D0-D1, -(SP) /  LEA *+4(PC,D0),A0', '3030100048E7C00041FB0002'],
        [' BRA.S A.B /  NOP / A.B CLR A.B.W', '60024E7142781004'],
        [' DBLO D0,* /  SHS D0 /  ANDI.B #~1,D0', '55C8FFFE54C0020000FE'],
      ]);
      reports('error', { cpu: '68000', dialect }, [[' ADDA.L #1,D0', '2:12', /takes An/]]);
    });
  }
});
