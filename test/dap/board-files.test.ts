import assert from 'node:assert/strict';
import { boardText, MOVED_TUTOR, shippedBoard, SMALL_6800 } from '../support/board-files';
import { debug, debugToStop } from '../support/client';

const ASSIST09 = `
        include "assist09.inc"
        org     $1000
start   ldb     #3
again   lda     #'!             ; @loop
        swi                     ; @call
        fcb     OUTCH
        decb                    ; @next
        bne     again           ; @branch
        ldx     #ACIACS
        rts                     ; @end
`;
const MIKBUG = `
        include "mikbug.inc"
        org     $1000
start   ldab    #3
again   ldaa    #'!             ; @loop
        jsr     OUTEEE          ; @call
        decb                    ; @next
        bne     again
        ldx     #ACIACS
        rts                     ; @end
`;
const TUTOR = `
        include "tutor.inc"
        org     $1000
start   moveq   #3,d3
again   moveq   #'!',d0         ; @loop
        move.b  #OUTCH,d7
        trap    #14             ; @call
        subq    #1,d3           ; @next
        bne     again
        lea     ACIA1,a1
        rts                     ; @end
`;

const on = (board: object) => ({ board: 'My Board.mon68.json', files: { 'My Board.mon68.json': boardText(board) } });

describe("our monitors on a board file's map", () => {
  for (const [name, board, source, count, pointer, acia, go] of [
    ['Searle', shippedBoard('searle-6809'), ASSIST09, 'B', 'X', 0xa000, 'G\r'],
    ['MECB', shippedBoard('mecb-6809'), ASSIST09, 'B', 'X', 0xc008, 'G\r'],
    ['a small 6800', SMALL_6800, MIKBUG, 'B', 'X', 0xfcf4, 'G'],
    ['TS2', shippedBoard('ts2'), TUTOR, 'D3', 'A1', 0x10040, 'GO\r'],
    ['a 68000 with its ROM high', MOVED_TUTOR, TUTOR, 'D3', 'A1', 0x300008, 'GO\r'],
  ] as const) {
    it(`share one program with the editor on ${name}`, async () => {
      const client = await debugToStop(source, { ...on(board), breakpoints: ['call'] });
      assert.equal(client.firstStop.line, client.line('call'));
      await client.goTo('stepIn', 'next');
      await client.goTo('continue', 'call');
      assert.equal(await client.number(count), 2);

      await client.type(go);
      assert.equal((await client.stopped()).line, client.line('call'));
      assert.equal(await client.number(count), 1);

      assert.equal((await client.goTo('continue', 'end')).reason, 'end');
      assert.equal(await client.number(pointer), acia);
      assert.equal(client.console.match(/!/g)!.length, 3);
      assert.equal(client.log, '');
    });
  }

  it('say why ASSIST09 cannot trace with no timer, and touch no RAM in its place', async () => {
    const client = await debugToStop(ASSIST09, { ...on(shippedBoard('searle-6809')), breakpoints: ['next'] });
    for (const command of ['T 2\r', '.']) await client.command(command, /TRACE NEEDS A TIMER ON NMI[^>]*>/);
    await client.command('B\r', /1006[^>]*>/);
    await client.goTo('next', 'branch');
    await client.goTo('next', 'loop');
    assert.deepEqual([...(await client.memory(0, 8))], new Array(8).fill(0));
  });

  it("move the editor with ASSIST09's trace where a timer drives NMI", async () => {
    const client = await debugToStop(ASSIST09, { ...on(shippedBoard('mecb-6809')), breakpoints: ['next'] });
    await client.type('.');
    assert.equal((await client.stopped()).line, client.line('branch'));
  });

  it('show their own source, built for the map', async () => {
    const client = await debugToStop(ASSIST09, {
      ...on(shippedBoard('searle-6809')),
      breakpoints: ['call'],
      stepIntoMonitor: true,
    });
    const { frames } = await client.go('stepIn', { granularity: 'instruction' });
    const { content } = await client.request('source', {
      source: frames[0].source,
      sourceReference: frames[0].source.sourceReference,
    });
    assert.match(content.split('\n')[frames[0].line - 1], /^swiJump/);
  });

  it("stop TUTOR's wait for a key with Break", async () => {
    const client = await debug(' org $1000\n move.b #247,d7\n trap #14\n rts\n', on(MOVED_TUTOR));
    await client.idle();
    await client.request('mon68/press', { button: 'break' });
    assert.match((await client.stopped()).description, /Break/);
  });
});

describe("a board file's own parts", () => {
  const ROM = `
        org     $F000
reset   lds     #$1000
        lda     #3
        sta     $A000
        lda     #$15
        sta     $A000           ; @ready
        bra     *
        org     $FFFE
        fdb     reset
`;
  const bare = {
    ...shippedBoard('searle-6809'),
    monitor: undefined,
  };

  it('take a program into an empty ROM socket, and start it from reset', async () => {
    const client = await debugToStop(ROM, { ...on(bare), breakpoints: ['ready'] });
    assert.equal(await client.number('S'), 0x1000);
  });

  it("stop at a breakpoint in a ROM's source", async () => {
    const memory = [bare.memory[0], { ...bare.memory[1], file: 'main.asm' }];
    const client = await debugToStop(ROM, { ...on({ ...bare, memory }), program: undefined, breakpoints: ['ready'] });
    assert.equal(client.firstStop.line, client.line('ready'));
  });

  for (const wiring of [{ output1: 'nmi' }, { interrupt: 'nmi' }]) {
    it(`do not end a masked loop that a timer's NMI will wake: ${JSON.stringify(wiring)}`, async () => {
      const source = `
        org     $F000
reset   lds     #$1000
        ldd     #$4000
        std     $8002
        lda     #1
        sta     $8001
        lda     #$C2
        sta     $8000
        bra     *
tick    nop                     ; @tick
        org     $FFFC
        fdb     tick,reset
`;
      const board = { ...bare, devices: [{ chip: 'mc6840', start: '$8000', ...wiring }] };
      const client = await debugToStop(source, { ...on(board), breakpoints: ['tick'] });
      assert.equal(client.firstStop.line, client.line('tick'));
    });
  }

  it("take an MC68230's timer interrupt through its vector", async () => {
    const source = `
        include "tutor.inc"
        org     $1000
        move.l  #tick,64*4
        move.b  #64,TIVR
        lea     CPR,a0
        move.l  #100,d0
        movep.l d0,0(a0)
        move.b  #$A1,TCR
        stop    #$2000
tick    move.w  sr,d1
        nop                     ; @tick
`;
    const devices = [...MOVED_TUTOR.devices, { chip: 'mc68230', start: '$400001', timerInterrupt: 'level4' }];
    const client = await debugToStop(source, { ...on({ ...MOVED_TUTOR, devices }), breakpoints: ['tick'] });
    assert.equal((await client.number('D1')) & 0x700, 0x400);
  });
});
