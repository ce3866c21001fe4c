import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { ROOT } from './files';

export const CLI = path.join(ROOT, 'dist', 'cli.js');

/** Runs the built command to its end. */
export function mon68(args: string[], { cwd = ROOT, input = '' } = {}) {
  const options = { cwd, input, encoding: 'latin1', timeout: 25_000 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  return { status, stdout, stderr };
}
