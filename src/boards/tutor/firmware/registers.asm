; Shows and sets the program's registers and the offset registers.

; Reads a name such as D3, A7 or R0 at A5. Out: Z=1, A0 = where it is kept, and A5 is after it. Else Z=0.
findNumbered    movem.l d0-d1,-(sp)
                moveq   #0,d1
                move.b  1(a5),d1
                subi.b  #'0',d1
                cmpi.b  #7,d1
                bhi     .done
                move.b  (a5),d0
                bsr     locateRegister
                bne     .done
                addq.l  #2,a5
.done           movem.l (sp)+,d0-d1
                rts

; In: D0 = D, A or R; the word in D1 = a number. Out: Z=1 and A0 = where that register is kept. Else Z=0.
locateRegister  lea     offsets,a0
                cmpi.b  #'R',d0
                beq     .index
                lea     savedD0,a0
                cmpi.b  #'D',d0
                beq     .index
                cmpi.b  #'A',d0
                bne     .done
                lea     savedA0,a0              ; SS follows A6, and US follows that
                cmpi.b  #7,d1
                bne     .index
                btst    #SUPERVISOR_BIT,savedSr
                bne     .index
                addq.l  #savedUs-savedSs,a0
.index          adda.w  d1,a0
                adda.w  d1,a0
                adda.w  d1,a0
                adda.w  d1,a0
                ori.b   #$04,ccr
.done           rts

; The same for PC, SR, US and SS. Uses D0 and A1.
findNamed       move.b  (a5),d0
                lsl.w   #8,d0
                move.b  1(a5),d0
                lea     .names,a1
.next           cmpa.l  #.namesEnd,a1
                beq     .unknown
                movea.w (a1)+,a0
                cmp.w   (a1)+,d0
                bne     .next
                addq.l  #2,a5
                rts
.unknown        moveq   #1,d0
                rts
.names          dc.w    savedPc,'PC',savedSr,'SR',savedUs,'US',savedSs,'SS'
.namesEnd

; .name shows a register, .name value sets it, and .name: does both. .D, .A and .R show eight.
registerCommand movea.l a5,a2
                bsr     findNumbered
                beq     .found
                bsr     findNamed
                beq     .found
                move.b  (a5)+,d0
                moveq   #0,d1
                bsr     locateRegister
                bne     unknownCommand
                bsr     skipSpaces
                bne     unknownCommand
                bra     showEight

.found          cmpa.l  #offsets+4*7,a0         ; R7 is always zero
                beq     syntaxError
                cmpi.b  #':',(a5)
                beq     .ask
                bsr     skipSpaces
                bne     .set
                bsr     putRegister
                bra     putNewLine
.ask            bsr     putRegister
                print   <" ? ">
                bsr     readReply
                beq     .done
                cmpi.b  #'.',(a5)
                beq     .done
.set            bsr     readValue
                cmpa.l  #savedSr,a0
                beq     .word
                move.l  d0,(a0)
.done           rts
.word           move.w  d0,(a0)
                rts

; In: A2 = its name; A0 = where it is kept. Uses D0.
putRegister     print   <".">
                move.b  (a2),d0
                bsr     putChar
                move.b  1(a2),d0
                bsr     putChar
                print   <"=">
                move.w  (a0),d0
                cmpa.l  #savedSr,a0
                beq     putHex4
                move.l  (a0),d0
                bra     putHex8

; OF
showOffsets     moveq   #'R',d0

; Shows the registers whose letter is in D0, four to a line. Uses D0 to D2 and A0.
showEight       move.b  d0,d2
                moveq   #0,d1
.next           move.b  d2,d0
                bsr     locateRegister
                bsr     putChar
                moveq   #'0',d0
                add.b   d1,d0
                bsr     putChar
                print   <"=">
                bsr     putLongAt
                addq.b  #1,d1
                moveq   #3,d0
                and.b   d1,d0
                bne     .next
                bsr     putNewLine
                cmpi.b  #8,d1
                blo     .next
                rts

; Prints the long word at A0, and a space. Uses D0.
putLongAt       move.l  (a0),d0
                bsr     putHex8
                bra     putSpace

; The display after a trace, a breakpoint or an exception. Uses D0 to D2 and A0.
showStop        tst.b   shortDisplay
                bne     showNext

; DF
showRegisters   print   <"PC=">
                lea     savedPc,a0
                bsr     putLongAt
                bsr     putStatus
                print   <" US=">
                lea     savedUs,a0
                bsr     putLongAt
                print   <"SS=">
                lea     savedSs,a0
                bsr     putLongAt
                bsr     putNewLine
                moveq   #'D',d0
                bsr     showEight
                moveq   #'A',d0
                bsr     showEight
                print   <"--------------------">
showNext        movea.l savedPc,a0
                bsr     putInstruction
                bra     putNewLine

; Prints SR in hex and as letters, with a dot for a clear bit. Uses D0 to D2 and A0.
putStatus       print   <"SR=">
                move.w  savedSr,d0
                move.w  d0,d1
                bsr     putHex4
                print   <"=">
                lea     .flags,a0
                bsr     .putFlags
                moveq   #7,d0
                and.b   savedSr,d0
                bsr     putDecimal
.putFlags       move.b  (a0)+,d0
                beq     .done
                move.b  (a0)+,d2
                btst    d2,d1
                bne     .set
                moveq   #'.',d0
.set            bsr     putChar
                bra     .putFlags
.done           rts
.flags          dc.b    'T',15,'S',13,0,'X',4,'N',3,'Z',2,'V',1,'C',0,0
                even
