import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { writeSRecords } from '../../../src/formats/srecords';
import { build } from '../../boards/terminal';
import { debug, debugToStop } from '../../support/client';
import { sbugProgram } from './sbug-program';
import { byte, describeBoard, type BoardFixture } from './suite';

const board = 'gmxbug09';
const prompt = /GMX:$/;

const fixture: BoardFixture = {
  title: 'GMXBUG-09',
  launch: { board },
  source: sbugProgram,
  counter: 'B',
  serviceName: /JSR \[OUTCH\]/,
  banner: /GMXBUG-09 .*\r\n/,
  prompt,
  capacity: 4,
  report: (pc) => new RegExp(`EFHI .*\\s+[01]{4} .* ${pc} \\w{4}\\r`),
  listBreakpoints: 'P',
  addBreakpoint: (address) => `B2\r${address}\r`,
  removeBreakpoint: () => 'K2\r',
  showRegisters: 'R\r',
  counterShown: (value) => new RegExp(`R\\s+EFHI.*\\s+[01]{4} [01]{4} .. ${byte(value)} [^]*GMX:$`),
  setCounter: (value) => `RB${byte(value)}\r`,
  setByte: (address, value) => `M${address}\r=${value}\r\r`,
  go: 'G\r',
};
describeBoard(fixture);
describeBoard({ ...fixture, title: 'GMXBUG-09 with the video board', launch: { board, display: 'text' } });

describe('the Gimix board in the editor', () => {
  const LOOP = ' org $1000\nloop leax 1,x ; @loop\n bra loop\n';
  const say = (origin: string) => `
 org ${origin}
start leax text,pcr\nnext lda ,x+|beq done|sta ACIADA|bra next\ntext fcn "Mine"\ndone`;

  it('keeps the number of a breakpoint that was set at the console, and reports it', async () => {
    const client = await debugToStop(sbugProgram, { board });
    await client.command('B3\r1004\r', prompt);
    assert.match(await client.command('G\r', /#[^]*GMX:$/), /#03/);
  });

  it('lets a program read lower case after a visit to the prompt', async () => {
    const client = await debugToStop(' org $1000\n jsr [$F804]\n rts\n', { board });
    await client.command('P', prompt);
    await client.event('invalidated');
    await client.request('continue', { threadId: 1 });
    await client.type('q');
    await client.stopped();
    assert.equal(await client.number('A'), 0x71);
  });

  it('traps Abort, and goes on at Y', async () => {
    const client = await debugToStop(LOOP, { board });
    await client.request('continue', { threadId: 1 });
    await client.request('mon68/press', { button: 'abort' });
    assert.equal((await client.stopped()).description, 'Abort (NMI)');
    await client.printed(/EFHI[^]*NMI: restart \(Y\/N\)\? $/);
    await client.setBreakpoints('loop');
    await client.type('Y');
    assert.equal((await client.stopped()).reason, 'breakpoint');
  });

  for (const [name, choice] of Object.entries({ serial: '', parallel: 'IPP' })) {
    it(`writes what the ${name} printer gets to the printer file`, async () => {
      const source = " org $1000\n lda #'P\n jsr [$F82C]\n rts\n";
      const client = await debugToStop(source, { board, printer: 'paper.txt' });
      await client.type(`${choice}G\r`);
      await client.stopped();
      await client.request('disconnect');
      assert.equal(fs.readFileSync(path.join(client.folder, 'paper.txt'), 'latin1'), 'P');
    });
  }

  it('runs the ROM in the user socket at U', async () => {
    const files = { 'user.bin': build(board, `${say('$F000')} rts`).segments[0].bytes };
    const client = await debugToStop(LOOP, { board, files, roms: { $F000: 'user.bin' } });
    await client.command('U\r', /Mine\s+GMX:$/);
  });

  it('runs the alternate ROM at O, through all the addresses of the monitor, until Reset', async () => {
    const rom = build(board, `${say('$F700')} jmp $F800|org $F800|fill $12,$7E0|bra *|org $FFFE|fdb start`);
    const files = { 'other.s19': writeSRecords(rom.segments) };
    const client = await debugToStop(LOOP, { board, files, roms: { $1F000: 'other.s19' } });
    await client.command('O\r', /Mine$/);
    const { reason } = await client.go('pause');
    assert.equal(reason, 'pause');
    await client.request('setInstructionBreakpoints', { breakpoints: [{ instructionReference: '0xFFE0' }] });
    await client.go('continue');
    assert.equal(await client.number('PC'), 0xffe0);
    assert.match(client.console, /Mine$/);
    await client.request('mon68/press', { button: 'reset' });
    await client.printed(/GMXBUG-09[^]*GMX:$/);
  });

  it('stops clearly at an empty socket', async () => {
    const client = await debug(' org $1000\n jsr $F000\n rts\n', { board });
    assert.match((await client.stopped()).description, /user ROM socket has nothing in it at \$F000/);
    for (const command of 'UO') await client.command(`${command}\r`, /No ROM\s+GMX:$/);
  });

  it('refuses a ROM that has no socket', async () => {
    const launch = debug(LOOP, { board, files: { 'a.bin': Uint8Array.of(1) }, roms: { $2F000: 'a.bin' } });
    await assert.rejects(launch, /covers \$2F000, but gmxbug09 has ROM only at/);
  });
});
