import fc from 'fast-check';
import { qasarDisk } from '../boards/qasar-terminal';
import { fuzzOptions } from '../fuzz';
import { Client, closeClients } from '../support/client';
import { folderWith } from '../support/files';
import { survive } from '../support/soak';

const DISK = qasarDisk();
const byte = fc.nat(255);
/** Bytes alone seldom reach the ROM or a device, so these are mixed from statements that both processors have. */
const statement = fc.oneof(
  byte.map((value) => `ldaa #${value}`),
  byte.map((value) => `fcb ${value}`),
  fc.nat(0x3f).map((code) => `swi\n fcb ${code}`),
  fc.constantFrom('ldx #$2000', 'ldx #$3000', 'stx P1STRT', 'cli', 'wai', 'rts', 'bra start', 'jmp STARV', 'jmp $F800'),
  fc.constantFrom('IPCNV', 'OPCHV', 'OP4HV', 'PRNSV', 'STENV', '$F806', '$F822', '$F825').map((to) => `jsr ${to}`),
  fc.constantFrom('P1TRIG', 'UTIMER', 'TICKIE', 'P1PICU', 'P2PICU', 'P1REQ', 'P2REQ').map((to) => `staa ${to}`),
  fc.tuple(fc.constantFrom(0xfcc0, 0xfce0, 0xfe00, 0xff80), fc.nat(31)).map(([base, at]) => `staa ${base + at}`),
);
const statements = fc.array(statement, { minLength: 1, maxLength: 20 });

const keys = fc.oneof(
  fc.string({ unit: fc.constantFrom(...'ABCDFGHLMOPSX0123/\\^@<>.,;$\r\r\n\x18\x1b\x7f\x03'), maxLength: 12 }),
  fc.constantFrom(';P', 'M\r', '2000;G', '3000;G', '2002;B', '3002;B', ';D', 'FE01\\3000\rFE00/1\r', '$S0\r', '$P0\r'),
);
const BUTTONS = ['abort', 'abort', 'reset', 'restart p1', 'restart p2', 'halt p1', 'halt p2', 'run p1', 'run p2'];
const MOVES = ['continue', 'continue', 'next', 'stepIn', 'stepOut', 'stepBack', 'reverseContinue', 'pause'];
const actions = fc.array(
  fc.oneof(
    { weight: 3, arbitrary: keys.map((text) => ['mon68/input', { text }]) },
    { weight: 4, arbitrary: fc.tuple(fc.constantFrom(...MOVES), fc.record({ threadId: fc.constantFrom(1, 2) })) },
    { weight: 2, arbitrary: fc.constantFrom(...BUTTONS).map((button) => ['mon68/press', { button }]) },
    fc.record({ x: fc.nat(511), y: byte }).map((hit) => ['mon68/lightPen', hit]),
  ),
  { maxLength: 30, size: 'max' },
);
const launches = fc.record(
  {
    display: fc.constantFrom('terminal', 'text', 'graphics'),
    otherProgram: fc.constant('other.asm'),
    stopOnEntry: fc.boolean(),
    disks: fc.constant(['a.dsk']),
  },
  { requiredKeys: [] },
);

describe('the QASAR holds up', () => {
  for (const [board, cpu] of [
    ['qasar', '6809'],
    ['qasar', '6800'],
    ['qasar6800', '6800'],
  ]) {
    it(`with random programs in both threads, keys and the front panel, on the ${cpu} of ${board}`, async function () {
      this.timeout(0);
      const source = (origin, lines) => ` include "${board}.inc"\n org ${origin}\nstart nop\n ${lines.join('\n ')}\n`;
      const property = fc.asyncProperty(
        statements,
        statements,
        launches,
        actions,
        async (main, other, launch, steps) => {
          const files = { 'main.asm': source('$2000', main), 'other.asm': source('$3000', other), 'a.dsk': DISK };
          const client = await new Client(folderWith(files)).launch({ board, cpu, program: 'main.asm', ...launch });
          await survive(client, steps);
          closeClients();
        },
      );
      await fc.assert(property, { ...fuzzOptions(6), endOnFailure: true });
    });
  }
});
