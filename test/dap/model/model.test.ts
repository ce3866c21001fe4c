// Random programs meet random requests, monitor commands and moves through history, on every board.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { boards } from '../../../src/boards/boards';
import { fuzzOptions } from '../../fuzz';
import { closeClients, debugToStop, type Client } from '../../support/client';
import { Model, traceOf } from './oracle';
import { FORMS, programs, sourceOf, type Fittings } from './programs';

interface Subject extends Fittings {
  launch?: { acia?: number };
  /** Monitor commands: one that only looks, one that goes on, and one that traces an instruction. */
  look?: string;
  go?: string;
  trace?: string;
}

/** A serial chip's transmit interrupt comes as soon as it is enabled, and the handler turns it off again. */
const on6809 = (acia: string, vector: string) => ({
  cpu: '6809',
  setUp: `lda #3 | sta ${acia} | lda #$15 | sta ${acia} | ldx #tick | stx ${vector}`,
  wait: `orcc #$10 | lda #$35 | sta ${acia} | cwai #$EF {wait}`,
  handler: `tick: lda #$15 | sta ${acia} | rti`,
});
const on6800 = (acia: string, vector: string) => ({
  cpu: '6800',
  setUp: `ldaa #$15 | staa ${acia} | ldx #tick | stx ${vector}`,
  wait: `sei | ldaa #$35 | staa ${acia} | cli | nop | nop`,
  handler: `tick: ldaa #$15 | staa ${acia} | rti`,
});
const on68000 = (acia: string, vector: string) => ({
  cpu: '68000',
  setUp: `move.b #3,${acia} | move.b #$15,${acia} | move.l #tick,${vector}`,
  wait: `move #$2700,sr | move.b #$35,${acia} | stop #$2000 {wait}`,
  handler: `tick: move.b #$15,${acia} | rte`,
});
const sbugService = "lda #'. | jsr [$F80A] {service}";

const SUBJECTS: Record<string, Subject> = {
  assist09: {
    cpu: '6809',
    setUp: 'ldx #tick | lda #12 | swi {service} | fcb 9 | ldd #249 | std $E004 | lda #$43 | sta $E001 | andcc #$EF',
    wait: 'cwai #$EF {wait}',
    service: "lda #'. | swi {service} | fcb 1",
    handler: 'tick: lda $E001 | ldd $E004 | rti',
    look: 'B\r',
    go: 'G\r',
  },
  gmxbug09: { ...on6809('$E000', '$DFC8'), service: sbugService, look: 'R\r', go: 'G\r' },
  ptmon69: { ...on6809('$E000', '$DFC8'), service: sbugService, look: 'R', go: 'G' },
  mikbug: { ...on6800('$8004', '$A000'), service: "ldaa #'. | jsr $E1D1 {service}", look: 'R', go: 'G' },
  qasar: { cpu: '6809', look: '$B\r', go: ';P' },
  qasar6800: { cpu: '6800', look: '$B\r', go: ';P' },
  tutor: { ...on68000('$10041', '$78'), look: 'DF\r', go: 'GO\r', trace: 'TR\r' },
  bare6809: { ...on6809('$A000', '$FFF8'), launch: { acia: 0xa000 } },
  bare6800: { ...on6800('$A000', '$FFF8'), launch: { acia: 0xa000 } },
  bare68000: { ...on68000('$C00001', '$74'), launch: { acia: 0xc00001 } },
  easy68k: { cpu: '68000', service: 'moveq #6,d0 | trap #15 {service}' },
};

const FORWARD = ['continue', 'next', 'next', 'stepIn', 'stepIn', 'stepOut'] as const;
const moves = fc.array(
  fc.oneof(
    { weight: 8, arbitrary: fc.constantFrom(...FORWARD) },
    { weight: 3, arbitrary: fc.constantFrom('stepBack', 'reverseContinue') },
    { weight: 3, arbitrary: fc.constantFrom('look', 'go', 'trace') },
    fc.constantFrom('watch', 'edit'),
    { weight: 2, arbitrary: fc.array(fc.tuple(fc.nat(), fc.boolean()), { maxLength: 6 }) },
  ),
  { minLength: 10, maxLength: 40 },
);

