import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { boards } from '../../src/boards/boards';
import schema from '../../src/boards/described/board-file.schema.json';
import { CHIPS } from '../../src/boards/described/chips';
import { boardFrom } from '../../src/boards/described/described-board';
import { writeDescription } from '../../src/boards/described/write-description';
import { assemble, createMachine } from '../../src/index';
import { boardText, MOVED_TUTOR, shippedBoard, SMALL_6800 } from '../support/board-files';
import { mon68 } from '../support/cli';
import { folderWith, ROOT } from '../support/files';
import { blankDisk, offsetOf } from './flex-disk';

const SEARLE = shippedBoard('searle-6809');
const [RAM, ROM] = SEARLE.memory;
const [ACIA] = SEARLE.devices;
const withDevice = (device: object) => ({ ...SEARLE, devices: [ACIA, device] });
const SHOW_ACIA = ` include "assist09.inc"\n org $1000\n leax acia,pcr\n swi\n fcb OUT4HS\n rts\nacia fdb ACIACS\n`;

function answerOf(board, keys: string, options = {}) {
  const machine = createMachine({ board, ...options });
  machine.run({ maxCycles: 1e6 });
  machine.type(keys);
  machine.run({ maxCycles: 5e6 });
  return machine;
}

describe('a board file on the command line', () => {
  it("is found from the current folder by --board, and from the source's by a comment", () => {
    const cwd = folderWith({
      'hw/Mine.mon68.json': boardText(SEARLE),
      'src/plain.asm': SHOW_ACIA,
      'src/named.asm': `; mon68: board=../hw/Mine.mon68.json\n${SHOW_ACIA}`,
    });
    for (const args of [['src/plain.asm', '--board', 'hw/Mine.mon68.json'], ['src/named.asm']]) {
      const { status, stdout, stderr } = mon68(['run', ...args], { cwd });
      assert.deepEqual([status, stderr], [0, '']);
      assert.match(stdout, /A000 /);
    }
  });

  it('boots a 68000 from a ROM image beside it, shown at 0, and talks through two chips that take turns', () => {
    const code = ` org $8000\n dc.l $1000,go\ngo move.b #3,$10040\n move.b #3,$10041\n move.b #$15,$10040\n move.b #$15,$10041\n move.b #'T',$10042\n move.b #'H',$10043\n stop #$2700\n`;
    const ts2 = shippedBoard('ts2');
    ts2.memory[2].file = 'roms/boot.bin';
    const cwd = folderWith({
      'hw/ts2.mon68.json': boardText({ ...ts2, monitor: undefined }),
      'hw/roms/boot.bin': assemble(code, { cpu: '68000' }).segments[0].bytes,
    });
    const { stdout } = mon68(['run', '--board', 'hw/ts2.mon68.json', '--host-output', 'host.txt'], { cwd });
    assert.deepEqual([stdout.trim(), fs.readFileSync(path.join(cwd, 'host.txt'), 'latin1')], ['T', 'H']);
  });

  it("keeps piped keys for the program while a fast board's monitor waits to send", () => {
    const source = ` include "tutor.inc"\n org $1000\n lea text,a5\n lea last,a6\n move.b #OUT1CR,d7\n trap #14
wait btst #0,ACIA1\n beq wait\n move.b ACIA1+2,d0\n addq #1,d0\n move.b #OUTCH,d7\n trap #14\n rts\ntext dc.b 'Press a key to start'\nlast\n`;
    const cwd = folderWith({ 'p.asm': source, 'b.mon68.json': boardText({ ...shippedBoard('ts2'), clock: 16 }) });
    assert.match(mon68(['run', 'p.asm', '--board', 'b.mon68.json'], { cwd, input: 'y' }).stdout, /start\s+z/);
  });

  it('names the file, the line and the key of a fault', () => {
    const text = boardText({ ...SEARLE, devices: [{ ...ACIA, interrupt: 'level3' }] });
    const line = text.split('\n').findIndex((each) => each.includes('level3')) + 1;
    const { status, stderr } = mon68(['run', '--board', 'b.mon68.json'], { cwd: folderWith({ 'b.mon68.json': text }) });
    assert.equal(status, 1);
    assert.match(
      stderr,
      new RegExp(`b\\.mon68\\.json:${line}:7: "devices\\[0\\]\\.interrupt" is "level3", but the 6809 has`),
    );
  });

  it('gets no device that it does not list, and says what the program lacks', () => {
    const cwd = folderWith({
      'b.mon68.json': boardText({ ...SEARLE, monitor: undefined }),
      'p.asm': ' org $1000\n ldy #0\nwait lda $9000\n bita #2\n beq wait\n ldb #65\n stb $9001\n rts\n',
    });
    const { stdout, stderr } = mon68(['run', 'p.asm', '--board', 'b.mon68.json'], { cwd });
    assert.doesNotMatch(stdout, /A/);
    assert.match(stderr, /MC6850 at \$9000, which b\.mon68\.json does not have/);
  });
});

