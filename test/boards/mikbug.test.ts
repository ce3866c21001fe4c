import assert from 'node:assert/strict';
import { ascii, powerOn } from './terminal';

/** Runs statements from G, and gives what they print and the registers at the SWI after them. */
function call(statements, keys = '') {
  const terminal = powerOn(
    'mikbug',
    ` ldab #$5A|ldx #data|${statements}|swi\ndata fcb $12,$AB,'Z,EOT|org GOADDR|fdb $1000`,
  );
  const [, printed, b, a, x] = /^G ([^]*)\n\w\w (\w\w) (\w\w) (\w{4}) /.exec(terminal.type(`G${keys}`));
  const data = 0x1000 + terminal.bytes(0x1000, 32).indexOf(0x12);
  return { terminal, printed, a, b, x, moved: parseInt(x, 16) - data };
}

describe("MIKBUG's entry points", () => {
  const PRINTS = {
    "ldaa #'Q|jsr $E1D1": ['Q', 0],
    "ldaa #'Q|jsr $E075": ['Q', 0],
    'inx|inx|jsr $E07E': ['Z', 3],
    'ldaa #$9A|jsr $E067': ['9', 0],
    'ldaa #$9A|jsr $E06B': ['A', 0],
    'jsr $E0BF': ['12', 1],
    'jsr $E0CA': ['12 ', 1],
    'jsr $E0C8': ['12AB ', 2],
    'jsr $E0CC': [' ', 0],
  };
  for (const [statements, expected] of Object.entries(PRINTS)) {
    it(`prints with ${statements}, and keeps B`, () => {
      const { printed, moved, b } = call(statements);
      assert.deepEqual([printed, moved, b], [...expected, '5A']);
    });
  }

  for (const address of ['$E1AC', '$E078']) {
    it(`reads and echoes seven bits at ${address}, passing over rubouts`, () => {
      const { printed, a, b, moved } = call(`jsr ${address}`, '\x7f\xe1');
      assert.deepEqual([printed, a, b, moved], ['a', '61', '5A', 0]);
    });
  }

  it('reads hex digits, bytes and addresses', () => {
    assert.equal(call('jsr $E0AA', 'C').a, '0C');
    const bytes = call('jsr $E055|jsr $E055', '21F0');
    assert.deepEqual([bytes.a, bytes.moved, bytes.terminal.bytes(0xa00a, 1)], ['F0', 0, [0x11]]);
    const address = call('jsr $E047', 'BE09');
    assert.deepEqual([address.x, address.terminal.bytes(0xa00c, 2)], ['BE09', [0xbe, 0x09]]);
  });

  it('goes to the prompt at a key that is no digit, and G starts again', () => {
    const { type } = powerOn('mikbug', ' lds #$2000|jsr INHEX|swi|org GOADDR|fdb $1000');
    for (const key of '/:@Ga') assert.equal(type(`G${key}`), `G ${key}\n*`);
  });

  it('takes an IRQ through $A000', () => {
    const handler = 'ldx #on|stx IRQVEC|ldaa #$91|staa ACIACS|cli|wai\non ldaa ACIADA';
    assert.equal(call(handler, 'k').a, '6B');
  });
});

describe("MIKBUG's commands", () => {
  it('shows the first frame, and leaves PC on an SWI', () => {
    const { type, banner, poke } = powerOn('mikbug', ' inca|swi');
    assert.equal(banner, '\n*');
    poke(0xa043, [0xd0, 1, 2, 3, 4, 0x10, 0]);
    assert.equal(type('R'), 'R D0 01 02 0304 1000 A042 \n*');
    for (let times = 0; times < 2; times++) assert.equal(type('G'), 'G \nD0 01 03 0304 1001 A042 \n*');
  });

  it('changes memory, and says when it cannot', () => {
    const { type, bytes } = powerOn('mikbug');
    assert.equal(
      type('M2000 41. 42 \r'),
      'M 2000\n2000 00  41\n2001 00 .\n2002 00  42\n2003 00  \r\n*'.replace('\r\n', '\n'),
    );
    assert.deepEqual(bytes(0x2000, 3), [0x41, 0, 0x42]);
    assert.match(type('MF000 00'), /\?\n\*$/);
  });

  for (const length of [1, 16, 17, 300]) {
    it(`loads the ${length} bytes that it has punched`, () => {
      const data = Array.from({ length }, (_, index) => (index * 37 + 1) & 0xff);
      const last = 0x20f8 + length - 1;
      const first = powerOn('mikbug');
      first.poke(0x20f8, [...data, 0xee]);
      first.poke(0xa002, [0x20, 0xf8, last >> 8, last & 0xff]);
      const second = powerOn('mikbug');
      assert.equal(second.type(`L${first.type('P')}\nS9030000FC\n`), 'L \n*');
      assert.deepEqual(second.bytes(0x20f8, length + 1), [...data, 0]);
    });
  }

  it('loads a standard record, and refuses a bad checksum, a bad digit and ROM', () => {
    const { type, bytes } = powerOn('mikbug');
    assert.equal(type('LS1052000484949\rS9'), 'L \n*');
    assert.deepEqual(bytes(0x2000, 2), ascii('HI'));
    for (const record of ['S1052000484948', 'S105200X484949', 'S104F000000B'])
      assert.equal(type(`L${record}\r`), 'L ?\n*');
  });
});
