import assert from 'node:assert/strict';
import type { Client } from './client';

export const breathe = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Sends the requests, whether they make sense or not. The adapter must not fail, and Pause must then answer. */
export async function survive(client: Client, requests) {
  for (const [command, args] of requests) {
    const { message = '' } = await client.send(command, args);
    assert.doesNotMatch(message, /undefined|null|not a function/, 'a refusal that is really a crash');
    await breathe(2);
  }
  const { session } = client.adapter;
  // What was typed may set the program going again.
  for (let tries = 0; session.run && !session.run.stop; tries++) {
    assert.ok(tries < 500, 'Pause did not answer');
    await client.request('pause', { threadId: 1 });
    await breathe(10);
  }
  if (session.run) assert.ok((await client.frames()).length > 0);
  assert.doesNotMatch(client.log, /Mon68 failed/);
}
