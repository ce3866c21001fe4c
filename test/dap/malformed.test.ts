import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fuzzOptions } from '../fuzz';
import { Client, debugToStop } from '../support/client';

const SOURCE = ' org $1000\nstart lda #1 ; @first\n sta count ; @second\n rts\ncount rmb 1\n';

/** Well-formed arguments for each request that does not move the program or touch a file. */
const REQUESTS: Record<string, object> = {
  setBreakpoints: { source: { path: 'main.asm' }, breakpoints: [{ line: 2, condition: 'A', hitCondition: '2' }] },
  setFunctionBreakpoints: { breakpoints: [{ name: 'start' }] },
  setInstructionBreakpoints: { breakpoints: [{ instructionReference: '0x1000', offset: 2 }] },
  setDataBreakpoints: { breakpoints: [{ dataId: '0x1006/1', accessType: 'write' }] },
  dataBreakpointInfo: { name: 'count', variablesReference: 0, bytes: 1, asAddress: true },
  setExceptionBreakpoints: { filters: ['illegal'], filterOptions: [{ filterId: 'romWrite' }] },
  stackTrace: { threadId: 1, startFrame: 0, levels: 5 },
  scopes: { frameId: 1 },
  variables: { variablesReference: 1, start: 0, count: 5, filter: 'named' },
  setVariable: { variablesReference: 1, name: 'B', value: '1' },
  evaluate: { expression: 'A', frameId: 1, context: 'watch' },
  setExpression: { expression: 'B', value: '2', frameId: 1 },
  completions: { text: 'co', column: 3 },
  readMemory: { memoryReference: '0x1000', offset: 0, count: 4 },
  writeMemory: { memoryReference: '0x2000', offset: 0, data: 'AA==' },
  disassemble: { memoryReference: '0x1000', offset: 0, instructionOffset: -2, instructionCount: 4 },
  gotoTargets: { source: { path: 'main.asm' }, line: 2 },
  stepInTargets: { frameId: 1 },
  source: { sourceReference: 1, source: { sourceReference: 1 } },
  'mon68/inlineValues': { source: { path: 'main.asm' }, frameId: 1 },
  'mon68/speed': { speed: 'max' },
};
const ODD_VALUES = [
  undefined,
  null,
  -1,
  1.5,
  2 ** 40,
  -(2 ** 40),
  '',
  'x',
  '__proto__',
  'file://a b/%',
  true,
  [],
  [null],
  {},
];
/** The words of an accident, rather than of a check. */
const ACCIDENT = /undefined|is not a function|is not iterable|Invalid (typed )?array length|Maximum call stack|NaN/;

/** Copies of a value, each with one part replaced. */
function* damaged(value: unknown): Generator<unknown> {
  yield* ODD_VALUES;
  if (typeof value !== 'object') return;
  for (const [key, part] of Object.entries(value!)) {
    for (const odd of damaged(part)) yield Object.assign(structuredClone(value!), { [key]: odd });
  }
}

describe('malformed requests', () => {
  it('names the request or the argument that is wrong', async () => {
    const client = await debugToStop(SOURCE);
    assert.match(await client.refusal('frobnicate'), /does not know the request "frobnicate"/);
    assert.match(await client.refusal('constructor'), /does not know/);
    assert.match(await client.refusal('scopes', {}), /"frameId" must be a whole number, but is missing/);
    assert.match(
      await client.refusal('setBreakpoints', { source: { path: 'a' }, breakpoints: [{ line: 'one' }] }),
      /"breakpoints\[0\]\.line" must be a whole number/,
    );
    assert.match(await client.refusal('next', { threadId: 9 }), /no thread 9/);
    assert.match(await client.refusal('mon68/press', { button: 'turbo' }), /no turbo button/);
  });

  it('answers every request before a launch', async () => {
    const client = new Client();
    for (const [command, args] of [
      ...Object.entries(REQUESTS),
      ['next', {}],
      ['restart', {}],
      ['pause', {}],
    ] as const) {
      assert.doesNotMatch((await client.send(command, args)).message ?? '', ACCIDENT, command);
    }
  });

  for (const [command, args] of Object.entries(REQUESTS)) {
    it(`checks each argument of ${command}, and goes on`, async () => {
      const client = await debugToStop(SOURCE);
      await client.variables('Registers');
      for (const odd of damaged(args)) {
        const { message, body } = await client.send(command, odd);
        assert.doesNotMatch(JSON.stringify([message, body]).slice(0, 2000), ACCIDENT, JSON.stringify(odd));
      }
      await client.goTo('next', 'second');
    });
  }

  it('gives a result or a reason for any expression', async () => {
    const client = await debugToStop(SOURCE);
    const pieces = fc.constantFrom(
      ...'[ ] ( ) , . .w $ % \' " * / - ~ << == && = A X CC count 1 99999999999 ,s @'.split(' '),
    );
    const property = fc.asyncProperty(fc.array(pieces, { maxLength: 8 }), async (parts) => {
      const { message, body } = await client.send('evaluate', { expression: parts.join(''), context: 'repl' });
      assert.doesNotMatch(message ?? body.result, ACCIDENT);
    });
    await fc.assert(property, fuzzOptions(2000));
    assert.doesNotMatch(await client.refusal('evaluate', { expression: '['.repeat(50_000) }), ACCIDENT);
  });
});
