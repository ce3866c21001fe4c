import assert from 'node:assert/strict';
import v8 from 'node:v8';
import vm from 'node:vm';
import fc from 'fast-check';
import { boards } from '../../src/boards/boards';
import { fuzzOptions } from '../fuzz';
import { Client, closeClients, debug } from '../support/client';
import { folderWith } from '../support/files';
import { breathe, survive } from '../support/soak';

async function memoryInUse() {
  v8.setFlagsFromString('--expose-gc');
  for (let round = 0; round < 3; round++) {
    vm.runInNewContext('gc')();
    await breathe(10);
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

describe('holding up', () => {
  it('leaves no timer and no memory behind after 200 launches', async () => {
    const timers = () => process.getActiveResourcesInfo().filter((kind) => /Timeout|Immediate/.test(kind)).length;
    const launchAndStop = async (count: number) => {
      for (let index = 0; index < count; index++) {
        const client = await debug(' org $1000\nloop leax 1,x\n bra loop\n', { speed: 'real' });
        await client.printed(/>/);
        await client.request('disconnect');
        closeClients();
      }
    };
    await launchAndStop(20);
    const [memory, timersBefore] = [await memoryInUse(), timers()];
    await launchAndStop(200);
    // One machine alone is more than 128 KB.
    assert.ok((await memoryInUse()) - memory < 200 * 20_000);
    assert.equal(timers(), timersBefore);
  });

  const keys = fc.string({ unit: fc.constantFrom(...'BDGLMPRTUX0123F ./;$-\r\r\r\n\x18\x1b\x7f\x03'), maxLength: 12 });
  const actions = fc.array(
    fc.oneof(
      keys.map((text) => ['mon68/input', { text }] as const),
      fc.constantFrom('abort', 'reset').map((button) => ['mon68/press', { button }] as const),
      fc
        .constantFrom('continue', 'continue', 'next', 'stepIn', 'stepOut', 'stepBack', 'reverseContinue', 'pause')
        .map((command) => [command, { threadId: 1 }] as const),
    ),
    { maxLength: 30, size: 'max' },
  );

  for (const { id } of boards) {
    it(`survives random programs, keys and commands on ${id}, and Pause answers`, async function () {
      this.timeout(0);
      const programs = fc.uint8Array({ minLength: 64, maxLength: 64 });
      const property = fc.asyncProperty(programs, fc.boolean(), actions, async (bytes, stopsAtFaults, steps) => {
        const client = new Client(folderWith({ 'random.bin': bytes }));
        await client.launch({ board: id, program: 'random.bin', loadAddress: 0x2000 }, async () => {
          if (!stopsAtFaults) await client.request('setExceptionBreakpoints', { filters: [] });
        });
        await survive(client, steps);
        closeClients();
      });
      await fc.assert(property, { ...fuzzOptions(8), endOnFailure: true });
    });
  }
});
