import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Client } from '../support/client';
import { ROOT } from '../support/files';

const FOLDER = path.join(ROOT, 'examples', 'tutor');

const EXAMPLES: Record<string, { keys?: string; prints: RegExp; seconds?: number }> = {
  'factorial.x68': {
    keys: '0\r5\r12\r13\r\r',
    prints: /\? 0\s+1\s.*\? 5\s+120\s.*\? 12\s+479001600\s.*\? 13\s+That is too big/s,
  },
  'functions.x68': { prints: /HELLO FROM THE USER STATE/ },
  'hello.x68': { prints: /\n(Hello, world!\r\n){3}/ },
  'timer.x68': { prints: /\n12345\r/, seconds: 5 },
};

describe("TUTOR's examples", () => {
  it('are all tested', () => assert.deepEqual(fs.readdirSync(FOLDER).sort(), Object.keys(EXAMPLES)));

  for (const [program, { keys, prints, seconds }] of Object.entries(EXAMPLES)) {
    it(`${program} runs to its end`, async () => {
      const client = await new Client(FOLDER).launch({ program });
      if (keys) await client.type(keys);
      assert.equal((await client.stopped()).description, 'Program ended');
      assert.match(client.console, prints);
      assert.equal(client.log, '');
      const cycles = Number((await client.variables('Cycles')).values.Total.replace(/\D/g, ''));
      if (seconds) assert.equal(Math.round(cycles / 4e4), seconds * 100);
    });
  }
});
