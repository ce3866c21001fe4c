import assert from 'node:assert/strict';
import { services } from '../../src/boards/tutor/symbols';
import { PROMPT, powerOnTutor } from './tutor-terminal';

const BUFFER = 0x540;
const TEXT = 0x3000;
const OUT = 0x3100;
const ACIA = 0x10040;
const RANGE = 'lea text,a5 | lea text+3,a6';
const EMPTY = `lea ${OUT},a5 | lea ${OUT},a6`;
const NUMBER = `move.l #$89ABCDEF,d0 | lea ${OUT},a6`;
const REGISTERS = [...'da'].flatMap((kind) => [...'01234567'].map((number) => kind + number));

interface Case {
  setUp?: string;
  keys?: string;
  /** The registers that change; all others must be kept, but those that the manual lets it destroy. */
  registers?: Record<string, number>;
  memory?: [number, string];
  sent?: [string, string];
}

const hexDigits = (digits: string): Case => ({
  setUp: NUMBER,
  registers: { a6: OUT + digits.length },
  memory: [OUT, digits],
});
const copied = (setUp: string, at: number, text: string): Case => ({
  setUp: `lea text,a5 | ${setUp}`,
  registers: { a5: BUFFER, a6: at + text.length },
  memory: [at, text],
});
const line = (echo: string): Case => ({
  setUp: EMPTY,
  keys: 'ax\bb\r',
  registers: { a6: OUT + 2 },
  memory: [OUT, 'ab'],
  sent: ['console', echo],
});

const CASES: Record<string, Case> = {
  LINKIT: { setUp: 'lea table,a0' },
  FIXDADD: copied(`lea ${OUT},a6`, OUT, '129'),
  FIXBUF: { registers: { a5: BUFFER, a6: BUFFER } },
  FIXDATA: copied('nop', BUFFER, '129'),
  FIXDCRLF: copied('nop', BUFFER, '\r\n129'),
  OUTCH: { setUp: "moveq #'*',d0", registers: { a0: ACIA }, sent: ['console', '*'] },
  INCHE: { setUp: 'moveq #-1,d0', keys: '\xe1', registers: { a0: ACIA, d0: 0xffffff61 }, sent: ['console', ''] },
  CHRPRINT: { setUp: 'moveq #7,d0', sent: ['printer', '.'] },
  OUTPUT: { setUp: RANGE, registers: { a5: TEXT + 3 }, sent: ['console', '129'] },
  OUTPUT21: { setUp: RANGE, registers: { a5: TEXT + 3 }, sent: ['host', '129'] },
  PORTIN1: line('ax\b \bb\r\n'),
  PORTIN20: { setUp: EMPTY, registers: { a6: OUT + 4 }, memory: [OUT, 'host'] },
  TAPEOUT: { setUp: RANGE, registers: { a5: TEXT + 3 }, sent: ['tape', '129'] },
  TAPEIN: { setUp: EMPTY, registers: { a6: OUT + 3 }, memory: [OUT, 'Side'] },
  PRCRLF: { setUp: RANGE, sent: ['printer', '129'] },
  HEX2DEC: hexDigits('-1985229329'),
  GETHEX: { setUp: "moveq #-1,d0 | move.b #'C',d0", registers: { d0: 12 } },
  PUTHEX: hexDigits('F'),
  PNT2HX: hexDigits('EF'),
  PNT4HX: hexDigits('CDEF'),
  PNT6HX: hexDigits('ABCDEF'),
  PNT8HX: hexDigits('89ABCDEF'),
  OUT1CR: { setUp: RANGE, registers: { a5: TEXT + 3, a0: ACIA }, sent: ['console', '129\r\n'] },
  GETNUMA: { setUp: RANGE, registers: { a5: TEXT + 3, d0: 0x129 } },
  GETNUMD: { setUp: RANGE, registers: { a5: TEXT + 3, d0: 129 } },
  PORTIN1N: line('ax\b \bb\r'),
};

const DATA = `org ${TEXT}\ntext dc.b '129',4\ntable dc.l 0`;
const call = (name: string) => `move.b #${name},d7 | trap #14`;

