import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Client } from '../support/client';
import { ROOT } from '../support/files';

const EXAMPLES = path.join(ROOT, 'examples');

/** For each example, what it prints, in turn with what is then typed. */
const SCRIPTS: Record<string, (RegExp | string)[]> = {
  'assist09/hello.asm': [/(Hello, world!\s+){3}PC-/],
  'assist09/keyboard.asm': [/then Return: $/, 'stressed\r', /that is: desserts\s/],
  'assist09/timer.asm': [/01 02 03 04 05 \s/],
  'assist09/command.asm': [/COUNT\.\s+>$/, 'HELLO\r', /your own command\.\s+>$/, 'COUNT\r', /01 \s+>$/],
  'gmxbug09/hello.asm': [/(Hello from the Gimix!\s+){3}GMX:$/],
  'gmxbug09/adder.asm': [/Number:/, '12ff\r1\r\x1b', /Total: 1300\s/],
  'gmxbug09/printer.asm': [/Printed\./],
  'gmxbug09/video.asm': [/Return to end\./, 'x\r'],
  'mikbug/hello.asm': [/number 01 \s.*number 02 \s.*number 03 \s+D4 00 03 /s],
  'ptmon69/hello.asm': [/number 0001\s.*number 0002\s+.*number 0003\s+>$/s],
  'ptmon69/peek.asm': [/Address: $/, '1000\r', /1000 holds 8E10 \s+Address: \s+>$/],
  'qasar/hello.asm': [/Your name\? $/, 'Kim\r', /Hello, Kim\s+\*$/],
  'qasar/squares.asm': [/0001 0004 0009 0010 0019 0024 0031 0040 /],
  'qasar6800/welcome.asm': [/(Welcome to the QASAR\s+){3}:$/],
  'qasar6800/trigger.asm': [/The total is \$88 \s+:$/],
};
/** The first is run by squares.asm, and the second with the screens. */
const PARTS = ['qasar/multiplier.asm', 'qasar/light-pen.asm'];

describe('the examples for the 8-bit boards', () => {
  for (const [name, script] of Object.entries(SCRIPTS)) {
    it(`runs ${name}`, async () => {
      const client = await new Client().launch({ program: path.join(EXAMPLES, name) });
      for (const step of script) await (typeof step === 'string' ? client.type(step) : client.printed(step));
      assert.equal((await client.stopped()).reason, 'end');
      assert.equal(client.log, name.endsWith('printer.asm') ? 'ABCDEFGHIJKLMNOPQRSTUVWXYZ\r\n' : '');
    });
  }

  it('leaves none out', () => {
    const folders = new Set(Object.keys(SCRIPTS).map(path.dirname));
    const found = [...folders].flatMap((folder) =>
      fs.readdirSync(path.join(EXAMPLES, folder)).map((name) => `${folder}/${name}`),
    );
    assert.deepEqual(found.filter((name) => name.endsWith('.asm')).sort(), [...Object.keys(SCRIPTS), ...PARTS].sort());
  });
});
