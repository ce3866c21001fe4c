import assert from 'node:assert/strict';
import { blankDisk, bootDisk, offsetOf } from './flex-disk';
import { build, powerOn } from './terminal';

/** `run` gives the DMA card's controller the command in A, and waits for it. */
const RUN = `
run sta $E3B4
busy lda $E3B4|lsra|bcs busy|rts`;
const withDisk = (source, bytes = blankDisk()) =>
  powerOn('gmxbug09', source + RUN, { disks: [{ bytes, writable: true }] });

describe("the Gimix's disks and banks", () => {
  it('U boots a disk by DMA, and its loader may use the other floppy card', () => {
    const program = build('gmxbug09', ' ldx #text|jsr [PSTRNG]|jmp [NXTCMD]\ntext fcc "Booted"|fcb EOT');
    assert.match(withDisk('', bootDisk(program, 0x1000)).type('U\r'), /\nBooted\n/);
  });

  it("leaves the socket to the user's own ROM, or empty if there is no disk", () => {
    const roms = [{ address: 0xf000, bytes: [0x7c, 0x20, 0x00, 0x39] }];
    const board = powerOn('gmxbug09', '', { roms, disks: [{ bytes: blankDisk() }] });
    board.type('U\r');
    assert.deepEqual([board.machine.peek(0x2000), board.machine.peek(0xf004)], [1, 0xff]);
    assert.match(powerOn('gmxbug09').type('U\r'), /No ROM/);
  });

  it("answers the test by which Gimix's boot ROM finds the card", () => {
    const { machine } = withDisk('');
    const status = (select, control) => (
      machine.poke(0xe3b0, select),
      machine.poke(0xe3b1, control),
      machine.peek(0xe3b0) & 0x16
    );
    assert.deepEqual([status(0, 0), status(0xc0, 0x10)], [0, 0x16]);
  });

  it('reads a sector into another bank, and writes it from there to another sector', () => {
    const transfer = (control, sector, command) =>
      `lda #${control}|sta $E3B1|ldx #$E000|stx $E3B2|lda #${sector}|sta $E3B6|lda #${command}|bsr run`;
    const source = ` lda #$21|sta $E3B0|${transfer('$12', 7, '$88')}|${transfer('$32', 8, '$A8')}|lda #$2E|sta $FFF4|rts`;
    const board = withDisk(source, blankDisk().fill(0x77, offsetOf(0, 7), offsetOf(0, 8)));
    board.type('J1000\r');
    assert.deepEqual(board.bytes(0x40ff, 2), [0x77, 0]);
    assert.deepEqual(board.machine.diskImage(0), blankDisk().fill(0x77, offsetOf(0, 7), offsetOf(0, 9)));
  });

  it('interrupts at the end of a command, if asked to', () => {
    const board = withDisk(
      ' ldx #on|stx IRQVEC|ldd #$2190|std $E3B0|ldx #$3000|stx $E3B2|lda #$88|sta $E3B4|cwai #$EF|rts\non ldx $E3B2|stx $2000|tst $E3B4|rti',
    );
    board.type('J1000\r');
    assert.deepEqual(board.bytes(0x2000, 2), [0x31, 0]);
  });

  it('has separate RAM in banks 0 to 3, and none above', () => {
    const { machine } = powerOn('gmxbug09');
    const banks = [0, 1, 2, 3, 4, 15];
    for (const bank of banks) {
      machine.poke(0xfff4, 16 * bank + 4);
      machine.poke(0x4000, bank + 1);
    }
    assert.deepEqual(
      banks.map((bank) => (machine.poke(0xfff4, 16 * bank + 4), machine.peek(0x4000))),
      [1, 2, 3, 4, 0xff, 0xff],
    );
  });
});
