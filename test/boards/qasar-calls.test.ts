import assert from 'node:assert/strict';
import { montrSymbols } from '../../src/boards/qasar/symbols';
import { SYSTEM_CALL_NAMES } from '../../src/boards/qasar/system-calls';
import { assemble } from '../../src/index';
import { DUAL, MANUAL_PROGRAM, MIXED, SEATS, sitAt } from './qasar-terminal';
import { ascii, plain } from './terminal';

const BEFORE = { A: 0x9f, B: 0x42, X: 0x2000 };
const DATA = `
 org $2000|fcc "12"|fcb 13|fcc "3"|fcb EOT
 org $2100|fdb $2110,$21FF|org $2110|fcc "abcd"|org $21FF|fcc "abxd"`;
const [C, V, Z, N] = [1, 2, 4, 8];
const NEW_LINE = '\r\n\0';

/** Each is a name, and then what is given and what is expected. Other registers must be kept. */
const ROM_CALLS = [
  [
    'STENV',
    {
      keys: '20\r10\r10\r1f00 ',
      shown: /(BEG ADDR.*END ADDR.*){2}1f00 $/s,
      lost: 'ABX',
      own: { FFD9: 0x10, FFDB: 0x1f00 },
    },
  ],
  ...[...'09AF'].map((digit) => ['CONHV', { A: ascii(digit)[0], gives: { A: parseInt(digit, 16) }, flags: [N, 0] }]),
  ...[...'/:@G'].map((other) => ['CONHV', { A: ascii(other)[0], flags: [N, N] }]),
  ['CHXLV', { gives: { A: 0x39 } }],
  ['CHXRV', { gives: { A: 0x46 } }],
  ['INADV', { keys: '1aB,', shown: '1aB,', lost: 'AB', memory: { 0x2000: [1, 0xab] } }],
  ['IPCNV', { keys: '\xf1', shown: 'q', gives: { A: 0x71 } }],
  ['IPCNV', { setUp: 'inc AECHO|jsr IPCNV', keys: 'pq', shown: 'q', gives: { A: 0x71 } }],
  ['IPCNV-3', { keys: 'q', gives: { A: 0x71 } }],
  ['OPCHV', { shown: '\x9f' }],
  ['OPCHV', { A: 13, N: 2, shown: /^\r\0\0\r/ }],
  ['OPBYT', { A: 13, N: 2, shown: /^\r\r/ }],
  ['OP2HV', { shown: '31 ', gives: { A: 0x20, X: 0x2001 } }],
  ['OP4HV', { shown: '3132 ', gives: { A: 0x20, X: 0x2002 } }],
  ['PCLFV', { shown: NEW_LINE, gives: { A: 0 } }],
  ['PCLSV', { shown: `${NEW_LINE}12\r3`, gives: { A: 4, X: 0x2004 } }],
  ['PRNSV', { shown: '12\r3', gives: { A: 4, X: 0x2004 } }],
  ['PSPCV', { shown: ' ', gives: { A: 0x20 } }],
  ['PRNUL', { shown: '\0', gives: { A: 0 } }],
];
const CALLS_OF_THE_6800 = [
  ['VBOOT', { shown: `${NEW_LINE}LOAD SYSTEM DISK IN DRIVE 0`, lost: 'ABX' }],
  ['LIST', { printed: '\x9f' }],
  ['LINS', { printed: '12\r3', gives: { A: 4, X: 0x2004 } }],
  ['LINSC', { printed: '\r\n12\r3', gives: { A: 4, X: 0x2004 } }],
  ['VIORST', { setUp: 'ldab #3|stab ACIACS', lost: 'B' }],
  ['VRESET', { shown: '\f' }],
];
const SYSTEM_CALLS = [
  ['KEYIN', { B: 3, keys: '\bax\bbcd\r', shown: `ax\b \bbc${NEW_LINE}`, memory: { 0x2000: ascii('abc\r') } }],
  ['KEYIN', { keys: '\r', shown: NEW_LINE, gives: { B: 0 }, memory: { 0x2000: [13] } }],
  ['DSPLY', { shown: '12\r\n', gives: { X: 0x2002 } }],
  ['DSPLX', { shown: '12\r\n3\r\n', gives: { X: 0x2004 } }],
  ['DSPLZ', { shown: '12\r\n3', gives: { X: 0x2004 } }],
  ['PRINT', { printed: '12\r\n', gives: { X: 0x2002 } }],
  ['PRINX', { printed: '12\r\n3\r\n', gives: { X: 0x2004 } }],
  ['CKBRK', { C: 0xd1, flags: [C, 0] }],
  ['CKBRK', { setUp: 'again swi|fcb CKBRK|bcc again', keys: '\0', flags: [C, 0] }],
  ['MOVE', { X: 0x2100, B: 3, gives: { B: 0 }, memory: { 0x2100: [0x21, 0x13, 0x22, 2], 0x21ff: ascii('abcd') } }],
  ['CMPAR', { X: 0x2100, B: 2, gives: { B: 0 }, flags: [Z, Z] }],
  ['CMPAR', { X: 0x2100, B: 4, gives: { B: 2 }, flags: [Z, 0] }],
  ['STCHB', { B: 2, gives: { B: 0 }, memory: { 0x2000: [32, 32, 13] } }],
  ['STCHR', { B: 1, gives: { B: 0 }, memory: { 0x2000: [0x9f, 0x32] } }],
  ...[...'AZ@['].map((key, index) => ['ALPHA', { A: ascii(key)[0], flags: [C, index >> 1] }]),
  ['NUMD', { A: 0x39, gives: { A: 9 }, flags: [C, 0] }],
  ...[...'/:'].map((key) => ['NUMD', { A: ascii(key)[0], flags: [C, C] }]),
  ['ADDAM', { A: 0xf0, memory: { 0x2000: [0x32, 0x22] } }],
  ['SUBAM', { memory: { 0x2000: [0x30, 0x93] } }],
  ['MMA', { A: 4, memory: { 0x2000: [0x13, 0x20] } }],
  ['DMA', { A: 4, memory: { 0x2000: [0x03, 0x13] } }],
  ['TXBA', { X: 0x1234, gives: { B: 0x12, A: 0x34 } }],
  ['TBAX', { gives: { X: 0x429f } }],
  ['XBAX', { gives: { X: 0x429f, B: 0x20, A: 0 } }],
  ['ADBX', { X: 0x20ff, gives: { X: 0x2141 } }],
  ['ADAX', { X: 0xff61, gives: { X: 0 }, flags: [Z | C, Z | C] }],
  ['ADBAX', { X: 0x4000, gives: { X: 0x829f }, flags: [N | V | C, N | V] }],
  ['ADXBA', { X: 0x2080, gives: { B: 0x63, A: 0x1f } }],
  ['SUBX', { gives: { X: 0x1fbe } }],
  ['SUAX', { gives: { X: 0x1f61 } }],
  ['SUBAX', { gives: { X: 0xdd61 }, flags: [C, C] }],
  ['SUXBA', { X: 0x20a0, gives: { B: 0x21, A: 0xff } }],
  ['CPBAX', { X: 0x429f, flags: [Z | C, Z] }],
  ['CPBAX', { X: 0x429e, flags: [Z | C, 0] }],
  ['CPBAX', { X: 0x42a0, flags: [Z | C, C] }],
  ['ASRX', { X: 0x8101, gives: { X: 0xc080 }, flags: [C, C] }],
  ['ASLX', { X: 0x8181, gives: { X: 0x0302 }, flags: [C, C] }],
  ['PSHX', { X: 0x1234, after: 'pula|pulb', gives: { A: 0x12, B: 0x34 } }],
  ['PULX', { setUp: 'psha|pshb', gives: { X: 0x429f } }],
];

