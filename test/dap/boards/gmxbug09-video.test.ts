import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import { mon68 } from '../../support/cli';
import { Client, debug, debugToStop } from '../../support/client';
import { folderWith } from '../../support/files';
import { isLit, linesOf, screenOf } from '../../support/screen';

const launch = { board: 'gmxbug09', display: 'text' };
const printing = (data: string) => ` org $1000\n ldx #text\n jsr [$F80C]\n rts ; @end\ntext fcb 12\n${data}\n fcb 4\n`;

async function shown(data: string) {
  return linesOf(await screenOf(await debugToStop(printing(data), { ...launch, breakpoints: ['end'] })));
}

describe("the Gimix's video board", () => {
  it('is found by reset, and shows the monitor', async () => {
    const client = await new Client().launch(launch);
    await client.printed(/GMX:$/);
    await client.command('a12\r3\r', /GMX:$/);
    assert.match(linesOf(await screenOf(client)).join('\n'), /GMXBUG-09[^]*GMX:A 12 3.*0015/);
    assert.deepEqual([await client.number('[$F400]'), await client.number('[$E406].w & $FC00')], [0x12, 0xf400]);
  });

  it('has no driver ROM and no screen when it is not asked for', async () => {
    const client = await new Client().launch({ board: 'gmxbug09' });
    assert.equal(await client.number('[$F400]'), 0xff);
    assert.match(await client.refusal('mon68/screen'), /no screen/);
    assert.match(await new Client().refusal('launch', { ...launch, display: 'graphics' }), /It has: terminal, text/);
  });

  it('draws every character differently', async () => {
    const codes = Array.from({ length: 94 }, (_, index) => 33 + index);
    assert.equal((await shown(` fcb ${codes}`)).join(''), String.fromCharCode(...codes));
  });

  it("keeps the manual's variables, and calls ESCVEC for ESC", async () => {
    const source = ` org $1000\n ldx #onEscape\n stx $E43C\n${printing(' fcb 10,10,65,66,67,27').replace(' org $1000\n', '')}onEscape inc $2000\n rts\n`;
    const client = await debugToStop(source, { ...launch, breakpoints: ['end'], monitorReports: 'none' });
    const hex = async (address, length) => (await client.memory(address, length)).toString('hex');
    assert.deepEqual(
      [await hex(0xe43a, 2), await hex(0xe43e, 1), await hex(0xe445, 10), await hex(0x2000, 1)],
      ['e8a3', '4d', '0302e800ef80ef30e3f0', '01'],
    );
  });

  it('obeys Return, line feed and Backspace', async () => {
    const lines = await shown(` fcb 8,'a,'b,'c,8,'X,13,'Y,10,'z`);
    assert.deepEqual(lines.slice(0, 3), ['YbX', ' z', '']);
  });

  it('scrolls, and makes no empty line of a full one', async () => {
    const full = Array.from({ length: 26 }, (_, line) => String.fromCharCode(65 + line).repeat(80));
    const lines = await shown(full.map((text) => ` fcc "${text}"\n fcb 13,10`).join('\n'));
    assert.deepEqual(lines, [...full.slice(3), '']);
  });

  it('shows what a program stores, inverse with bit 7, and steps back with it', async () => {
    const client = await debugToStop(" org $1000\n lda #'Q+$80\n sta $E800+23*80+79 ; @store\n rts ; @end\n", {
      ...launch,
      breakpoints: ['end'],
    });
    const picture = await screenOf(client);
    assert.deepEqual([linesOf(picture)[23].trim(), isLit(picture, 479, 239)], ['Q', true]);
    await client.goTo('stepBack', 'store');
    assert.equal(linesOf(await screenOf(client))[23], '');
  });

  it('gives keys to a program by interrupt from the PIA', async () => {
    const source = ` org $1000
 ldx #key\n stx $DFC8\n ldu #$2000\n stu next\n lda #5\n sta $E041
wait cwai #$EF\n ldx next\n cmpx #$2003\n bne wait\n rts
key ldx next\n lda $E040\n sta ,x+\n stx next\n rti
next rmb 2\n`;
    const client = await debug(source, launch);
    await client.printed(/GMX:/);
    await client.type('abc');
    await client.stopped();
    assert.equal((await client.memory(0x2000, 3)).toString(), 'abc');
  });

  it('is saved as a PNG by "mon68 run --screenshot"', () => {
    const cwd = folderWith({ 'main.asm': printing(' fcc "Say cheese"') });
    const flags = ['run', 'main.asm', '--board', 'gmxbug09', '--screenshot', 'out.png'];
    assert.match(mon68(flags, { cwd }).stderr, /no screen/);
    assert.equal(mon68([...flags, '--display', 'text'], { cwd }).status, 0);
    const png = fs.readFileSync(path.join(cwd, 'out.png'));
    const rows = zlib.inflateSync(png.subarray(png.indexOf('IDAT') + 4, png.indexOf('IEND') - 8));
    const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
    const bits = rows.filter((_, index) => index % (width / 8 + 1) !== 0);
    assert.equal(linesOf({ width, height, bits })[0], 'Say cheese');
    assert.equal(png.subarray(-8).toString('hex'), '49454e44ae426082');
  });
});
