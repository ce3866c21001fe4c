/** The 6800's mnemonics that are other names for one 6809 instruction, with the same operand. */
export const RENAMED: Readonly<Record<string, string>> = {
  LDAA: 'LDA',
  LDAB: 'LDB',
  STAA: 'STA',
  STAB: 'STB',
  ORAA: 'ORA',
  ORAB: 'ORB',
  LDAD: 'LDD',
  STAD: 'STD',
  CPX: 'CMPX',
  CPY: 'CMPY',
  CPD: 'CMPD',
};

const FLAG_BITS = { C: 0x01, V: 0x02, Z: 0x04, I: 0x10, F: 0x40, IF: 0x50 };

/** Mnemonics with no operand, from the 6800 and 6801, and the 6809 instructions that do the same. */
export const SEQUENCES: Readonly<Record<string, readonly string[]>> = {
  ABA: ['PSHS B', 'ADDA ,S+'],
  CBA: ['PSHS B', 'CMPA ,S+'],
  SBA: ['PSHS B', 'SUBA ,S+'],
  TAB: ['TFR A,B', 'TSTA'],
  TBA: ['TFR B,A', 'TSTA'],
  TAP: ['TFR A,CC'],
  TPA: ['TFR CC,A'],
  TSX: ['TFR S,X'],
  TXS: ['TFR X,S'],
  TSY: ['TFR S,Y'],
  TYS: ['TFR Y,S'],
  WAI: ['CWAI #$FF'],
  CLRD: ['CLRA', 'CLRB'],
  ASLD: ['ASLB', 'ROLA'],
  LSLD: ['ASLB', 'ROLA'],
  ASRD: ['ASRA', 'RORB'],
  LSRD: ['LSRA', 'RORB'],
  ...Object.fromEntries([
    ...Object.entries(FLAG_BITS).flatMap(([flag, bits]) => [
      [`CL${flag}`, [`ANDCC #${0xff - bits}`]],
      [`SE${flag}`, [`ORCC #${bits}`]],
    ]),
    ...[...'XYUS'].flatMap((register) => [
      [`IN${register}`, [`LEA${register} 1,${register}`]],
      [`DE${register}`, [`LEA${register} -1,${register}`]],
    ]),
    ...[...'ABDXY'].flatMap((register) => [
      [`PSH${register}`, [`PSHS ${register}`]],
      [`PUL${register}`, [`PULS ${register}`]],
    ]),
  ]),
};
