import { assembles, reports } from './helpers';

describe('6809 assembler', () => {
  assembles({}, [
    [' LDA #1 /  LDY #$1234 /  SWI2', '8601108E1234103F'],
    [' LDA $20 /  LDA $120 /  LDA >$20 /  LDA <$E004', '9620B60120B600209604'],
    [' SETDP $E0 /  STB $E004 /  STB 4', 'D704F70004'],
    [' LDA ,X /  LDA 0,X /  LDA 1-1,X /  LDA 15,Y /  LDA -17,U /  LDA 128,S', 'A684A600A684A62FA6C8EFA6E90080'],
    [' LDA <<2,X /  LDA <2,X /  LDA >2,X /  LDA [2,X]', 'A602A68802A6890002A69802'],
    [' LDA ,X+ /  LDD ,--S /  LDA [,Y++] /  LDA D,U /  JMP [$FFFE]', 'A680ECE3A6B1A6CB6E9FFFFE'],
    ['T LEAX T,PCR /  LEAX N,PCR / N LDA 5,PC', '308CFD308D0000A68C05'],
    [' PSHS D, X,PC /  PULU S /  TFR A,DP /  EXG X,Y', '349637401F8B1E12'],
    ['T BRA T /  LBSR T /  LBHS T', '20FE17FFFB1024FFF7'],
    [' LDAA #1 /  INX /  SEC /  TAB /  CBA /  PSH A /  LDA B #2 /  ASL B', '860130011A011F894D3404A1E03402C60258'],
    ['A EQU $30 /  CLR A /  LDA A,X', '0F30A686'],
    ['ALL REG A,B,X /  PSHS #ALL', '3416'],
    [' PRAGMA noforwardrefmax /  LDA V /  LDA V,X / V EQU 2', '9602A602'],
    [' PRAGMA autobranchlength / T LBRA T /  BEQ T+500', '20FE102701EE'],
  ]);
  reports('error', {}, [
    [' STA #1', '2:6', /STA has no immediate addressing/],
    [' LEAX $1234', '2:7', /no extended addressing/],
    [' LDA', '2:2', /needs an operand/],
    [' LDA 1,Q', '2:8', /Expected X, Y, U, S, PC or PCR, not "Q"/],
    [' LDA [,X+]', '2:8', /no indirect form/],
    [' LDA 1,X+', '2:8', /no offset/],
    [' LDA <<16,X', '2:8', /from -16 to 15/],
    [' LDA #256', '2:7', /256 does not fit in a byte/],
    [' PSHS A,S', '2:9', /own stack pointer/],
    [' BNE *+130', '2:6', /128 bytes.*use LBNE/],
  ]);
  reports('warning', {}, [
    [' TFR A,X', '2:6', /differ in size/],
    ['T LEAX T,PC', '2:8', /write ",PCR"/],
    [' SETDP $E000', '2:8', /only the low byte/],
  ]);
});

describe('6800 assembler', () => {
  assembles({ cpu: '6800' }, [
    [' LDAA #1 /  LDA A #1 /  LDA #1 /  STA B $1234', '860186018601F71234'],
    [' PSH A /  ASL B remark /  CMP B 2,X /  LDAA X /  LDAA ,X', '3658E102A600A600'],
    [' LDAA $20 /  INC $20 /  JSR $20 /  LDAA V / V EQU 1', '96207C0020BD0020B60001'],
  ]);
  reports('error', { cpu: '6800' }, [
    [' LDAA 256,X', '2:7', /from 0 to 255/],
    [' LDAA 0,Y', '2:9', /only index register/],
    [' LDD #1', '2:2', /not a 6800 instruction/],
    [' ADD #1', '2:6', /A or B/],
  ]);
});