/** Makes one move in the debugger and in the model. Returns the stop, if the move leads to one. */
async function play(client: Client, model: Model, subject: Subject, move) {
  const { tag } = model.now;
  if (Array.isArray(move)) {
    model.breakpoints = new Map(move.map(([at, isEven]) => [model.moments[at % model.moments.length].line, isEven]));
    const condition = `${FORMS[subject.cpu].registers[0]} & 1 == 0`;
    const breakpoints = [...model.breakpoints].map(([line, isEven]) => ({
      line,
      condition: isEven ? condition : undefined,
    }));
    await client.request('setBreakpoints', { source: { path: client.path }, breakpoints });
  } else if (move === 'watch') {
    const { dataId } = await client.request('dataBreakpointInfo', { name: 'count' });
    model.watchesCount = !model.watchesCount;
    await client.request('setDataBreakpoints', { breakpoints: model.watchesCount ? [{ dataId }] : [] });
  } else if (move === 'edit') {
    await client.evaluate('spare = 9');
  } else if (move === 'look') {
    if (subject.look) await client.type(subject.look).then(() => client.idle());
  } else if (move === 'stepBack' || move === 'reverseContinue') {
    model[move]();
    return client.go(move);
  } else if (model.hasEnded) {
    return undefined;
  } else if (move === 'go' || move === 'trace') {
    if (!subject[move] || (move === 'trace' && (tag === 'wait' || model.index === model.moments.length - 1)))
      return undefined;
    model.forward(move === 'go' ? 'continue' : 'trace');
    await client.type(subject[move]);
    return client.stopped();
  } else {
    const isOdd = move !== 'continue' && (tag === 'odd' || tag === 'switch');
    // Step In on a wait goes into the handler, which the model does not follow.
    const request = isOdd ? 'stepIn' : move === 'stepIn' && tag === 'wait' ? 'next' : move;
    model.forward(request);
    return client.go(request);
  }
  return undefined;
}

describe('the debugger against a plain run', () => {
  it('covers every board', () => {
    assert.deepEqual(Object.keys(SUBJECTS).sort(), boards.map(({ id }) => id).sort());
  });

  for (const [board, subject] of Object.entries(SUBJECTS)) {
    it(`stops where it should, with the right registers and memory, on ${board}`, async function () {
      this.timeout(60_000 * Number(process.env.FUZZ ?? 1));
      const { cpu, launch } = subject;
      const property = fc.asyncProperty(programs(subject), moves, async (statements, chosen) => {
        const source = sourceOf(statements);
        const client = await debugToStop(source, { board, cpu, ...launch });
        const shown = async () => Promise.all(FORMS[cpu].registers.map((name) => client.number(name)));
        const { values } = await client.variables('Registers');
        const initial = Object.entries(values).map(([name, text]) => [name, parseInt(text.slice(1), 16)]);
        const model = new Model(traceOf(source, cpu, { board, ...launch }, Object.fromEntries(initial.reverse())));
        const done: string[] = [];
        for (const move of chosen) {
          const stop = await play(client, model, subject, move);
          const { line, registers, count } = model.now;
          done.push(`${Array.isArray(move) ? `break ${[...model.breakpoints].join(' ')}` : move} @${line}`);
          assert.deepEqual(
            [
              (await client.frames())[0].line,
              await shown(),
              await client.number('[count]'),
              stop ? stop.reason === 'end' : model.hasEnded,
            ],
            [line, registers, count, model.hasEnded],
            `${source}
${done.join(', ')}`,
          );
        }
        closeClients();
      });
      await fc.assert(property, fuzzOptions(8));
    });
  }
});
