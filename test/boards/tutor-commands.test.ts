import assert from 'node:assert/strict';
import fc from 'fast-check';
import { PROMPT, powerOnTutor } from './tutor-terminal';
import { fuzzOptions } from '../fuzz';

const PHYSICAL = 'PHYSICAL ADDRESS=';
const COUNTING = 'moveq #0,d0\nloop addq.l #1,d0 | cmp.w #5,d0 | bne.s loop | move.b #TUTOR,d7 | trap #14';

/** Commands typed in turn at a fresh board, and what the last one prints. */
const TRANSCRIPTS: [string[], string | RegExp][] = [
  [[''], 'WHAT\n'],
  [['XY'], 'WHAT\n'],
  [['md 1000'], 'WHAT\n'],
  [['DC &120'], '$78=&120\n'],
  [['DC -1000'], '$FFFFF000=-$1000=-&4096\n'],
  [['DC @17+%101-$2'], '$12=&18\n'],
  [['DC 80000000'], '$80000000=-$80000000=-&2147483648\n'],
  [['DC'], 'SYNTAX ERROR \n'],
  [['DC 1++2'], 'SYNTAX ERROR \n'],
  [['DC 12G'], 'ERROR \n'],
  [['DC 100000000'], 'ERROR \n'],
  [['.A1 2000', '.D2 30', 'DC 4(A1,D2)'], '$2034=&8244\n'],
  [['MS 2000 00001234', 'DC [2000]'], '$1234=&4660\n'],
  [['.R1 2000', 'DC 10+R1'], '$2010=&8208\n'],
  [['.R0 100', 'DC 1'], '$101=&257\n'],
  [['.R0 100', '.R0 0+R7', '.R3 5', 'OF'], /^R0=00000000 R1=0+ R2=0+ R3=00000005 \nR4=0+ R5=0+ R6=0+ R7=0+ \n$/],
  [['.R2 2000', 'MD 2010'], /^000010\+R2 /],
  [['.R7 1'], 'SYNTAX ERROR \n'],
  [['.D3 ABC', '.D3'], /^\.D3=00000ABC/],
  [
    ['.SR 271F', '.PC 1000', 'DF'],
    /^PC=00001000 SR=271F=\.S7XNZVC US=0+ SS=00000786 \nD0=[^]*\n-{20}001000 +7000 +MOVEQ.L #0,D0 \n$/,
  ],
  [['.US 7000', '.SS 6000', '.SR 0', '.A7'], /^\.A7=00007000/],
  [['.A5 55', '.A'], /A4=00000000 A5=00000055/],
  [["MS 2000 'Hi' 0D C1", 'MD 2000'], `002000    48 69 0D C1 00 00 00 00  ${'00 '.repeat(8)} Hi.A............\n`],
  [['MD 2000 11'], /^002000 .*\n002010 .*\n$/],
  [['MD 2000', ''], /^002010 (.*\n){15}002100 .*\n$/],
  [['MDS 2000'], /^(002.*\n){16}$/],
  [['MD 1000 4;DI'], /^001000 +7000 +MOVEQ.L #0,D0 \n001002 +5280 +ADDQ.L {2}#1,D0 \n$/],
  [['MD 100000'], /^\n\w{4} 00100000 \w{4}\nBUS {2}TRAP ERROR\nPC=/],
  [['MS 8000 55'], '\nDATA DID NOT STORE\n\n'],
  [['MM 2001;W'], 'INVALID ADDRESS=00002001\n'],
  [['MS 1000000 1'], 'INVALID ADDRESS=01000000\n'],
  [['BF 2000 2002 ABCD', 'MD 2000'], /^002000 +AB CD AB CD 00 /],
  [['BF 2002 2000 1'], `${PHYSICAL}00002002 00002000\nSYNTAX ERROR \n`],
  [['MS 2000 010203', 'BM 2000 2002 2001', 'MD 2000'], /^002000 +01 01 02 03 00 /],
  [['MS 2000 010203', 'BM 2001 2002 2000', 'MD 2000'], /^002000 +02 03 03 00 /],
  [["MS 2003 'AB'", "BS 2000 2010 'AB'"], `${PHYSICAL}00002000 00002010\n002003 'AB'\n`],
  [['MS 2000 12 34 1F', 'BS 2000 2010 10 F0'], /\n002000 12\n002002 1F\n$/],
  [['MS 2002 12345678', 'BS 2000 2010 5678;W'], /\n002004 5678\n$/],
  [['MS 2002 12345678', 'BS 2000 2010 12345678;L'], /\n002002 12345678\n$/],
  [['MS 2000 FF', 'BT 2000 2010', 'MD 2000'], /^002000 +00 00 /],
  [['BT 8000 8002'], /\nFAILED AT 008000 {2}WROTE=\w{4} {3}READ=0000\n$/],
  [['MS 2000 0102', 'DU 2000 2001 AB'], `${PHYSICAL}00002000 00002001\nS0050000414277\nS10520000102D7\nS9030000FC\n`],
  [['BR 1002 1004;1F'], '\nBREAKPOINTS\n001002    001002\n001004    001004;1F\n'],
  [['BR 1002 1004', 'NOBR 1002'], '\nBREAKPOINTS\n001004    001004\n'],
  [['BR 1002 1004', 'NOBR'], '\nBREAKPOINTS\n'],
  [['BR 902 904 906 908 90A 90C 90E 910 912'], /^ERROR \n(0009.*\n){8}$/],
  [['BR 1001'], 'INVALID ADDRESS=00001001\n'],
  [['GO 1000'], `${PHYSICAL}00001000\n`],
  [['BR 1004;3', 'G 1000'], /\n\nAT BREAKPOINT\nPC=00001004 .*\nD0=00000003 /],
  [['BR 1004', 'GO 1000', 'GO'], /AT BREAKPOINT\n.*\nD0=00000002 /],
  [['BR 1004', 'GO 1000', 'MD 1004'], /^001004 +B0 7C /],
  [['BR 1004', 'GD 1000'], `${PHYSICAL}00001000\n`],
  [['.PC 1000', 'GT 100A'], /AT BREAKPOINT\nPC=0000100A .*\nD0=00000005 /],
  [['.PC 1000', 'GT 100A', 'BR'], '\nBREAKPOINTS\n'],
  [['BR 1004', 'GT 1004'], /\nERROR \n001004 /],
  [['PF'], '\nFORMAT=   15 15\nCHAR NULL=00 00\nC/R  NULL=00 00\nOPTIONS@0004E6\n'],
  [['HE'], /^(?=[^]*\.PC)(?=[^]*BF)(?=[^]*NOPA)(?=[^]*TM)/],
];

describe("TUTOR's commands", () => {
  it('prints only its prompt after reset', () => assert.equal(powerOnTutor().banner, PROMPT));

  for (const [lines, expected] of TRANSCRIPTS) {
    it(lines.join(' / ') || 'an empty line', () => {
      const { command } = powerOnTutor(COUNTING);
      const output = lines.map(command).at(-1)!;
      if (typeof expected === 'string') assert.equal(output, expected);
      else assert.match(output, expected);
    });
  }

  it('MM goes forward, back, stays and leaves', () => {
    const { type, hex } = powerOnTutor();
    assert.equal(
      type('MM 2000\r11\r22^\r33=\r\r.\r'),
      `MM 2000\n002000    00 ?11\n002001    00 ?22^\n002000    11 ?33=\n002000    33 ?\n002001    22 ?.\n${PROMPT}`,
    );
    assert.equal(hex(0x2000, 3), '332200');
  });

  for (const [options, bytes] of [
    ['W', '0001000200000000'],
    ['L', '0000000100000002'],
    ['O', '0001000200000000'],
    ['V', '0100020000000000'],
    ['W;N', '0001000200000000'],
  ]) {
    it(`MM;${options}`, () => {
      const { type, hex } = powerOnTutor();
      assert.equal(/002000 +0+ \?|002001 +00 \?/.test(type(`MM 2000;${options}\r1\r2.\r`)), !options.includes('N'));
      assert.equal(hex(0x2000, 8), bytes);
    });
  }

  it('MM;DI assembles, marks a fault, and tries the address again', () => {
    const { type, hex } = powerOnTutor();
    const output = type('MM 2000;DI\r MOVE.W #100,D1\r MOVEQ #999,D0\r BRA $2000\r DC.W 7\r.\r');
    assert.match(output, /\n +X\?/);
    assert.equal(hex(0x2000, 8), '323c006460fa0007');
  });

  it('MS asks for another line after N, and a register after a colon', () => {
    const { type, hex, command } = powerOnTutor();
    assert.match(type('MS 2000 01 N\r02\r.D1:\r5\r'), /00002001 {2}\? 02\n[^]*\.D1=00000000 \? 5\n/);
    assert.equal(hex(0x2000, 2), '0102');
    assert.match(command('.D1'), /=00000005/);
  });

  it('TR shows each instruction, and an empty line traces one more', () => {
    const { type } = powerOnTutor(COUNTING);
    const counters = (output) => output.match(/(?<=PC=0000)\w+|:> $/g).join(' ');
    assert.equal(counters(type('.PC 1000\rTR 2\r')), '1002 1004 :> ');
    assert.equal(counters(type('\r')), '1008 :> ');
    assert.equal(counters(type('TT 1004\r')), '1002 1004 :> ');
    assert.ok(type('DC 1\r').endsWith(PROMPT));
  });

  it('says when a trace has entered the monitor', () => {
    assert.match(powerOnTutor(COUNTING).type('.PC 100A\rT 2\r'), /\n\.PC within "DEBUGGER"\x07\n/);
  });

  for (const [source, report] of [
    ['illegal', /\nILLEGAL INSTRUCTION\nPC=00001000/],
    ['move.w $2001,d0', /\n\w{4} 00002001 3039\nADDR TRAP ERROR\n/],
    ['dc.w $A000', /\n1010 TRAP ERROR\nPC=00001000/],
    ['dc.w $F000', /\n1111 TRAP ERROR\nPC=00001000/],
    ['trap #13', /\nUT D TRAP ERROR\nPC=00001002/],
    ['move.b #$35,ACIA2 | stop #$2000', /\nAV#6 TRAP ERROR\n/],
    ['move.b #100,TIVR | move.b #$A1,TCR | stop #$2000', /\n\?\?\?\? TRAP ERROR\n/],
    ['move.b #$E1,TCR | stop #$2000', /\nAV#2 TRAP ERROR\n/],
  ] as const) {
    it(`reports ${source}`, () => {
      const { machine, runFor } = powerOnTutor(source);
      machine.type('GO 1000\r');
      runFor(1e6);
      assert.match(machine.consoleOutput.take().replaceAll('\r', ''), report);
    });
  }

  it('always comes back to its prompt, whatever is typed as arguments', () => {
    const name = fc.constantFrom(
      'DC',
      'BR',
      'NOBR',
      '.D0',
      '.R1',
      'OF',
      'DF',
      'MD 2000 1',
      'BS 2000 2040',
      'MS 3000+R7',
    );
    const rest = fc.string({ unit: fc.constantFrom(..."012AFGR+-$&@%()[],;'. "), maxLength: 12 });
    const { type } = powerOnTutor();
    const property = fc.property(name, rest, (start, text) => {
      assert.ok(type(`${start} ${text}\r`).endsWith(PROMPT));
    });
    fc.assert(property, fuzzOptions(300));
  });
});

describe("TUTOR's keys and buttons", () => {
  for (const [name, keys, echo] of [
    ['Ctrl-H', 'DC 19\b2\r', 'DC 19\b \b2\n'],
    ['DEL', 'DC 19\x7f2\r', 'DC 19\x7f\b \b2\n'],
    ['Ctrl-X', 'MD\x18DC 12\r', 'MD\x18\nDC 12\n'],
    ['Ctrl-D', 'DC 1\x042\r', 'DC 1\x04\nDC 12\n'],
  ]) {
    it(`edits a line with ${name}`, () => assert.equal(powerOnTutor().type(keys), `${echo}$12=&18\n${PROMPT}`));
  }

  it('rubs out what is typed beyond 127 characters', () => {
    assert.equal(powerOnTutor().type('1'.repeat(128)), `${'1'.repeat(128)}\b \b`);
  });

  function duringOutput() {
    const board = powerOnTutor();
    board.machine.type('MD 1000 400\r');
    board.runFor(200_000);
    assert.match(board.machine.consoleOutput.take(), /001010/);
    return board;
  }

  it('Ctrl-W holds output until another key, which is not kept', () => {
    const { machine, runFor, type } = duringOutput();
    machine.type('\x17');
    assert.equal(runFor(1e8), 'idle');
    assert.ok(machine.consoleOutput.take().length <= 1);
    assert.match(type('Q'), /0013F0 .*\n\nTUTOR {2}1.3 > $/);
  });

  it('keeps a key that is pressed during output', () => {
    const { machine, type } = duringOutput();
    machine.type('D');
    assert.ok(type('').endsWith(`${PROMPT}D`));
  });

  it('BREAK ends a display, and a half-typed line', () => {
    const { press, type } = duringOutput();
    assert.match(press('break'), /^.?\n\n\nBREAK\n\n\nTUTOR {2}1.3 > $/);
    type('MD');
    press('break');
    assert.equal(type('DC 1\r'), `DC 1\n$1=&1\n${PROMPT}`);
  });

  it('BREAK does not stop a program that does no I/O, but ABORT does, and GO goes on', () => {
    const { type, press, command, hex } = powerOnTutor('moveq #7,d1\nwait tst.w d0 | beq.s wait | rts');
    type('BR 1006\rGO 1000\r');
    assert.match(press('abort'), /^\n\n\nSOFTWARE ABORT\nPC=0000100[24] .*\nD0=00000000 D1=00000007 /);
    assert.equal(hex(0x1006, 2), '4e75');
    command('.D0 1');
    assert.match(command('GO'), /AT BREAKPOINT\nPC=00001006/);
    type('.D0 0\rGO 1000\r');
    assert.equal(press('break'), '');
  });

  it("ABORT at the prompt leaves the program's registers alone", () => {
    const { command, press } = powerOnTutor();
    command('.PC 1234');
    assert.match(press('abort'), /SOFTWARE ABORT\nPC=00001234 /);
  });
});
