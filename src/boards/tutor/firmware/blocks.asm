; BF, BM, BS and BT. A block is from A0 to A1, both included.

readBlock       bsr     readAddress
                movea.l d0,a0
                bsr     readAddress
                movea.l d0,a1
                rts

readWordBlock   bsr     readEvenAddress
                movea.l d0,a0
                bsr     readEvenAddress
                movea.l d0,a1
                rts

; Uses D0.
showBlock       move.l  a0,d0
                bsr     putPhysical
                bsr     putSpace
                move.l  a1,d0
                bsr     putHex8
                bra     putNewLine

acceptBlock     bsr     showBlock
checkBlock      cmpa.l  a0,a1
                blo     syntaxError
                rts

; BF start end word
fillCommand     bsr     readWordBlock
                bsr     readNumber
                move.l  d0,d1
                bsr     acceptBlock
                move.l  d1,d0
                cmpi.l  #$FFFF,d0
                bhi     syntaxError
                moveq   #2,d4
.next           bsr     storeItem
                addq.l  #2,a0
                cmpa.l  a1,a0
                bls     .next
                rts

; BM start end destination. It copies in the direction that is safe where the two overlap.
moveCommand     bsr     readBlock
                bsr     readAddress
                movea.l d0,a2
                bsr     showBlock
                move.l  a2,d0
                bsr     showPhysical
                bsr     checkBlock
                addq.l  #1,a1
                cmpa.l  a0,a2
                bhi     .fromEnd
.up             move.b  (a0)+,(a2)+
                cmpa.l  a1,a0
                blo     .up
                rts
.fromEnd        adda.l  a1,a2
                suba.l  a0,a2
.down           move.b  -(a1),-(a2)
                cmpa.l  a0,a1
                bhi     .down
                rts

; BS start end 'text', or BS start end value [mask] [;size]. Keeps D2 = the value and D3 = the mask.
searchCommand   bsr     readBlock
                bsr     needArgument
                cmpi.b  #QUOTE,(a5)
                beq     searchText
                bsr     readNumber
                move.l  d0,d2
                moveq   #-1,d3
                bsr     findArgument
                beq     .size
                bsr     readNumber
                move.l  d0,d3
.size           moveq   #1,d4
                bsr     skipSpaces
                beq     .start
                cmpi.b  #';',(a5)+
                bne     syntaxError
                move.b  (a5)+,d0
                bsr     sizeOption
                bne     syntaxError
.start          bsr     acceptBlock
                moveq   #1,d5                   ; the step
                cmp.b   d5,d4
                beq     .next
                moveq   #2,d5
                move.l  a0,d0
                bsr     checkEvenAddress
.next           bsr     readItem
                move.l  d0,d1
                and.l   d3,d1
                cmp.l   d2,d1
                bne     .skip
                bsr     putMatch
                bsr     putItem
                bsr     putNewLine
.skip           adda.l  d5,a0
                cmpa.l  a1,a0
                bls     .next
                rts

; Keeps A2 and A6 = the ends of the text, with its quotes.
searchText      movea.l a5,a2
                addq.l  #1,a5
                cmpi.b  #QUOTE,(a5)
                beq     syntaxError
.close          tst.b   (a5)
                beq     syntaxError
                cmpi.b  #QUOTE,(a5)+
                bne     .close
                movea.l a5,a6
                bsr     acceptBlock
.place          lea     1(a2),a5
                movea.l a0,a3
.compare        cmpa.l  a1,a3
                bhi     .skip
                cmpm.b  (a5)+,(a3)+
                bne     .skip
                cmpi.b  #QUOTE,(a5)
                bne     .compare
                bsr     putMatch
                movea.l a2,a5
                bsr     putRange
                bsr     putNewLine
.skip           addq.l  #1,a0
                cmpa.l  a1,a0
                bls     .place
                rts

putMatch        exg     d0,a0
                bsr     putHex6
                exg     d0,a0
                bra     putSpace

; BT start end. Each word gets its own address, then the complement, then zero.
testCommand     bsr     readWordBlock
                bsr     acceptBlock
                moveq   #-1,d2
                moveq   #0,d3
                bsr     testPattern
                moveq   #-1,d3
                bsr     testPattern
                moveq   #0,d2
                moveq   #0,d3

; The pattern is a word's address, AND D2, exclusive-or D3. All are written before any is read, to find mirrors.
testPattern     movea.l a0,a2
.write          bsr     .pattern
                move.w  d1,(a2)+
                cmpa.l  a1,a2
                bls     .write
                movea.l a0,a2
.read           bsr     .pattern
                move.w  (a2)+,d4
                cmp.w   d1,d4
                bne     .failed
                cmpa.l  a1,a2
                bls     .read
                rts
.pattern        move.w  a2,d1
                and.w   d2,d1
                eor.w   d3,d1
                rts
.failed         print   <"FAILED AT ">
                move.l  a2,d0
                subq.l  #2,d0
                bsr     putHex6
                print   <"  WROTE=">
                move.w  d1,d0
                bsr     putHex4
                print   <"   READ=">
                move.w  d4,d0
                bsr     putHex4
                bsr     putNewLine
                bra     prompt
