; The breakpoint table. Its opcodes are in memory only while the program runs.

BREAK_OPCODE    equ     $4AFB

; Uses A0 and A1.
plantBreakpoints lea    breakpoints,a1
.next           tst.l   SLOT_ADDRESS(a1)
                beq     .skip
                movea.l SLOT_ADDRESS(a1),a0
                move.w  (a0),SLOT_OPCODE(a1)
                move.w  #BREAK_OPCODE,(a0)
.skip           addq.b  #1,planted              ; one by one, in case the next is a bus error
                lea     SLOT_SIZE(a1),a1
                cmpa.l  #temporarySlot,a1
                bls     .next
                rts

; A word that the program has overwritten is left as it is.
removeBreakpoints movem.l d0/a0-a1,-(sp)
                move.b  planted,d0
                clr.b   planted
                lea     breakpoints-SLOT_SIZE,a1
.next           subq.b  #1,d0
                bmi     .done
                lea     SLOT_SIZE(a1),a1
                tst.l   SLOT_ADDRESS(a1)
                beq     .next
                movea.l SLOT_ADDRESS(a1),a0
                cmpi.w  #BREAK_OPCODE,(a0)
                bne     .next
                move.w  SLOT_OPCODE(a1),(a0)
                bra     .next
.done           movem.l (sp)+,d0/a0-a1
                rts

; In: D0 = an address. Out: Z=1 and A1 = its slot, if it has a breakpoint.
findBreakpoint  tst.l   d0
                bne     findSlot
                andi.b  #$FB,ccr
                rts

; The same, but zero finds a free slot, which may be the temporary one.
findSlot        lea     breakpoints-SLOT_SIZE,a1
.next           lea     SLOT_SIZE(a1),a1
                cmpa.l  #temporarySlot,a1
                bhi     .done
                cmp.l   SLOT_ADDRESS(a1),d0
                bne     .next
.done           rts

; The program has reached the breakpoint in slot A1. Out: Z=1 if it is to stop.
countArrival    tst.l   SLOT_COUNT(a1)
                beq     .done
                subq.l  #1,SLOT_COUNT(a1)
.done           rts

; BR [address[;count]]...
breakCommand    bsr     skipSpaces
                beq     listBreakpoints
                bsr     readEvenAddress
                move.l  d0,d1
                moveq   #0,d2
                cmpi.b  #';',(a5)
                bne     .add
                addq.l  #1,a5
                bsr     readNumber
                move.l  d0,d2
.add            move.l  d1,d0
                beq     breakCommand
                bsr     findSlot
                beq     .set
                moveq   #0,d0
                bsr     findSlot
                cmpa.l  #temporarySlot,a1
                bhs     refuseBreakpoint
.set            move.l  d1,SLOT_ADDRESS(a1)
                move.l  d2,SLOT_COUNT(a1)
                bra     breakCommand

refuseBreakpoint bsr    putError
                bsr     showSlots
                bra     prompt

; NOBR [address]...
noBreakCommand  bsr     skipSpaces
                beq     .all
.next           bsr     readEvenAddress
                tst.l   d0
                beq     plainError
                bsr     findSlot
                bne     .more
                clr.l   SLOT_ADDRESS(a1)
.more           bsr     skipSpaces
                bne     .next
                bra     listBreakpoints
.all            lea     breakpoints,a1
.clear          clr.w   (a1)+
                cmpa.l  #temporarySlot,a1
                blo     .clear

listBreakpoints print   <CR,LF,"BREAKPOINTS",CR,LF>
showSlots       lea     breakpoints,a1
.next           move.l  SLOT_ADDRESS(a1),d0
                beq     .skip
                movea.l d0,a0
                bsr     putAddress
                bsr     putHex6
                move.l  SLOT_COUNT(a1),d0
                beq     .end
                print   <";">
                bsr     putShortHex
.end            bsr     putNewLine
.skip           lea     SLOT_SIZE(a1),a1
                cmpa.l  #temporarySlot,a1
                blo     .next
                rts
