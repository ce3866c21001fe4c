import assert from 'node:assert/strict';
import path from 'node:path';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { CLI } from '../support/cli';
import { folderWith } from '../support/files';

describe('mon68 dap', () => {
  it('serves a standard client on standard input and output', async () => {
    const folder = folderWith({
      'main.asm': ' org $1000\n swi\n fcb 0\n rts\n',
      // The client runs a script with no arguments.
      'serve.js': `process.argv.push('dap'); require(${JSON.stringify(CLI)});`,
    });
    const program = path.join(folder, 'main.asm');
    const client = new DebugClient(process.execPath, path.join(folder, 'serve.js'), 'mon68');
    client.defaultTimeout = 20_000;
    let printed = '';
    client.on('output', ({ body }) => (printed += body.category === 'stdout' ? body.output : ''));
    client.once('output', () => client.customRequest('mon68/input', { text: 'k' }));
    await client.start();
    try {
      await client.hitBreakpoint({ program }, { path: program, line: 4 });
      assert.match((await client.evaluateRequest({ expression: 'A' })).body.result, /^\$6B/);
      assert.match(printed, /ASSIST09/);
    } finally {
      await client.stop();
    }
  });
});