describe("TUTOR's TRAP #14", () => {
  it('has a case here for each function that returns', () => {
    assert.deepEqual(
      services.map(({ name }) => name).filter((name) => !(name in CASES)),
      ['RESTART', 'TUTOR'],
    );
  });

  for (const [name, { setUp = 'nop', keys = '', registers, memory, sent }] of Object.entries(CASES)) {
    for (const [state, sr] of [
      ['supervisor', 0x2700],
      ['user', 0x0700],
    ] as const) {
      it(`${name} in the ${state} state`, () => {
        const fill = REGISTERS.slice(0, 15).map((each, index) => `move.l #${0x11110000 * index + 0x1234},${each}`);
        const board = powerOnTutor(
          `lea $7000,sp | move.l sp,usp | lea $6000,sp | move #${sr},sr | ${fill.join('|')} | ${setUp} | move.b #${name},d7
 movem.l d0-d7/a0-a7,$4000 | trap #14 | movem.l d0-d7/a0-a7,$4040 | move sr,$4080\nstay bra.s stay | ${DATA}`,
          { hostInput: 'ho\x07st\nmore', tape: 'xSi\x07de\nS2' },
        );
        board.machine.type(`GO 1000\r${keys}`);
        assert.equal(board.runFor(1e8), 'idle');
        const at = (address) =>
          Object.fromEntries(REGISTERS.map((each, index) => [each, parseInt(board.hex(address + 4 * index, 4), 16)]));
        const [before, after] = [at(0x4000), at(0x4040)];
        const destroyed =
          services
            .find((each) => each.name === name)!
            .destroys?.toLowerCase()
            .split(', ') ?? [];
        const expected = {
          ...before,
          ...Object.fromEntries(destroyed.map((each) => [each, after[each]])),
          ...registers,
        };
        if (name === 'LINKIT') expected.a0 = (after.a0 & 0xffffff) + 0xfe000000;
        assert.deepEqual(after, expected);
        assert.equal(parseInt(board.hex(0x4080, 1), 16), sr >> 8);
        if (memory) assert.equal(Buffer.from(board.hex(memory[0], memory[1].length), 'hex').toString(), memory[1]);
        if (sent) assert.equal(board.sent(sent[0]).replace(/^GO[^]*=00001000\r\n/, ''), sent[1]);
      });
    }
  }

  const run = (source: string) => powerOnTutor(`${source} | ${DATA}`).command('GO 1000').replace(/^.*\n/, '');

  it('LINKIT adds functions, and the newest table wins', () => {
    const link = (table) => `lea ${table},a0 | ${call('LINKIT')} | move.l a0,${table}+8`;
    const source = `${link('older')} | ${link('newer')} | ${call('1')} | ${call('2')} | ${call('FIXBUF')} | ${call('TUTOR')}
sayA moveq #'a',d0 | bra.s say\nsayB moveq #'b',d0 | bra.s say\nsayC moveq #'c',d0\nsay ${call('OUTCH')} | rts
older dc.l $01000000+sayA,$02000000+sayA,0\nnewer dc.l $02000000+sayB,$FB000000+sayC,0`;
    assert.equal(run(source), 'abc');
  });

  it('TUTOR keeps the breakpoints, and RESTART clears them and mends the vectors', () => {
    const { command, hex } = powerOnTutor(`${call('TUTOR')} | clr.l $10 | ${call('RESTART')}`);
    const vector = hex(0x10, 4);
    for (const each of ['BR 2000', 'GO 1000']) command(each);
    assert.match(command('BR'), /002000/);
    command('GO 1006');
    assert.deepEqual([command('BR'), hex(0x10, 4), hex(0x2000, 2)], ['\nBREAKPOINTS\n', vector, '0000']);
    assert.match(command('DF'), /^PC=00000000 SR=2700.* SS=00000786/);
  });

  for (const name of ['TUTOR', 'RESTART']) {
    it(`${name} is a privilege violation in the user state`, () => {
      assert.match(run(`lea $7000,a0 | move.l a0,usp | move #0,sr | ${call(name)}`), /^\nPRIV TRAP ERROR/);
    });
  }

  for (const number of ['0', '223', '245', '246', '254', '255']) {
    it(`has no function ${number}`, () => assert.match(run(call(number)), /^UNDEFINED TRAP 14\nPC=00001006/));
  }

  it('reports text that is no number', () => {
    assert.equal(run(`moveq #'g',d0 | ${call('GETHEX')}`), 'g  IS NOT A HEX DIGIT\n');
    assert.equal(run(`move.b #'A',text | ${RANGE} | ${call('GETNUMD')}`), 'ERROR \n');
  });

  it('copies what it sends to an attached printer', () => {
    const { type, sent } = powerOnTutor(
      `${RANGE} | ${call('OUTPUT')} | ${RANGE} | ${call('OUTPUT21')} | ${call('TUTOR')} | ${DATA}`,
    );
    type('PA\rGO 1000\r');
    assert.ok(sent('printer').endsWith(`\n129129\r${PROMPT}`));
  });
});
