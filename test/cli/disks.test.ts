import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { blankDisk, bootDisk, offsetOf, WRITE_SECTOR } from '../boards/flex-disk';
import { build } from '../boards/terminal';
import { folderWith, ROOT } from '../support/files';

const OLD = Buffer.from(blankDisk());
const NEW = Buffer.from(blankDisk().fill(0x77, offsetOf(0, 5), offsetOf(0, 6)));

/** Kills the process at one moment of its first save. */
const KILLER = `
const fs = require('node:fs');
const { open, rename } = fs.promises;
const killAt = (moment) => moment === process.env.KILL_AT && process.kill(process.pid, 'SIGKILL');
fs.promises.open = async (file, flags) => {
  const handle = await open(file, flags);
  handle.writeFile = async (content) => {
    for (const [moment, part] of content.length > 0 ? [['open', 0], ['half', 0.5], ['written', 1]] : []) {
      await handle.write(content, 0, content.length * part, 0);
      killAt(moment);
    }
  };
  return handle;
};
fs.promises.rename = async (from, to) => {
  await rename(from, to);
  killAt('renamed');
};`;

function run(flags: string[], input = '', killAt?: string) {
  const folder = folderWith({
    'a,b.dsk': OLD,
    'system.dsk': bootDisk(build('ptmon69', " lda #'!|jmp [OUTCH]"), 0x1000),
    'main.asm': ` include "ptmon69.inc"\n org $1000\n lda #$77${WRITE_SECTOR}`,
    'killer.cjs': KILLER,
  });
  const args = [...(killAt ? ['--require', './killer.cjs'] : []), path.join(ROOT, 'dist', 'cli.js'), 'run', ...flags];
  const env = { ...process.env, KILL_AT: killAt };
  const result = spawnSync(process.execPath, args, { cwd: folder, input, env, encoding: 'latin1' });
  return { ...result, image: fs.readFileSync(path.join(folder, 'a,b.dsk')) };
}

describe('mon68 run --disks', () => {
  it('boots from the drive that is named', () => {
    const { stdout, status } = run(['--board', 'ptmon69', '--disks', 'system.dsk,drive=ide'], 'W');
    assert.match(stdout, />W\s*!/);
    assert.equal(status, 0);
  });

  it('changes only a disk that is marked writable', () => {
    assert.deepEqual(run(['main.asm', '--disks', 'a,b.dsk']).image, OLD);
    assert.deepEqual(run(['main.asm', '--disks', 'a,b.dsk,writable,drive=0']).image, NEW);
  });

  for (const [moment, expected] of Object.entries({ open: OLD, half: OLD, written: OLD, renamed: NEW })) {
    it(`leaves a whole image when it is killed while saving (${moment})`, () => {
      const { status, image } = run(['main.asm', '--disks', 'a,b.dsk,writable'], '', moment);
      assert.notEqual(status, 0);
      assert.deepEqual(image, expected);
    });
  }
});
