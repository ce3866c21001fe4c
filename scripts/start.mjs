// Opens the examples in VS Code with the extension loaded. Without VS Code, runs one in this terminal.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const example = path.join(root, 'examples', 'assist09', 'hello.asm');
const isWindows = process.platform === 'win32';

const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
const editor = ['code', 'code-insiders', 'codium']
  .flatMap((name) => folders.map((folder) => path.join(folder, isWindows ? `${name}.cmd` : name)))
  .find((file) => fs.existsSync(file));

function openEditor() {
  const args = [
    '--new-window',
    `--extensionDevelopmentPath=${path.resolve(root)}`,
    path.join(root, 'examples'),
    example,
  ];
  console.log('Opening the examples in VS Code. Click in the gutter to set a breakpoint, then press F5.');
  // On Windows the editor's command is a batch file, which only a shell can run.
  return isWindows
    ? spawnSync([editor, ...args].map((word) => `"${word}"`).join(' '), { stdio: 'inherit', shell: true })
    : spawnSync(editor, args, { stdio: 'inherit' });
}

function runInTerminal() {
  console.log('VS Code is not on PATH, so here is examples/assist09/hello.asm in this terminal.');
  const stdio = [process.stdin.isTTY && process.stdout.isTTY ? 'inherit' : 'ignore', 'inherit', 'inherit'];
  const result = spawnSync(process.execPath, [path.join(root, 'dist', 'cli.js'), 'run', example], { stdio });
  console.log();
  return result;
}

process.exitCode = (editor ? openEditor() : runInTerminal()).status ?? 1;
