import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Client, debugToStop } from '../support/client';
import { folderWith } from '../support/files';

const SOURCE = ' org $1000\n lda #1\n rts\n';

describe('the adapter', () => {
  it('answers in order while a launch reads its files, and before the events of each request', async () => {
    const client = new Client(folderWith({ 'a.asm': SOURCE }));
    const config = { program: 'a.asm', coverage: 'lcov.info' };
    const commands = ['initialize', 'configurationDone', 'launch', 'threads', 'restart', 'disconnect'];
    await Promise.all(commands.map((command) => client.request(command, command === 'launch' ? config : {})));
    await client.event('terminated');
    const names = client.messages.map(({ command, event }) => command ?? event).filter((name) => name !== 'output');
    assert.deepEqual(names, [...commands.slice(0, -1), 'continued', 'disconnect', 'exited', 'terminated']);
    assert.ok(fs.existsSync(path.join(client.folder, 'lcov.info')));
  });

  it('warns of an attribute that it does not know, and takes no notice of it', async () => {
    const client = await debugToStop(SOURCE, { maxCycles: 1, type: 'mon68', preLaunchTask: 'make', __sessionId: '1' });
    assert.deepEqual(client.log.match(/no launch attribute "\w+"/g), ['no launch attribute "maxCycles"']);
    assert.equal((await client.go('continue')).reason, 'end');
  });

  it('will not capture the console to a file that the run reads', async () => {
    const client = await debugToStop(SOURCE);
    assert.match(await client.refusal('mon68/capture', { path: 'main.asm' }), /which is also the program/);
    assert.equal(fs.readFileSync(client.path, 'utf8'), SOURCE);
  });

  it('ends a capture to a file that a restarted run reads', async () => {
    const client = await debugToStop(SOURCE);
    await client.request('mon68/capture', { path: 'later.inc' });
    fs.appendFileSync(client.path, ' include "later.inc"\n');
    await client.request('restart');
    await client.stopped();
    await client.request('disconnect');
    assert.match(client.log, /The capture has ended/);
    assert.doesNotMatch(fs.readFileSync(path.join(client.folder, 'later.inc'), 'latin1'), /ASSIST/i);
  });
});
