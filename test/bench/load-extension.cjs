// Loads and activates the extension in a folder, on an editor that does nothing, and prints the processor time in ms.
const Module = require('node:module');
const path = require('node:path');

const folder = process.argv[2];
const GIVEN = {
  then: undefined,
  version: '1.100.0',
  textDocuments: [],
  visibleTextEditors: [],
  workspaceFolders: [],
  terminals: [],
  fsPath: folder,
  extensionPath: folder,
  activeTextEditor: undefined,
  activeDebugSession: undefined,
  // Never found, so that no language server is started.
  asAbsolutePath: () => path.join(folder, 'absent.js'),
  [Symbol.toPrimitive]: () => '',
  [Symbol.iterator]: function* () {},
};
const NAMES = require('node:fs')
  .readFileSync(require.resolve('@types/vscode/index.d.ts'), 'utf8')
  .match(/(?<=^\texport (?:class|namespace|enum|const) )\w+/gm);

const anything = () =>
  new Proxy(function () {}, {
    get: (target, key) => (Object.hasOwn(GIVEN, key) ? GIVEN[key] : key === 'prototype' ? target[key] : anything()),
    apply: anything,
    construct: anything,
    set: () => true,
  });
const vscode = Object.fromEntries(NAMES.map((name) => [name, Object.hasOwn(GIVEN, name) ? GIVEN[name] : anything()]));
const load = Module._load;
Module._load = (name, ...rest) => (name === 'vscode' ? vscode : load(name, ...rest));

// The editor's own host has these loaded already.
for (const name of ['child_process', 'crypto', 'events', 'net', 'os', 'stream', 'url', 'util']) require(name);

(async () => {
  const before = process.cpuUsage();
  await require(path.join(folder, 'dist', 'extension.js')).activate(anything());
  const { user, system } = process.cpuUsage(before);
  console.log((user + system) / 1000);
  process.exit();
})();
