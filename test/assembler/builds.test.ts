import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { assemble } from '../../src/assembler/assemble';
import { writeSRecords } from '../../src/formats/srecords';
import { readProgram } from '../../src/launch/read-program';
import { mon68 } from '../support/cli';
import { folderWith } from '../support/files';
import { workspaceOn } from '../support/workspace';
import { bytesOf } from './helpers';

/** Reads the first of the files as F5 does. */
function read(files, config = {}) {
  const { program, notice = '' } = readProgram(Object.keys(files)[0], config, workspaceOn(folderWith(files)));
  return { program, notice, bytes: bytesOf(program) };
}

const ZERO_OFFSET = ' ORG $1000\n LDA 0,X\n';
const SUITS_BOTH = ' ORG $1000\n LDX #$300\n INC $40\n';
const AS_6800 = 'CE03007C0040';
const AS_6809 = '8E03000C40';

describe('the files around a source', () => {
  for (const [name, script] of [
    ['p/assemble.sh', '#!/bin/sh\nas9 a.asm -l s19'],
    ['p/go', 'AS=/opt/bin/as9\nif $AS "$1"; then echo done; fi'],
    ['p/MK.BAT', 'rem lwasm is too new\r\nset AS=C:\\tools\\AS9.EXE\r\n@%AS% %1.asm\r\n'],
    ['p/GNUmakefile', 'AS := as9\n%.s19: %.asm\n\t@$(AS) \\\n\t$<'],
    ['p/Makefile', 'AS = as9'],
    ['p/.vscode/tasks.json', '{ "tasks": [{ "command": "as9", "args": ["${file}"] }] }'],
    ['p/README.md', 'Build it with\n\n    as9 a.asm\n'],
    ['p/all.sh', 'lwasm b.asm\nas9 a.asm'],
    ['tools.sh', 'as9 p/a.asm'],
  ]) {
    it(`takes the assembler from ${name}`, () => {
      const { bytes, notice } = read({ 'p/a.asm': ZERO_OFFSET, [name]: script });
      assert.equal(bytes, 'A684');
      assert.match(notice, /motorola dialect, because .* uses that assembler/);
    });
  }

  it('passes over scripts that are not for the source', () => {
    for (const other of [
      { 'other.sh': 'as9 b.asm' },
      { 'p/large': `as9 a.asm\n${' '.repeat(300_000)}` },
      { 'p/b.sh': 'echo as9 # as9' },
      { 'p/b.sh': 'as9 b.asm\nasm6809 c.asm' },
    ])
      assert.equal(read({ 'p/a.asm': ZERO_OFFSET, ...other }).bytes, 'A600');
  });

  it('follows -I, -D and -esc, and lets the user overrule them', () => {
    const files = {
      'a.s': ' org $1000\n include "n.i"\n moveq #N+M,d0\n dc.b "\\n",0\n',
      'lib/n.i': 'N equ 1',
      Makefile: 'FLAGS = -Ilib -DM=2\nFLAGS += -esc -no-opt\n%.run: %.s\n\tvasmm68k_mot $(FLAGS) $<',
    };
    const { bytes, notice } = read(files);
    assert.equal(bytes, '70030A00');
    assert.match(notice, /From Makefile: include folders, M=2, -esc\.$/);
    assert.equal(read(files, { defines: { M: 5 } }).bytes, '70060A00');
  });

  it("follows lwasm's pragmas, and takes no symbols from the command for another file", () => {
    const source = ' ORG $1000\n LDA V\n IFDEF X\n NOP\n ENDC\nV EQU 2\n';
    assert.equal(read({ 'a.asm': source, 'b.sh': 'lwasm --pragma=noforwardrefmax --define=X a.asm' }).bytes, '960212');
    assert.equal(read({ 'a.asm': source, 'b.sh': 'lwasm -DX b.asm' }).bytes, 'B60002');
  });

  it("says nothing of another file's unknown assembler", () => {
    assert.equal(read({ 'a.asm': ZERO_OFFSET, 'b.sh': 'dasm game.asm' }).notice, '');
  });

  it('says where the build optimises, or uses an assembler that has no dialect', () => {
    assert.match(read({ 'a.s': ' move.l #1,d0', Makefile: 'a:\n\tvasmm68k_mot a.s' }).notice, /lets vasm optimise/);
    assert.match(read({ 'a.asm': ZERO_OFFSET, 'b.bat': 'as09 a.asm' }).notice, /uses as09, for which Mon68 has no/);
  });

  const built = (cpu) => writeSRecords(assemble(SUITS_BOTH, { cpu }).segments);
  for (const [what, files, expected] of [
    ['its object file', { 'a.asm': SUITS_BOTH, 'a.s19': built('6800') }, AS_6800],
    ['its object file before a name', { '6800/a.asm': SUITS_BOTH, '6800/a.s19': built('6809') }, AS_6809],
    ['a script', { 'a.asm': SUITS_BOTH, 'b.sh': 'a09 -oM00 $1' }, AS_6800],
    ['a folder', { 'sbc6800/a.asm': SUITS_BOTH }, AS_6800],
    ['no folder named for the 68000', { '68000/a.asm': SUITS_BOTH }, AS_6809],
    ['a remark', { 'a.asm': `* For the MC6802\n${SUITS_BOTH}` }, AS_6800],
    ["MIKBUG's addresses", { 'a.asm': `OUT EQU $E1D1\n${SUITS_BOTH}` }, AS_6800],
    ['its neighbours', { 'a.asm': SUITS_BOTH, 'b.asm': ' LDAA #1', 'c.asm': ' TAB' }, AS_6800],
    ['an include', { 'a.asm': ' org $1000\n include b.inc', 'b.inc': ' moveq #1,d0' }, '7001'],
    ['its own command before its spelling', { 'a.asm': ' ORG $1000\n LDAB #1\n INX', 'b.sh': 'as9 a.asm' }, 'C6013001'],
  ]) {
    it(`takes the processor from ${what}`, () => assert.equal(read(files).bytes, expected));
  }

  it('says when the processor is a guess, and how to choose', () => {
    const cwd = folderWith({ 'a.asm': SUITS_BOTH });
    assert.match(mon68(['asm', 'a.asm', '-o', '-'], { cwd }).stderr, /6809, which is a guess.*cpu=6800/);
    assert.equal(read({ 'a.asm': SUITS_BOTH }, { cpu: '6809' }).notice, '');
    assert.equal(read({ 'a.asm': ZERO_OFFSET }).notice, '');
  });

  it('warns of 6801 source that assembles for the 6809', () => {
    const codes = (source) => read({ 'a.asm': source }).program.diagnostics.map(({ line, code }) => `${line} ${code}`);
    assert.deepEqual(codes(' LDAA #1\n LDD #2\n'), ['2 other-processor']);
    assert.deepEqual(codes(' LDAA #1\n LDD #2\n LEAX 1,X\n'), []);
  });

  it('warns where the object file has other bytes, until the source is edited', () => {
    const optimised = writeSRecords(assemble(' org $1000\n nop\n moveq #0,d0').segments);
    const folder = folderWith({ 'a.s': ' org $1000\n nop\n clr.l d0\n', 'a.s19': optimised });
    const lines = () =>
      readProgram('a.s', {}, workspaceOn(folder)).program.diagnostics.map(({ line, code }) => `${line} ${code}`);
    assert.deepEqual(lines(), ['3 object-differs']);
    fs.utimesSync(path.join(folder, 'a.s19'), 1000, 1000);
    assert.deepEqual(lines(), []);
  });
});