function table(seat, rows, callOf) {
  for (const [name, row] of rows) {
    const {
      setUp = '',
      after = '',
      keys,
      shown = '',
      printed = '',
      gives,
      lost = '',
      flags,
      memory,
      own,
      ...given
    } = row;
    it(`${name} ${JSON.stringify(keys ?? given)}`, () => {
      const board = sitAt(seat, `${/^again/.test(setUp) ? '' : ' '}${setUp}|${callOf(name)}|${after}|rts${DATA}`);
      const output = board.call({ ...BEFORE, ...given }, keys);
      if (shown instanceof RegExp) assert.match(output, shown);
      else assert.equal(output, shown);
      assert.equal(board.machine.takeOutput('printer'), printed);
      const expected = { ...BEFORE, ...given, ...gives };
      for (const register of 'ABX')
        if (!lost.includes(register)) assert.equal(board.get(register), expected[register], register);
      if (flags) assert.equal(board.get('C') & flags[0], flags[1]);
      for (const [address, bytes] of Object.entries(memory ?? {}))
        assert.deepEqual(board.bytes(+address, bytes.length), bytes);
      for (const [address, word] of Object.entries(own ?? {}))
        assert.equal(parseInt(board.type(`${address}\\\r`).slice(5), 16), word);
    });
  }
}

