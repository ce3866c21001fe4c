// Opens the examples in VS Code with the extension loaded. Without VS Code, runs one in this terminal.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const example = path.join(root, 'examples', 'assist09', 'hello.asm');
const isWindows = process.platform === 'win32';

// On a Mac, installing the editor does not put its command on PATH.
const MAC_APPS = ['Visual Studio Code', 'Visual Studio Code - Insiders', 'VSCodium'];
const macFolders = ['/Applications', path.join(os.homedir(), 'Applications')].flatMap((folder) =>
  MAC_APPS.map((name) => path.join(folder, `${name}.app`, 'Contents', 'Resources', 'app', 'bin')),
);
const folders = [
  ...(process.env.PATH ?? '').split(path.delimiter),
  ...(process.platform === 'darwin' ? macFolders : []),
];
const editor = ['code', 'code-insiders', 'codium']
  .flatMap((name) => folders.filter(Boolean).map((folder) => path.join(folder, isWindows ? `${name}.cmd` : name)))
  .find((file) => fs.existsSync(file));
// Over SSH, in a container or under WSL, the command only talks to an editor elsewhere, and cannot load an extension.
const isRemote = editor !== undefined && (/remote-cli/.test(editor) || (!isWindows && /^\/mnt\/[a-z]\//.test(editor)));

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
  const reason = isRemote
    ? 'This VS Code is remote, so it cannot load the extension from here. Run "npm run package", and install the .vsix.'
    : 'VS Code is not on PATH.';
  console.log(`${reason} Here is examples/assist09/hello.asm in this terminal.`);
  const stdio = [process.stdin.isTTY && process.stdout.isTTY ? 'inherit' : 'ignore', 'inherit', 'inherit'];
  const result = spawnSync(process.execPath, [path.join(root, 'dist', 'cli.js'), 'run', example], { stdio });
  console.log();
  return result;
}

process.exitCode = (editor && !isRemote ? openEditor() : runInTerminal()).status ?? 1;
