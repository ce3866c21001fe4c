// Bundles dist/: the library, the command, and the extension for a desktop and for a browser.
import fs from 'node:fs';
import { build } from 'esbuild';
import { noticesFor } from './scripts/notices.mjs';

const SERIAL = 'node_modules/@serialport/bindings-cpp';
const EXTENSION = 'src/extension/hosts/entry.ts';

const bundle = (entryPoints, options) =>
  build({
    entryPoints,
    outdir: 'dist',
    bundle: true,
    minify: true,
    metafile: true,
    legalComments: 'none',
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    external: ['vscode'],
    // Its main file loads its parts in a way that a bundler cannot follow.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    logLevel: 'warning',
    ...options,
  });

const results = await Promise.all([
  // Its users see its stack traces.
  bundle({ index: 'src/index.ts' }, { minify: false }),
  bundle({ cli: 'src/cli/main.ts' }, { banner: { js: '#!/usr/bin/env node' } }),
  bundle({ extension: EXTENSION }, { banner: { js: 'var IS_SERVER = require.main === module;' } }),
  bundle(
    { browser: EXTENSION },
    {
      platform: 'browser',
      target: 'es2022',
      banner: { js: "var IS_SERVER = typeof require === 'undefined'; if (IS_SERVER) self.module = {};" },
    },
  ),
  bundle({ 'serial/lib/index': `${SERIAL}/dist/index.js` }),
]);
fs.writeFileSync('dist/NOTICES.txt', noticesFor(results.flatMap(({ metafile }) => Object.keys(metafile.inputs))));

// The serial library looks for its native code in the folder above its own.
const isForDesktop = (path) => !path.includes('android');
fs.cpSync(`${SERIAL}/prebuilds`, 'dist/serial/prebuilds', { recursive: true, force: false, filter: isForDesktop });

// On the web, an extension's own folders cannot be listed.
const filesUnder = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .filter((file) => fs.statSync(file).isFile());
fs.writeFileSync('dist/files.json', JSON.stringify(['boards', 'docs', 'examples'].flatMap(filesUnder)));
