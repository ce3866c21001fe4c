import assert from 'node:assert/strict';
import { assemble } from '../../src/assembler/assemble';
import { formatListing } from '../../src/assembler/listing';
import { writeObjectFile } from '../../src/formats/object-file';
import { Client, debug, debugToStop } from '../support/client';
import { folderWith } from '../support/files';

/** Statements are separated by "|", and a label ends with a colon. */
const source = (text) =>
  text
    .split('|')
    .map((each) => each.trim().replace(/^(?!\w+:)/, ' '))
    .join('\n') + '\n';
const VECTOR = 'org $FFFE | fdb start';

/** Each answers a key with the next letter. */
const ECHOES = {
  'an MC6850 at $A000': `org $F000 | start: lds #$100 | get: lda $A000 | lsra | bcc get | ldb $A001 | incb
    | put: lda $A000 | bita #2 | beq put | stb $A001 | bra get | ${VECTOR}`,
  'an MC6850 at $8018': `org $E000 | start: lds #$100 | ldx #$8018 | stx $10 | loop: bsr get | inca | bsr put | bra loop
    | get: ldx $10 | ldaa 0,x | asra | bcc get | ldaa 1,x | rts
    | put: ldab 0,x | asrb | asrb | bcc put | staa 1,x | rts | ${VECTOR}`,
  'an MC6850 at $C400': `org $F000 | start: lds #$100 | lda #3 | sta $C400 | lda #$95 | sta $C400 | wait: cwai #$BF | bra wait
    | firq: lda $C401 | inca | sta $C401 | rti | org $FFF6 | fdb firq | ${VECTOR}`,
  'an MC6850 at $9000': `org $8000 | start: lds #$100 | get: lda $9000 | lsra | bcc get | ldb $9001 | incb
    | put: lda $9000 | bita #2 | beq put | stb $9001 | bra get | fill $FF,$FFFE-* | fdb start`,
  'an MC6850 at $4000': `org $100 | get: lda $4000 | lsra | bcc get | ldb $4001 | incb | leay ,y
    | put: lda $4000 | bita #2 | beq put | stb $4001 | bra get`,
  'a 6551 at $D000': `org $F000 | start: lda #$0B | sta $D002 | get: lda $D001 | bita #8 | beq get | ldb $D000 | incb
    | put: lda $D001 | anda #$10 | beq put | stb $D000 | bra get | ${VECTOR}`,
  'a 6551 at $D100': `org $F000 | start: lds #$100 | lda #9 | sta $D102 | wait: cwai #$EF | bra wait
    | irq: ldb $D100 | incb | put: lda $D101 | anda #$10 | beq put | stb $D100 | rti | org $FFF8 | fdb irq | ${VECTOR}`,
  'a 16550 at $7F80': `org $F000 | start: ldy #$7F80 | lda #$83 | sta 3,y | lda #'! | sta ,y | lda #3 | sta 3,y
    | get: lda 5,y | lsra | bcc get | ldb ,y | incb | put: lda 5,y | bita #$20 | beq put | stb ,y | bra get | ${VECTOR}`,
  // Their stacks lie just below the chip, and are used between its status and its data.
  'an MC6850 at $8000': `org $F000 | start: lds #$8000 | loop: bsr ready | lda $8001 | inca | bsr put | bra loop
    | ready: lda $8000 | lsra | bcc ready | rts
    | put: pshs a | wait: lda $8000 | bita #2 | beq wait | lda ,s | sta $8001 | puls a,pc | ${VECTOR}`,
  'a 16550 at $2000': `org $F000 | start: lds #$1FFF | loop: bsr get | ldab $2000 | incb | pshb | bsr put | pulb
    | stab $2000 | bra loop | get: ldaa $2005 | anda #1 | beq get | rts
    | put: ldaa $2005 | anda #$20 | beq put | rts | ${VECTOR}`,
  'an MC6850 at $010001': `org 0 | dc.l $10000,start | start: bsr get | move.b $10003,d0 | addq.b #1,d0 | bsr put
    | move.b d0,$10003 | bra start | get: btst #0,$10001 | beq get | rts | put: btst #1,$10001 | beq put | rts`,
  'an MC68681 at $F00001': `org 0 | dc.l $1000,start | start: lea $F00001,a0 | get: btst #0,2(a0) | beq get
    | move.b 6(a0),d0 | addq.b #1,d0 | put: btst #2,2(a0) | beq put | move.b d0,6(a0) | bra get`,
  'an MC68681 at $E00001': `org $1000 | get: btst #0,$E00013 | beq get
    | move.b $E00017,d0 | addq.b #1,d0 | put: btst #2,$E00013 | beq put | move.b d0,$E00017 | bra get`,
  'an MC6850 at $C00001': `org 0 | dc.l $1000,start | start: btst #0,$C00001 | beq start
    | move.b $C00003,d0 | addq.b #1,d0 | put: btst #1,$C00001 | beq put | move.b d0,$C00003 | bra start`,
};

