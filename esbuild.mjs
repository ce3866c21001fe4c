import fs from 'node:fs';
import { build } from 'esbuild';

const SERIAL = 'node_modules/@serialport/bindings-cpp';

const common = {
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  external: ['vscode'],
  // Its main build loads its own parts in a way that cannot be bundled.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  logLevel: 'warning',
};

// The library looks for its native code in the folder above its own.
const isForDesktop = (path) => !path.includes('android');
fs.cpSync(`${SERIAL}/prebuilds`, 'dist/serial/prebuilds', { recursive: true, force: false, filter: isForDesktop });

await Promise.all([
  build({ ...common, entryPoints: { 'serial/lib/index': `${SERIAL}/dist/index.js` } }),
  build({ ...common, entryPoints: { index: 'src/index.ts', extension: 'src/extension/activate.ts' } }),
  build({ ...common, entryPoints: { cli: 'src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } }),
]);
