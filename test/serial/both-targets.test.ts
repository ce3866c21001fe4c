// The same random program and requests go to the emulator and to a board behind a socket.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { FORMS, programs, sourceOf } from '../dap/model/programs';
import { fuzzOptions } from '../fuzz';
import { debugToStop, type Client } from '../support/client';
import { closeAll, stoppedOn, type Name } from './support';

const TABLE_SERVICE = "lda #'. | jsr [$F80A] {service}";
const FITTINGS: Record<Name, { cpu: string; service?: string }> = {
  assist09: { cpu: '6809', service: "lda #'. | swi {service} | fcb 1" },
  ptmon69: { cpu: '6809', service: TABLE_SERVICE },
  gmxbug09: { cpu: '6809', service: TABLE_SERVICE },
  tutor: { cpu: '68000' },
};
/** A real board records no calls, so it can only step into those that never come back in the usual way. */
const TRICKS = /outer|yield|take/;

async function seenBy(client: Client, command: string, names: string[]) {
  const { reason, line } = await client.go(command);
  const { values } = await client.variables('Registers');
  const registers = names.map((name) => values[name.toUpperCase()]);
  return { reason, line, registers, count: await client.number('[count]') };
}

describe('the emulator and a real board', () => {
  for (const [board, fittings] of Object.entries(FITTINGS)) {
    it(`give the same stops and registers under ${board}'s monitor`, async function () {
      this.timeout(0);
      const { registers } = FORMS[fittings.cpu];
      const clear =
        fittings.cpu === '6809'
          ? 'ldd #0 | tfr d,y | tfr d,u'
          : 'moveq #0,d0 | moveq #0,d1 | moveq #0,d3 | move.l d0,a0';
      const commands = fc.array(fc.constantFrom('stepIn', 'stepIn', 'next', 'stepOut', 'continue'), {
        minLength: 8,
        maxLength: 8,
      });
      const places = fc.array(fc.nat(), { minLength: 3, maxLength: 3 });
      const property = fc.asyncProperty(
        programs({ ...fittings, setUp: `${clear} | ready: nop` }),
        places,
        commands,
        async (statements, picks, wanted) => {
          const source = sourceOf(statements);
          const first = statements.indexOf('ready: nop') + 1;
          const last = statements.findIndex((each) => each.startsWith('take:'));
          const breakpoints = [first, ...picks.map((pick) => first + (pick % (last - first)))].map((line) => ({
            line,
          }));
          const configure = (client: Client) =>
            client.request('setBreakpoints', { source: { path: client.path }, breakpoints });
          const options = { board, configure, stopOnEntry: false };
          const [emulated, real] = await Promise.all([
            debugToStop(source, options),
            stoppedOn(board as Name, options, source),
          ]);
          let line = first;
          for (const each of wanted) {
            const frames = await emulated.frames();
            const isTrick =
              [statements[line - 1], ...frames.map(({ name }) => name)].some((text) => TRICKS.test(text)) ||
              /here/.test(statements[line - 1]);
            const command = isTrick && each !== 'continue' ? 'stepIn' : each;
            const expected = await seenBy(emulated, command, registers);
            assert.deepEqual(
              await seenBy(real, command, registers),
              expected,
              `${command} from line ${line} of\n${source}`,
            );
            if (expected.reason === 'end') break;
            ({ line } = expected);
          }
        },
      );
      await fc.assert(property.afterEach(closeAll), { ...fuzzOptions(2), endOnFailure: true });
    });
  }
});
