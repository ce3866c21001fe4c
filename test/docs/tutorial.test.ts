import assert from 'node:assert/strict';
import { debug } from '../support/client';
import { tutorialPrograms } from '../support/docs';

describe('the tutorial', () => {
  const { first, faulty, mended } = tutorialPrograms();

  it('adds 5 and 7, and steps back over the sum', async () => {
    const client = await debug(first, {
      configure: (client) =>
        client.request('setBreakpoints', { source: { path: client.path }, breakpoints: [{ line: 3 }] }),
    });
    await client.stopped();
    const values = [await client.number('A')];
    for (const step of ['next', 'stepBack']) {
      await client.go(step);
      values.push(await client.number('A'));
    }
    assert.deepEqual(values, [5, 12, 5]);
  });

  it('goes back from the wrong output to the line that caused it', async () => {
    const client = await debug(faulty);
    const { frame } = await client.stopped();
    assert.match(client.console, /\b00 /);
    const { dataId } = await client.request('dataBreakpointInfo', { name: 'lives', frameId: frame.id });
    await client.request('setDataBreakpoints', { breakpoints: [{ dataId, accessType: 'write' }] });
    await client.go('reverseContinue');
    assert.equal((await client.go('stepBack')).line, 11);
    assert.deepEqual([await client.number('[lives]'), await client.number('B')], [3, 4]);
  });

  it('clears every score and keeps the lives, once it is mended', async () => {
    const client = await debug(mended);
    assert.equal((await client.stopped()).reason, 'end');
    assert.match(client.console, /\b03 /);
    assert.deepEqual([...(await client.memory(await client.number('scores+0'), 5))], [0, 0, 0, 0, 3]);
  });
});