describe('a faulty board file', () => {
  const open =
    (text: string, files = {}) =>
    () =>
      createMachine({ board: 'b.mon68.json', readFile: (name) => ({ 'b.mon68.json': text, ...files })[name] });
  const romFile = { ...SEARLE, memory: [RAM, { ...ROM, file: 'r.bin' }] };

  for (const [board, expected, files] of [
    ['', /:1:1: The board file is empty/],
    ['[]', /The board must be an object/],
    ['{\n "version": 1\n "cpu": "6809" }', /:3:2: A comma is missing/],
    ['{ "memory": [{ "start": $A000 }] }', /:1:25: JSON needs plain double quotes/],
    ['{ "cpu": "6809", "cpu": "6800" }', /:1:18: "cpu" is given twice/],
    [{ ...SEARLE, version: 2, banks: [] }, /"version" must be 1, not 2. It needs a newer Mon68/],
    [{ ...SEARLE, version: undefined }, /The board needs "version": 1/],
    [{ ...SEARLE, cpu: '6502' }, /"cpu" must be one of/],
    [{ ...SEARLE, clock: 1843200 }, /"clock" is in MHz/],
    [{ ...SEARLE, device: [] }, /"device" is no key. Did you mean "devices"/],
    [{ ...SEARLE, constructor: 1 }, /"constructor" is no key/],
    [{ ...SEARLE, memory: [] }, /"memory" is empty/],
    [{ ...SEARLE, memory: [null] }, /"memory\[0\]" must be an object/],
    [{ ...SEARLE, memory: [{ ...RAM, end: '7FFF' }] }, /"memory\[0\].end" must be an address/],
    [{ ...SEARLE, memory: [{ ...RAM, end: -1 }] }, /"memory\[0\].end" is -1, which is no address/],
    [{ ...SEARLE, memory: [{ ...RAM, end: '$10000' }] }, /"memory\[0\].end".*last address is \$FFFF/],
    [{ ...SEARLE, memory: [{ ...ROM, end: '$4000' }] }, /"memory\[0\].end".*before "start"/],
    [{ ...SEARLE, memory: [RAM, RAM] }, /"memory\[1\]" is wholly hidden/],
    [{ ...SEARLE, memory: [{ ...RAM, file: 'x' }] }, /"memory\[0\].file" is only for a ROM/],
    [
      { ...SEARLE, memory: [RAM, { ...ROM, sameAs: 0 }] },
      /"memory\[1\].sameAs" shows \$0000-\$3FFF, where there is no ROM/,
    ],
    [romFile, /"memory\[1\].file" cannot be used. There is no file r.bin/],
    [romFile, /"memory\[1\].file" cannot be used.*bytes at \$10000/, { 'r.bin': new Uint8Array(0x4001).fill(1) }],
    [romFile, /"memory\[1\].file".*where the monitor is/, { 'r.bin': new Uint8Array(0x3900).fill(1) }],
    [withDevice({ chip: '6840', start: 0 }), /"devices\[1\].chip" must be one of.*Did you mean "mc6840"/],
    [withDevice({ chip: 'mc6840' }), /"devices\[1\]" needs "start"/],
    [withDevice({ chip: 'mc6840', start: '$B000' }), /"devices\[1\].start" puts it on "devices\[0\]"/],
    [withDevice({ chip: 'mc6840', start: '$8000', end: '$8003' }), /"devices\[1\].end" cuts off.*\$8007/],
    [withDevice({ chip: 'mc6840', start: '$8000', spacing: 0 }), /"devices\[1\].spacing" must be one of/],
    [withDevice({ chip: 'mc6840', start: '$8000', port: 'console' }), /"devices\[1\].port" means nothing to an MC6840/],
    [
      withDevice({ chip: 'mc6821', start: '$8000', port: 'host' }),
      /"devices\[1\].port".*only to "console" or "printer"/,
    ],
    [withDevice({ ...ACIA, start: '$8000', end: undefined }), /"devices\[1\].port".*"devices\[0\]" has already/],
    [withDevice({ chip: 'drive-select', start: '$8000' }), /needs a "wd2797"/],
    [withDevice({ chip: 'mc6821', start: '$FF00' }), /"devices\[1\]" lies in \$F800-\$FFFF/],
    [{ ...SEARLE, devices: [] }, /"monitor" is ASSIST09, which needs.*mc6850/],
    [{ ...SEARLE, monitor: { name: 'tutor' } }, /"monitor.name" is TUTOR, which is for the 68000/],
    [{ ...SEARLE, monitor: { name: 'assist09', start: 0 } }, /"monitor.start" means nothing to ASSIST09/],
    [{ ...SEARLE, monitor: { name: 'assist09', workPage: '$7F80' } }, /"monitor.workPage" must be the start of a page/],
    [
      { ...SEARLE, monitor: { name: 'assist09', workPage: '$DF00' } },
      /"monitor.workPage" is not in RAM.*\$0000-\$7FFF/,
    ],
    [{ ...SEARLE, memory: [{ ...RAM, end: '$FFFF' }] }, /"memory" has RAM in \$F800-\$FFFF/],
    [{ ...SEARLE, memory: [{ ...RAM, end: '$F7FF' }] }, /"monitor" does not fit.*7 pages/],
    [{ ...SMALL_6800, monitor: { name: 'mikbug' } }, /MIKBUG needs RAM at \$A000-\$A07F.*"workPage" moves it/],
    [{ ...MOVED_TUTOR, monitor: { name: 'tutor' } }, /"memory" has RAM in \$008000-\$00BFFF.*"start"/],
  ] as [object | string, RegExp, object?][]) {
    it(`is refused: ${expected.source.replaceAll('\\', '')}`, () => {
      const attempt = open(typeof board === 'string' ? board : boardText(board), files);
      assert.throws(attempt, /b\.mon68\.json:\d+:\d+: /);
      assert.throws(attempt, expected);
    });
  }

  it('is not one with comments, a last comma, a byte order mark or Windows line ends', () => {
    const text = `\ufeff// Mine\n${boardText(SEARLE).replace(/\n}$/, ',\n}')}`.replaceAll('\n', '\r\n');
    assert.doesNotThrow(open(text));
  });
});

