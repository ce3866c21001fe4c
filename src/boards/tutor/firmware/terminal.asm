; Port 1. Like all that TRAP #14 uses, these routines also run in the user state.

; Sends D0, with its padding, and copies it to an attached printer.
sendTerminal    bsr     noticeKey
                move.l  d1,-(sp)
                moveq   #TERMINAL-1,d1
                bsr     sendSerial
                move.l  (sp)+,d1
                bra     copyToPrinter

sendNewLine     move.l  d0,-(sp)
                moveq   #CR,d0
                bsr     sendTerminal
                moveq   #LF,d0
                bsr     sendTerminal
                move.l  (sp)+,d0
                rts

; Goes to the monitor if BREAK has been pressed. Out: Z=0 if a key is waiting.
pollTerminal    move.l  d0,-(sp)
.again          move.b  ACIA_1,d0
                btst    #FRAMING_BIT,d0
                beq     .done
                tst.b   ACIA_1+ACIA_DATA
                move.b  #BY_BREAK_KEY,cause
                bsr     enterMonitor
                bra     .again
.done           btst    #RECEIVED_BIT,d0
                movem.l (sp)+,d0                ; MOVEM leaves the flags alone
                rts

; Waits for the ACIA. Out: the low byte of D0.
receiveKey      bsr     pollTerminal
                beq     receiveKey
                move.b  ACIA_1+ACIA_DATA,d0
                andi.b  #$7F,d0
                rts

; During output, Ctrl-W waits for another key. Any other is kept for the next input.
noticeKey       bsr     pollTerminal
                beq     .none
                cmpi.w  #TYPE_AHEAD_SIZE,typedAhead
                bhs     .none
                movem.l d0/a0,-(sp)
                bsr     receiveKey
                cmpi.b  #CTRL_W,d0
                bne     .keep
                bsr     receiveKey
                bra     .done
.keep           lea     typeAhead,a0
                adda.w  typedAhead,a0
                move.b  d0,(a0)
                addq.w  #1,typedAhead
.done           movem.l (sp)+,d0/a0
.none           rts

; Waits for a key, with no echo. Out: the low byte of D0.
readKey         tst.w   typedAhead
                beq     receiveKey
                move.l  a0,-(sp)
                lea     typeAhead,a0
                move.b  (a0),d0
.close          move.b  1(a0),(a0)+
                cmpa.l  #typeAhead+TYPE_AHEAD_SIZE-1,a0
                blo     .close
                subq.w  #1,typedAhead
                movea.l (sp)+,a0
                rts

; Reads a line, with echo and editing. In: A5 = its start; A6 = the next free byte. Out: A6 = its end.
readLine        bsr     editLine
endLine         move.l  d0,-(sp)
                moveq   #LF,d0
                bsr     sendTerminal
                move.l  (sp)+,d0
                rts

; The same, but the cursor stays on the line unless the option byte says otherwise.
readLineInPlace bsr     editLine
                tst.b   alwaysLineFeed
                bne     endLine
                rts

editLine        move.l  d0,-(sp)
.next           bsr     readKey
                tst.b   d0
                beq     .next
                bsr     sendTerminal
                cmpi.b  #CR,d0
                beq     .done
                bsr     applyKey
                bra     .next
.done           move.l  (sp)+,d0
                rts

; In: D0 = a key that has been echoed. Uses D0.
applyKey        cmpi.b  #CTRL_X,d0
                beq     cancelLine
                cmpi.b  #EOT,d0
                beq     redisplayLine
                cmpi.b  #BACKSPACE,d0
                beq     .erase
                cmpi.b  #DEL,d0
                beq     .erase
                cmpi.b  #LF,d0
                beq     .done
                bsr     addToLine
                beq     rubOut
.done           rts
.erase          cmpa.l  a5,a6
                bls     .done
                subq.l  #1,a6
                cmpi.b  #BACKSPACE,d0           ; whose echo has moved the cursor already
                beq     blankOut

rubOut          moveq   #BACKSPACE,d0
                bsr     sendTerminal
blankOut        moveq   #SPACE,d0
                bsr     sendTerminal
                moveq   #BACKSPACE,d0
                bra     sendTerminal

cancelLine      movea.l a5,a6
                bra     sendNewLine

redisplayLine   bsr     sendNewLine
                move.l  a5,-(sp)
                bsr     outputTerminal
                movea.l (sp)+,a5
                rts

; Stores D0 at A6, in the line that starts at A5. Out: Z=1 if there was no room.
addToLine       pea     LONGEST_LINE(a5)
                cmpa.l  (sp)+,a6
                bhs     .full
                move.b  d0,(a6)+
                andi.b  #$FB,ccr
                rts
.full           ori.b   #$04,ccr
                rts
