import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pathKey } from '../debugger/program/source-map';
import { messageOf } from '../text/errors';

const LARGEST_FILE = 128 << 20;
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ENOSPC: 'the disk is full',
};

function failure(verb: string, file: string, error: unknown): Error {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
  return new Error(`Cannot ${verb} ${file}: ${cause}.`, { cause: error });
}

/** A name such as `untitled:1` or `mon68:assist09.inc`, which is no path. A drive letter is not a scheme. */
export function isVirtualPath(name: string): boolean {
  return /^[a-z][a-z\d+.-]+:/i.test(name);
}

/** Makes a path absolute. One written with the other system's separators is found all the same. */
export function resolvePath(folder: string, name: string): string {
  if (isVirtualPath(name)) return name;
  const asWritten = path.resolve(folder, name);
  return fs.existsSync(asWritten) ? asWritten : path.resolve(folder, name.replaceAll('\\', '/'));
}

/** Equal for all paths of one file, through links too. */
export function fileKey(file: string): string {
  try {
    return pathKey(fs.realpathSync.native(file.replaceAll('\\', '/')));
  } catch {
    return pathKey(file);
  }
}

export function readFile(file: string): Uint8Array {
  try {
    const stats = fs.statSync(file);
    if (!stats.isFile() && !stats.isDirectory()) throw new Error('it is not an ordinary file');
    if (stats.size > LARGEST_FILE) throw new Error(`it is larger than ${LARGEST_FILE >> 20} MB`);
    return fs.readFileSync(file);
  } catch (error) {
    throw failure('read', file, error);
  }
}

export function listDirectory(folder: string): string[] | undefined {
  try {
    return fs.readdirSync(folder || '.');
  } catch {
    return undefined;
  }
}

/** Throws what `writeFileAtomically` would be sure to, and changes nothing. */
export function checkWritable(file: string): void {
  try {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new Error(CAUSES.EISDIR);
    fs.accessSync(existing ? file : path.dirname(file), fs.constants.W_OK);
  } catch (error) {
    throw failure('write', file, error);
  }
}

/** Leaves the old file or the new one, whole, whenever it is interrupted. */
export function writeFileAtomically(file: string, content: string | Uint8Array): void {
  let temporary: string | undefined;
  try {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    // A device or a pipe must be written, not replaced. For a folder this fails, as it should.
    if (existing && !existing.isFile()) return fs.writeFileSync(file, content);
    const real = existing ? fs.realpathSync(file) : file;
    temporary = path.join(path.dirname(real), `.${path.basename(real)}.${randomUUID()}.tmp`);
    fs.writeFileSync(temporary, content, { mode: existing?.mode, flush: true });
    fs.renameSync(temporary, real);
  } catch (error) {
    if (temporary && fs.existsSync(temporary)) fs.rmSync(temporary);
    throw failure('write', file, error);
  }
}
