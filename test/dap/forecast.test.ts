import assert from 'node:assert/strict';
import { debugToStop } from '../support/client';

/** Each line's comment is how its inline text must begin or end. */
const PROGRAMS = {
  assist09: `
        ldx     #data
        ldb     #-1
        lda     b,x     ; [$1FFF] = $00
        ldd     ,x++    ; [$2000 data] = $2002
        ldy     [,--x]  ; [$2002 data+2] = $4142
        leau    3,x     ; → $2003 data+3
        lda     data+3,pcr ; [$2003 data+3] = $42
        tfr     y,d
        tfr     a,dp
        sta     <$10    ; [$4110] = $00
        beq     next    ; will not branch
next    lbne    last    ; will branch
last    rts
        org     $2000
data    fcb     $20,2,$41,$42`,
  mikbug: `
        ldx     #data
        ldaa    1,x     ; [$2001 data+1] = $80
        stx     $40     ; [$0040] = $0000
        tsta
        bpl     next    ; will not branch
next    bmi     last    ; will branch
last    rts
        org     $2000
data    fcb     1,$80`,
  tutor: `
        lea     data,a0
        move.w  (a0)+,(a0)+     ; [$002000 data] = $0102, [$002002 data+2] = $0304
        move.l  #$1FFFF,d1
        sub.b   -2(a0,d1.w),d2  ; [$002001 data+1] = $02
        tst.l   -(a0)           ; [$002000 data] = $01020102
        btst    #1,1(a0)        ; [$002001 data+1] = $02
        moveq   #0,d0
        bne     next            ; will not branch
next    dbra    d0,again        ; will not branch
again   dbra    d0,equal        ; will branch
equal   dbeq    d0,last         ; will not branch
last    rts
        org     $2000
data    dc.b    1,2,3,4`,
};

describe('debug adapter: what the instruction will do', () => {
  for (const [board, body] of Object.entries(PROGRAMS)) {
    it(`gives addresses, values and branches on ${board}`, async () => {
      const source = ` org $1000${body}\n`;
      const client = await debugToStop(source, { board });
      let checked = 0;
      for (let stop = client.firstStop; stop.reason !== 'end'; stop = await client.go('next')) {
        const expected = source.split('\n')[stop.line - 1].split('; ')[1];
        const { values } = await client.request('mon68/inlineValues', { source: { path: client.path } });
        const text = values.find(({ line }) => line === stop.line)?.text ?? '';
        if (expected) assert.ok(text.startsWith(expected) || text.endsWith(expected), `"${text}" for "${expected}"`);
        if (expected) checked++;
      }
      assert.equal(checked, source.split('; ').length - 1);
    });
  }
});