for (const seat of SEATS) {
  describe(`${seat.title}: ROM calls`, () => {
    table(seat, [...ROM_CALLS, ...(seat.cpu === '6800' ? CALLS_OF_THE_6800 : [])], (name) => `jsr ${name}`);

    it('STARV starts the monitor afresh', () => {
      const board = sitAt(seat, ' jmp STARV\n nop');
      assert.equal(board.type('1003;B$O5\r1000;G').slice(-8), `1000;G\n${seat.prompt}`);
      assert.match(board.type(';L'), /^;L (0000 ){8}/);
      assert.deepEqual([board.get('O'), board.machine.peek(0x1003) === 0x3f], [0, false]);
    });
  });

  describe(`${seat.title}: QDOS calls`, () => {
    table(seat, SYSTEM_CALLS, (name) => `swi|fcb ${name}`);

    it("runs the program of the manual's section 2.2", () => {
      const board = sitAt(seat);
      board.machine.load(assemble(MANUAL_PROGRAM, { cpu: seat.cpu }));
      assert.equal(board.type('2000;G'), `2000;G YOU'RE WELCOME \n\n${seat.prompt}`);
    });

    it('stops at every other call, and names it', () => {
      const board = sitAt(seat, ' swi|fcb 0|rts');
      const included = [...SYSTEM_CALLS.map(([name]) => name), 'MDENT'];
      for (const [code, name] of [...SYSTEM_CALL_NAMES, '40'].entries()) {
        if (included.includes(name)) continue;
        board.poke(0x1001, [code]);
        assert.equal(plain(board.call()), `\n${name} needs QDOS, which is not included\nQ;1002 `);
        board.type(';P');
      }
    });
  });
}

describe("the QASAR's entry points", () => {
  it('are at the addresses of the manual', () => {
    const manual = `STARV F000 STENV F003 CONHV F006 CHXLV F009 CHXRV F00C INADV F00F IPCNV F015 OPCHV F018 OP2HV F01B
      OP4HV F01E PCLFV F021 PCLSV F024 PRNSV F027 PSPCV F02A PRNUL F02C OPBYT F02D VBOOT F7D6 LIST F7DC LINS F7DF
      LINSC F7E2 VIORST F7E5 VRESET F7F4 OSLOAD F800 FDINIT F803 READSC F806 READPS F80A RDCRC F80D RWTEST F810
      RESTOR F813 SEEK F816 WRTEST F819 WRDDAM F81C WRVERF F81F WRITSC F822 CHKERR F825 PRNTER F82C`;
    const entries = montrSymbols.filter(({ kind }) => kind === 'entry');
    assert.deepEqual(
      entries.flatMap(({ name, value }) => [name, value.toString(16).toUpperCase()]),
      manual.split(/\s+/),
    );
  });

  it('work on processor 1 of two 6800s too', () => {
    const board = sitAt(DUAL, ' ldx #text|swi|fcb DSPLY|swi|fcb MDENT\ntext fcc "Hi"|fcb 13');
    assert.match(board.type('FE01\\1000\rFE00/1\r'), /H.*i/s);
    assert.equal(board.machine.peek(0xfe00), 0);
  });

  it('lose nothing of a long paste', () => {
    const text = 'The quick brown fox. '.repeat(50);
    for (const seat of [DUAL, MIXED]) {
      const board = sitAt(seat, "next jsr IPCNV|cmpa #'!|bne next|rts");
      assert.equal(board.call({}, `${text}!`), `${text}!`);
    }
  });
});