describe('a board that the library is given', () => {
  it('has the monitor, and the same addresses in its include', () => {
    const machine = answerOf(SEARLE, '');
    machine.load(assemble(SHOW_ACIA, { board: SEARLE }));
    machine.type('C 1000\r');
    machine.run();
    assert.match(machine.takeOutput(), /ASSIST09[^]*A000 /);
  });

  it('hides the part of a ROM that earlier RAM covers, and shows RAM twice with sameAs', () => {
    const memory = [
      { kind: 'ram', start: 0, end: '$0FFF' },
      { kind: 'ram', start: '$8000', end: '$8FFF', sameAs: 0 },
      { kind: 'rom', start: '$8000', end: '$FFFF', file: 'r.bin' },
    ];
    const board: any = { version: 1, cpu: '6809', clock: 1, memory };
    const machine = createMachine({ board, readFile: () => new Uint8Array(0x7000).fill(7) });
    for (const address of [0x8001, 0x9001]) machine.poke(address, 5);
    assert.deepEqual([0x8000, 1, 0x9001, 0xf000, 0x4000].map(machine.peek), [0, 5, 7, 0xff, 0xff]);
  });

  it("leaves the variables of a ROM's source out, but not a source that is all in RAM", () => {
    const board = { ...SEARLE, memory: [RAM, { ...ROM, end: '$DFFF', file: 'r.asm' }] };
    const machine = createMachine({ board, readFile: () => ' org $7C\n fcb 1\n org $C000\n fcb 2\n' });
    assert.deepEqual([0x7c, 0xc000].map(machine.peek), [0, 2]);
    assert.throws(() => createMachine({ board, readFile: () => ' org $5000\n fcb 1\n' }), /bytes at \$5000/);
  });

  it("loads from TUTOR's host port, and prints through its PI/T", () => {
    const { description } = boards.find(({ id }) => id === 'tutor')!;
    const machine = answerOf({ version: 1, ...description }, 'LO\rPA\rMD 2000\r', {
      hostInput: 'S1052000ABCD62\nS9030000FC\n',
    });
    assert.match(machine.takeOutput('printer'), /002000 +AB CD/);
  });

  it('has a timer to trace with only if that drives NMI', () => {
    const hasTimer = (wiring: object) =>
      boardFrom('b', withDevice({ chip: 'mc6840', start: '$8000', ...wiring })).processors[0].monitor!.hasTraceTimer;
    assert.deepEqual([{ output1: 'nmi' }, { interrupt: 'irq' }].map(hasTimer), [true, false]);
  });

  it('says that TUTOR has no printer where there is no PI/T', () => {
    assert.match(answerOf(MOVED_TUTOR, 'PA\rMD 0\r').takeOutput(), /PRINTER NOT READY/);
  });

  it('reads a floppy and an IDE disk at its own addresses', () => {
    const bytes = blankDisk();
    bytes[offsetOf(0, 1)] = 0x5a;
    const devices = [
      ACIA,
      { chip: 'wd2797', start: '$8000' },
      { chip: 'drive-select', start: '$8004' },
      { chip: 'ide', start: '$8008' },
    ];
    const machine = answerOf({ ...SEARLE, devices }, '', { disks: [{ bytes }, { bytes, drive: 'ide' }] });
    const source = ` org $1000
 clr $8004\n lda #1\n sta $8002\n lda #$88\n sta $8000\nfloppy tst $8004\n bpl floppy\n lda $8003\n sta $2000
 lda #$E0\n sta $800E\n lda #1\n sta $800A\n sta $800B\n lda #$20\n sta $800F\nide lda $800F\n bita #8\n beq ide\n lda $8008\n sta $2001\n rts\n`;
    machine.load(assemble(source, { cpu: '6809' }));
    machine.type('C 1000\r');
    machine.run({ maxCycles: 5e6 });
    assert.deepEqual([0x2000, 0x2001].map(machine.peek), [0x5a, 0x5a]);
  });

  it("takes the console's keys on a PIA, with FIRQ", () => {
    const board = {
      ...SEARLE,
      monitor: undefined,
      devices: [{ chip: 'mc6821', start: '$8000', interrupt: 'firq', port: 'console' }],
    };
    const machine = createMachine({ board });
    const source =
      ' org $F000\ngo lds #$100\n lda #5\n sta $8001\n andcc #$BF\n bra *\nkey lda $8000\n sta $20\n rti\n org $FFF6\n fdb key,0,0,0,go\n';
    machine.load(assemble(source, { board }));
    machine.reset();
    machine.type('k');
    machine.run({ maxCycles: 1e5 });
    assert.equal(machine.peek(0x20), 0x6b);
  });
});

describe('a new board file', () => {
  for (const { id, title, description, processors } of boards.filter((board) => board.description)) {
    it(`that starts from ${id} behaves as that board does`, () => {
      const copy = JSON.parse(writeDescription({ title, ...description! }));
      const keys = { ASSIST09: 'R\r\rT 3\rD F800 10\r', MIKBUG: 'RM A000 ', TUTOR: 'DF\rMD 8008 8;DI\r' }[
        processors[0].monitor?.name ?? ''
      ];
      const [original, described] = [id, copy].map((board) =>
        keys ? answerOf(board, keys) : createMachine({ board }),
      );
      assert.equal(described.takeOutput(), original.takeOutput());
      for (const machine of [original, described]) machine.poke(0x7000, 9);
      assert.deepEqual([described.peek(0x7000), original.peek(0x7000)], [9, 9]);
    });
  }

  it('has a schema and a page with every chip', () => {
    const page = fs.readFileSync(path.join(ROOT, 'docs/boards/board-files.md'), 'utf8');
    assert.deepEqual(schema.properties.devices.items.properties.chip.enum, Object.keys(CHIPS));
    for (const chip of Object.keys(CHIPS)) assert.ok(page.includes(`\`${chip}\``), chip);
  });
});
