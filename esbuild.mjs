// Bundles dist/: the library, the command, and the extension for a desktop and for a browser.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { build } from 'esbuild';
import { noticesFor } from './scripts/notices.mjs';

const SERIAL = 'node_modules/@serialport/bindings-cpp';
const EXTENSION = 'src/extension/hosts/entry.ts';

/** Leaves the firmware's tables in files of their own, so that Node reads one only when it is wanted. */
const tablesApart = {
  name: 'tables apart',
  setup: ({ onResolve }) =>
    onResolve({ filter: /\.generated\.json$/ }, ({ path, resolveDir }) => {
      const copy = `firmware/${path.slice(2).replace('.generated', '')}`;
      fs.copyFileSync(`${resolveDir}/${path}`, `dist/${copy}`);
      return { path: `./${copy}`, external: true };
    }),
};

/** The JSON parser's formatter fills tables as it loads, and is never used. */
const unusedFormatter = {
  name: 'unused formatter',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/string-intern$/ }, ({ path, resolveDir }) => ({
      path: `${resolveDir}/${path}.js`,
      sideEffects: false,
    })),
};

// esbuild escapes strings but not patterns, and one wide character makes the engine hold a whole file at twice the size.
const asAscii = (code) =>
  code.replace(/[\x80-\uffff]/g, (wide) => `\\u${wide.charCodeAt(0).toString(16).padStart(4, '0')}`);

async function bundle(entryPoints, options) {
  const result = await build({
    entryPoints,
    outdir: 'dist',
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
    legalComments: 'none',
    platform: 'node',
    target: 'node20',
    // Makes each import() of one of Node's modules a require(), which starts no second loader.
    supported: { 'dynamic-import': false },
    format: 'cjs',
    external: ['vscode'],
    // Its main file loads its parts in a way that a bundler cannot follow.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    plugins: [tablesApart, unusedFormatter],
    logLevel: 'warning',
    ...options,
  });
  for (const { path, text } of result.outputFiles)
    fs.writeFileSync(path, asAscii(text), { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  return result;
}

/** Bundles `main` as NAME.js, and then a small file that starts it. */
async function bundleWithStarter(name, main, options, starter, starterOptions) {
  const result = await bundle({ [name]: main }, options);
  const hash = createHash('sha256').update(result.outputFiles[0].contents).digest('hex').slice(0, 16);
  await bundle(starter, { define: { BUNDLE: JSON.stringify({ name: `${name}.js`, hash }) }, ...starterOptions });
  return result;
}

fs.rmSync('dist/compiled', { recursive: true, force: true });
for (const folder of ['dist/firmware', 'dist/serial/lib']) fs.mkdirSync(folder, { recursive: true });
const results = await Promise.all([
  // Its users see its stack traces.
  bundle({ index: 'src/index.ts' }, { minify: false }),
  bundleWithStarter(
    'commands',
    'src/cli/main.ts',
    {},
    { cli: 'src/cli/start.ts' },
    { banner: { js: '#!/usr/bin/env node' } },
  ),
  bundleWithStarter(
    'desktop',
    EXTENSION,
    { banner: { js: 'var IS_SERVER = require.main === module;' } },
    { extension: 'src/extension/hosts/desktop-start.ts' },
  ),
  bundle(
    { browser: EXTENSION },
    {
      platform: 'browser',
      target: 'es2022',
      plugins: [],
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