describe('the machine follows the program', () => {
  for (const [why, text, board, line] of [
    ['its reset vector', `org $F800 | other: nop | start: ldy #1 | bra start | ${VECTOR}`, 'bare6809', 3],
    ['its 68000 vectors', 'org 0 | dc.l $800,go | org $400 | rte | go: moveq #1,d0 | bra go', 'bare68000', 5],
    ['instructions at address 0', 'moveq #4,d0 | move.l #2,d1 | add.l d0,d0 | rts', 'bare68000', 1],
    ['data at address 0', 'dc.w 1,2,3,4 | moveq #4,d0 | rts', 'bare68000', 2],
    ["bytes outside TUTOR's RAM", 'org $40000 | moveq #4,d0 | rts', 'bare68000', 2],
    ["a stack outside TUTOR's RAM", 'org $1000 | lea $100000,sp | move.l d0,-(sp) | stop #$2700', 'bare68000', 2],
    ['an array past the end of RAM', 'org $100 | ldy #$D000 | l: clr ,y+ | cmpy #$F000 | bne l | rts', 'bare6809', 2],
    ['a bare SWI', 'org $100 | ldaa #1 | swi | sum: fcb $1A', 'mikbug', 2],
    ['calls to MIKBUG', 'org $100 | ldaa #1 | jsr $E1D1 | rts', 'mikbug', 2],
    ["QDOS's codes", 'org $2000 | ldy #0 | swi | fcb $0A | swi | fcb $1A', 'qasar', 2],
    ['a stub for NMI first', 'org $F900 | nmi: rts | reset: ldaa #2 | bra reset', 'mikbug', 3],
    ['a handler first', 'org $F900 | irq: ldaa #1 | rti | reset: ldaa #2 | bra reset', 'mikbug', 4],
  ] as const) {
    it(`runs a program with ${why} on ${board}`, async () => {
      const client = await debugToStop(source(text));
      assert.equal(client.firstStop.line, line);
      assert.match(client.log, new RegExp(`Running on ${board}, because`));
    });
  }

  for (const [why, text] of [
    ['a pointer that is still zero', 'org $1000 | suba.l a0,a0 | move.l d0,-(a0) | rts'],
    ['a forgotten "#"', 'org $1000 | move.l 100000,d0 | rts'],
    ['a loop that runs away', 'org $1000 | lea $8000,sp | lea $2000,a0 | l: clr.w (a0)+ | bra l'],
    ['services of its own', 'org $1000 | lda #14 | leax *,pcr | swi | fcb 9 | swi | fcb 12 | swi | fcb 13 | rts'],
    [
      'a flag in a variable',
      'org $1000 | l: ldy #0 | lda $2000 | bita #2 | beq s | sta $2001 | s: inc $2000 | bne l | rts',
    ],
    [
      'a table copied through one byte',
      'org $1000 | ldy #t | l: lda ,y+ | sta $2000 | bne l | rts | t: fcb 65,66,67,68,69,0',
    ],
    ["the board's own ACIA", 'org $1000 | ldy #0 | l: lda $E008 | bita #2 | beq l | stb $E009 | rts'],
  ]) {
    it(`leaves a program with ${why} on the usual board, as it is`, async () => {
      assert.doesNotMatch((await debugToStop(source(text))).log, /Running on/);
    });
  }

  const LIBRARY = { 'lib.asm': source('org $1000 | double: asla | rts') };
  for (const [what, text, line] of [
    ['a subroutine', 'org $1000 | double: asla | rts | main: lda #1 | bsr double | rts', 4],
    ['a 68000 subroutine', 'org $1000 | double: add.l d0,d0 | rts | _start: jsr double | rts', 4],
    ['an included routine that it never calls', 'include lib.asm | start: lda #1 | rts', 2],
    ['a call of "main"', 'org $1000 | lda #1 | bsr main | rts | main: rts', 2],
    ['a "begin" that it calls again', 'org $1000 | begin: lda #1 | bne main | rts | main: jsr begin', 2],
    ['a way round "main"', 'org $1000 | lda #1 | bne main | rts | main: rts', 2],
  ] as const) {
    it(`starts a source that opens with ${what} at line ${line}`, async () => {
      const client = new Client(folderWith({ ...LIBRARY, 'a.asm': source(text) }));
      await client.launch({ program: 'a.asm', stopOnEntry: true });
      assert.equal((await client.stopped()).line, line);
      assert.equal((await client.number('PC')) >= 0x1002, /subroutine|included/.test(what));
    });
  }

  const FOOTER = '*~Font name~Courier New~\n';
  for (const [what, name, text, board] of [
    ['runs off its end', 'a.X68', source('org $1000 | moveq #1,d0'), 'easy68k'],
    ['runs off its end', 'a.asm', source('org $1000 | moveq #1,d0') + FOOTER, 'easy68k'],
    ['reads past RAM', 'a.x68', source('org $1000 | move.b $50000,d0 | stop #$2700'), 'easy68k'],
    ["lies on TUTOR's ROM", 'a.x68', source('org $9000 | moveq #1,d0 | stop #$2700'), 'easy68k'],
    ["lies on TUTOR's ROM and returns", 'a.x68', source('org $9000 | moveq #1,d0 | rts'), 'bare68000'],
    ['drives a serial chip', 'a.x68', source(ECHOES['an MC68681 at $E00001']), 'tutor'],
    ['works on tutor', 'a.x68', source('org $1000 | moveq #1,d0 | stop #$2700'), undefined],
    ['returns', 'a.x68', source('org $1000 | moveq #1,d0 | rts'), undefined],
  ] as const) {
    it(`runs EASy68K's ${name} that ${what} on ${board ?? 'the usual board'}`, async () => {
      const client = new Client(folderWith({ [name]: text }));
      await client.launch({ program: name, stopOnEntry: true });
      await client.stopped();
      assert.equal(/Running on (\w+)/.exec(client.log)?.[1], board);
    });
  }

  describe('a TUTOR program with hardware of its own', () => {
    const text = (stores) => source(`${stores} | move.b $10080,d1 | move.b #228,d7 | trap #14`);
    const PIA = 'clr.b $10084 | move.b #$5A,$10080 | move.b #4,$10084';
    const stopOf = async (program, options = {}) => {
      const client = await debug(program, options);
      return { client, stop: await client.stopped() };
    };

    it('gets registers that keep what it stores, and a warning', async () => {
      const { client, stop } = await stopOf(text(PIA));
      assert.deepEqual([stop.reason, await client.number('D1')], ['end', 0x5a]);
      assert.match(client.log, /warning: This uses \$010084[^]*stand-in for its hardware at \$010080/);
    });

    it('gets a bus error on a board that was named, or for one stray address', async () => {
      assert.equal((await stopOf(text(PIA), { board: 'tutor' })).stop.reason, 'exception');
      assert.equal((await stopOf(text('clr.b $10084'))).stop.reason, 'exception');
    });
  });

  for (const statement of ['move.w -2(a0),d0', 'move.l #0,(a0)', 'clr.w 4(a0)']) {
    it(`takes no number in "${statement}" for the address of some hardware`, async () => {
      const client = await debugToStop(source(`org $1000 | rts | unused: ${statement} | rts`));
      assert.doesNotMatch(client.log, /warning/);
    });
  }

  it('moves a source with no ORG into the RAM of the monitor that it calls', async () => {
    const client = await debugToStop(source("moveq #'Y',d0 | move.b #248,d7 | trap #14 | rts"));
    assert.equal(await client.number('PC'), 0x1000);
    await client.request('continue', { threadId: 1 });
    await client.printed(/Y/);
  });

  for (const [device, text] of Object.entries(ECHOES)) {
    it(`fits ${device}`, async () => {
      const client = await debug(source(text));
      assert.ok(client.log.includes(`with ${device} fitted`), client.log);
      await client.idle();
      await client.command('HAL', /IBM$/);
    });
  }

  it("counts time with an MC68681's timer, through the vector that it is given", async () => {
    const client = await debugToStop(
      source(`org 0 | dc.l $1000,start | org 4*64 | dc.l tick | org 4*29 | dc.l tick | org $400 | start: lea $F00001,a0
        | put: btst #2,2(a0) | beq put | move.b d0,6(a0)
        | move.b #$60,8(a0) | move.b #$48,12(a0) | clr.b 14(a0) | move.b #64,24(a0) | move.b #8,10(a0)
        | move #$2000,sr | count: addq.l #1,d1 | bra count | tick: tst.b 30(a0) | rte ; @tick`),
      { breakpoints: ['tick'] },
    );
    const before = await client.number('D1');
    await client.goTo('continue', 'tick');
    // A hundredth of a second at 8 MHz, in loops of 18 cycles.
    assert.ok(Math.abs((await client.number('D1')) - before - 80_000 / 18) < 10);
  });

  it('fits an output port where a program writes its text', async () => {
    const client = await debug(
      source('org $1000 | ldy #t | l: lda ,y+ | beq e | sta $A001 | bra l | e: rts | t: fcn "Good day"'),
    );
    await client.printed(/Good day/);
  });

  it("waits at a simulator's input port, and passes a breakpoint there once for each key", async () => {
    const client = await debugToStop(
      source(`org $100 | start: lda $FF02 ; @read | inca | sta $FF00 ; @write | bra start | ${VECTOR}`),
      { breakpoints: ['read', 'write'] },
    );
    await client.request('continue', { threadId: 1 });
    await client.idle();
    await client.type('a');
    assert.equal((await client.stopped()).line, client.line('write'));
    assert.equal(await client.number('A'), 0x62);
    await client.goTo('continue', 'read');
    await client.printed(/^ab$/);
  });

  it('warns of a device instead, on a board with a monitor that was named', async () => {
    const client = await debugToStop(source(ECHOES['an MC6850 at $4000']), { board: 'assist09' });
    assert.match(client.log, /main\.asm:2:\d+: warning: This drives an MC6850 at \$4000, which assist09 does not have/);
  });

  describe('an object file', () => {
    for (const [cpu, text, expected] of [
      ['68000', "org $900 | moveq #'Y',d0 | move.b #248,d7 | trap #14 | rts", /read best as 68000 code/],
      [
        '6800',
        'org $100 | ldx #9 | l: inx | dex | dex | bne l | tab | jsr $E1D1 | jmp $E0E3',
        /read best as 6800 code/,
      ],
      ['6809', 'org $100 | tfr d,y | l: leay -1,y | bne l | swi | fcb 6 | swi | fcb 7 | rts', /read best as 6809 code/],
      ['6809', 'org $100 | clra | rts', /the 6809 is a guess/],
    ] as const) {
      it(`says ${expected.source}`, async () => {
        const { segments } = assemble(source(text), { cpu });
        const client = new Client(folderWith({ 'a.hex': writeObjectFile('ihex', segments) }));
        await client.launch({ program: 'a.hex', stopOnEntry: true });
        await client.stopped();
        assert.match(client.log, expected);
        assert.equal(await client.number('PC'), segments[0].address);
      });
    }

    for (const [what, cpu, text] of [
      [
        "a tape that leaves its start in MIKBUG's RAM",
        '6800',
        'org $40 | fcb $3F,0 | org $100 | start: ldx #9 | l: dex | bne l | jsr $E1D1 | jmp $E0E3 | org $A048 | fdb start',
      ],
      [
        'a 68000 ROM that opens with its vectors',
        '68000',
        `org $8000 | dc.l $444,start | start: lea $2000,a0 | moveq #9,d0 | l: move.l #$12345678,(a0)+ | dbra d0,l
          | move.l #$41424344,$3000 | move.l #$41424344,$3004 | stop #$2700`,
      ],
    ] as const) {
      it(`reads and starts ${what}`, async () => {
        const { segments, symbols } = assemble(source(text), { cpu });
        const client = new Client(folderWith({ 'a.hex': writeObjectFile('ihex', segments) }));
        await client.launch({ program: 'a.hex', stopOnEntry: true });
        await client.stopped();
        assert.match(client.log, new RegExp(`read best as ${cpu} code|the ${cpu} is a guess`));
        assert.equal(await client.number('PC'), symbols.find(({ name }) => name === 'start')!.value);
      });
    }
  });

  describe('a ROM', () => {
    const rom = assemble(source(`org $80 | inc <$90 | ${ECHOES['an MC6850 at $A000']}`), {
      cpu: '6809',
      fileName: 'rom.asm',
    });
    const files = { 'rom.hex': writeObjectFile('ihex', rom.segments.slice(1)), 'rom.lst': formatListing(rom) };

    it('has its serial chip found, and its listing is not stale for having more', async () => {
      const client = new Client(folderWith(files));
      await client.launch({ board: 'bare6809', roms: { $F000: 'rom.hex' } });
      await client.command('HAL', /IBM/);
      assert.doesNotMatch(client.log, /stale/);
    });

    it('stays where its records say, if they do not count from 0', async () => {
      const client = new Client(folderWith(files));
      await client.launch({ board: 'bare6809', roms: { $F800: 'rom.hex' }, stopOnEntry: true });
      await client.stopped();
      assert.equal(await client.number('PC'), 0xf000);
    });

    it('may be an image that counts from 0, beside a listing that we cannot read', async () => {
      const image = new Uint8Array(0x10000);
      for (const { address, bytes } of rom.segments.slice(1)) image.set(bytes, address);
      const listing = '68K GAS  rom.s \t\t\tpage 1\n\n 1000 2000 4E71      \tnop\n';
      const client = new Client(folderWith({ 'rom.bin': image, 'rom.lst': listing }));
      await client.launch({ board: 'bare6809', roms: { $F000: 'rom.bin' } });
      await client.command('HAL', /IBM/);
      assert.match(client.log, /This is not a listing from/);
      assert.doesNotMatch(client.log, /stale/);
    });

    it('is started at "entry"', async () => {
      const client = new Client(folderWith(files));
      await client.launch({ board: 'bare6809', roms: { $F000: 'rom.hex' }, entry: 'put', stopOnEntry: true });
      await client.stopped();
      assert.equal(await client.number('PC'), rom.symbols.find(({ name }) => name === 'put')!.value);
    });
  });
});
