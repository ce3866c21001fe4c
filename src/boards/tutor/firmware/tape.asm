; The cassette on port 4. A bit is one cycle of a square wave, high half first: 500 microseconds for a 1, and 1,000 for
; a 0. Bytes go from their top bit, with no framing. The times are those of loops at 4 MHz, to leave the timer free.

TAPE_IN_BIT     equ     0               ; of port C
TAPE_OUT_BIT    equ     1
SHORT_HALF      equ     92              ; turns of a 10-cycle loop
LONG_HALF       equ     192
LONGEST_ONE     equ     40              ; turns of a 38-cycle loop: 375 microseconds
LEADER_BYTES    equ     700
GAP_BYTES       equ     8

sendTape        movem.l d0-d3,-(sp)
                bset    #TAPE_OUT_BIT,PIT_C_DIRECTION
                moveq   #7,d2
.bit            move.w  #LONG_HALF,d1
                btst    d2,d0
                beq     .cycle
                moveq   #SHORT_HALF,d1
.cycle          bset    #TAPE_OUT_BIT,PIT_C_DATA
                bsr     .wait
                bclr    #TAPE_OUT_BIT,PIT_C_DATA
                bsr     .wait
                dbra    d2,.bit
                movem.l (sp)+,d0-d3
                bra     pollTerminal
.wait           move.w  d1,d3
.turn           dbra    d3,.turn
                rts

; Records D1 zero bytes, if the output is going to the tape. Uses D0 and D1.
padTape         cmpi.b  #TAPE,outputPort
                bne     .done
                moveq   #0,d0
.next           bsr     sendTape
                subq.w  #1,d1
                bne     .next
.done           rts

; Reads from an S up to a line feed, leaving out control characters. In and out: as for readLine.
readTapeLine    movem.l d0-d1,-(sp)
                moveq   #0,d0
.hunt           bsr     receiveTapeBit
                cmpi.b  #'S',d0
                bne     .hunt
.keep           bsr     addToLine
.byte           moveq   #7,d1
.bit            bsr     receiveTapeBit
                dbra    d1,.bit
                andi.b  #$7F,d0
                cmpi.b  #SPACE,d0
                bhs     .keep
                cmpi.b  #LF,d0
                bne     .byte
                movem.l (sp)+,d0-d1
                rts

; Times the high half of the next cycle, and shifts its bit into D0.
receiveTapeBit  move.l  d1,-(sp)
.low            bsr     pollTerminal
                btst    #TAPE_IN_BIT,PIT_C_DATA
                beq     .low
                moveq   #0,d1
.high           addq.l  #1,d1
                btst    #TAPE_IN_BIT,PIT_C_DATA
                bne     .high
                subi.l  #LONGEST_ONE,d1         ; X=1 if it was shorter
                addx.b  d0,d0
                move.l  (sp)+,d1
                rts
