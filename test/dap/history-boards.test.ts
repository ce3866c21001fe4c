import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { qasarDisk } from '../boards/qasar-terminal';
import { fuzzOptions } from '../fuzz';
import { type Client, closeClients, debug, debugToStop } from '../support/client';
import { timerRoutines } from '../support/programs';

/** The state of every thread, and every chip's registers. */
async function everything(client: Client) {
  const rows = async (variablesReference: number): Promise<unknown[]> => {
    const { variables } = await client.request('variables', { variablesReference });
    return Promise.all(
      variables.map(async (row) => [
        row.name,
        row.value,
        row.variablesReference && (await rows(row.variablesReference)),
      ]),
    );
  };
  const shown = client.threadId;
  const states = [];
  for (const { id } of (await client.request('threads')).threads) {
    client.threadId = id;
    states.push(await client.state(), await rows((await client.variables('Devices')).reference));
  }
  client.threadId = shown;
  return states;
}

/** Each takes keys by interrupt and echoes them, while its main loop counts. */
const ECHOES = {
  bare6809: `
        org     $1000
start   lds     #$0F00
        lda     #$95
        sta     $A000
        andcc   #$EF
loop    bsr     count
        bra     loop
count   inc     $20
        rts
key     lda     $A001           ; @key
        sta     $A001
        rti
        org     $FFF8
        fdb     key,0,0,start`,
  bare6800: `
        org     $1000
start   lds     #$0F00
        ldaa    #$95
        staa    $A000
        cli
loop    bsr     count
        bra     loop
count   inc     $20
        rts
key     ldaa    $A001           ; @key
        staa    $A001
        rti
        org     $FFF8
        fdb     key,0,0,start`,
  bare68000: `
        org     0
        dc.l    $0F00,start
        org     $74
        dc.l    key
        org     $1000
start   move.b  #$95,$A000
        move.w  #$2000,sr
loop    bsr     count
        bra     loop
count   addq.l  #1,$800
        rts
key     move.b  $A001,d0        ; @key
        move.b  d0,$A001
        rte`,
};

describe('going back on each kind of board', () => {
  for (const [board, source] of Object.entries(ECHOES)) {
    it(`replays keys that came by interrupt on ${board}, and profiles their handler`, async () => {
      const client = await debug(source, { board, acia: '$A000', breakpoints: ['key'], profile: true });
      const states = [];
      for (const key of 'abc') {
        if (states.length > 0) await client.request('continue', { threadId: 1 });
        await client.type(key);
        await client.stopped();
        states.push([await everything(client), await client.request('mon68/profile')]);
      }
      assert.equal(states[2][1].routines.find(({ name }) => name === 'key').calls, 3);
      for (const [command, index] of [
        ['reverseContinue', 1],
        ['reverseContinue', 0],
        ['continue', 1],
        ['continue', 2],
      ] as const) {
        await client.goTo(command, 'key');
        assert.deepEqual([await everything(client), await client.request('mon68/profile')], states[index]);
      }
      assert.equal(client.console, 'ab');
      await client.setBreakpoints();
      assert.match((await client.go('reverseContinue')).description, /as far back as the history goes/);
    });
  }

  const RETRACED = {
    "ASSIST09's timer": [` org $1000\n bsr startTimer\nloop inca ; @loop\n bra loop\n${timerRoutines(150)}`, {}],
    'both QASAR processors': [
      ' org $2000\nloop inc $4000 ; @loop\n adda $4001\n bra loop\n',
      {
        board: 'qasar',
        cpu: '6800',
        files: { 'other.asm': ' org $3000\nloop bsr work\n bra loop\nwork adda $4000\n staa $4001\n rts\n' },
        otherProgram: 'other.asm',
      },
    ],
  } as const;
  for (const [title, [source, launch]] of Object.entries(RETRACED)) {
    it(`restores ${title} at each step back`, async () => {
      const property = fc.asyncProperty(fc.integer({ min: 1, max: 200 }), async (hits) => {
        const client = await debugToStop(source, {
          ...launch,
          breakpoints: [{ at: 'loop', hitCondition: String(hits) }],
        });
        await client.setBreakpoints();
        const states = [];
        // Continuing to a breakpoint leaves no trail of steps to retrace, so the past has to be searched.
        for (let step = 0; step < 12; step++) {
          states.push(await everything(client));
          await client.go('next');
        }
        await client.setBreakpoints('loop');
        await client.go('continue');
        await client.setBreakpoints();
        const cyclesOf = (state) => Number(state.at(-2).cycles.replace(/\D/g, ''));
        let state = await everything(client);
        for (const expected of states.reverse()) {
          for (let back = 0; back < 6 && cyclesOf(state) > cyclesOf(expected); back++) {
            await client.go('stepBack');
            state = await everything(client);
          }
          assert.deepEqual(state, expected);
        }
        closeClients();
      });
      await fc.assert(property, fuzzOptions(4));
    });
  }

  it("takes back a write to the QASAR's disk, which its other processor made", async () => {
    const source = `
        include "qasar6800.inc"
        org     $1000
        ldx     #0
        stx     0
        stx     2
        inx
        stx     3
        ldx     #$1000
        stx     6
        jsr     WRITSC          ; @write
        rts                     ; @written`;
    const before = Buffer.from(qasarDisk());
    const client = await debugToStop(source, {
      board: 'qasar',
      cpu: '6800',
      files: { 'a.dsk': before },
      disks: [{ path: 'a.dsk', drive: 1, writable: true }],
      breakpoints: ['write', 'written'],
    });
    const read = () => fs.readFileSync(path.join(client.folder, 'a.dsk'));
    await client.evaluate('[0] = 1');
    await client.goTo('continue', 'written');
    await client.until(() => !read().equals(before), 'the image to be saved');
    const after = read();
    await client.goTo('reverseContinue', 'write');
    await client.until(() => read().equals(before), 'the image to be as it was');
    await client.goTo('continue', 'written');
    await client.until(() => read().equals(after), 'the image to be written again');
  });
});
