import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const ROOT = path.join(__dirname, '..', '..');

let scratch: string | undefined;

/** A new folder holding these files. It is removed when the tests end. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  if (!scratch) {
    scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'mon68-test-')));
    process.on('exit', () => fs.rmSync(scratch!, { recursive: true, force: true }));
  }
  const folder = fs.mkdtempSync(path.join(scratch, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** The number of the line whose comment holds `@marker`. */
export function lineOf(source: string, marker: string) {
  const index = source.split('\n').findIndex((line) => new RegExp(`;.*@${marker}\\b`).test(line));
  if (index < 0) throw new Error(`No line is marked @${marker}`);
  return index + 1;
}
