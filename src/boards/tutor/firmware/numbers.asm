; Numbers to text, and text to numbers.

; These append the low digits of D0 at A6.
appendHex8      swap    d0
                bsr     appendHex4
                swap    d0
                bra     appendHex4
appendHex6      swap    d0
                bsr     appendHex2
                swap    d0
appendHex4      ror.w   #8,d0
                bsr     appendHex2
                rol.w   #8,d0
appendHex2      ror.b   #4,d0
                bsr     appendHex1
                rol.b   #4,d0
appendHex1      move.b  d0,(a6)
                andi.b  #$0F,(a6)
                cmpi.b  #10,(a6)
                blo     .digit
                addq.b  #'A'-'9'-1,(a6)
.digit          addi.b  #'0',(a6)+
                rts

; These append D0 at A6, with no leading zeros.
appendSigned    tst.l   d0
                bpl     appendUnsigned
                move.b  #'-',(a6)+
                neg.l   d0
appendUnsigned  movem.l d0-d2,-(sp)
                moveq   #10,d2
                bra     appendInBase
appendShortHex  movem.l d0-d2,-(sp)
                moveq   #16,d2
appendInBase    move.w  #-1,-(sp)               ; the digits come out last first, so they are stacked above this
.divide         bsr     divideLong
                move.w  d1,-(sp)
                tst.l   d0
                bne     .divide
.digit          move.w  (sp)+,d0
                bmi     .done
                bsr     appendHex1
                bra     .digit
.done           movem.l (sp)+,d0-d2
                rts

; Divides D0 by the word in D2. Out: D0 = the quotient; the low word of D1 = the remainder.
divideLong      moveq   #0,d1
                swap    d0
                move.w  d0,d1
                divu    d2,d1
                move.w  d1,d0
                swap    d0
                move.w  d0,d1
                divu    d2,d1
                move.w  d1,d0
                swap    d1
                rts

; In: D0 = a character. Out: D0 = its value as a digit, which is 16 or more if it is none.
digitValue      andi.l  #$FF,d0
                subi.b  #'0',d0
                cmpi.b  #9,d0
                bls     .done
                subq.b  #'A'-'9'-1,d0
                cmpi.b  #10,d0
                bhs     .done
                moveq   #16,d0
.done           rts

; These read a number from A5, up to A6 or a separator. A prefix may choose another base. Out: D0, A5.
readHexNumber   movem.l d1-d3,-(sp)
                moveq   #16,d2
                bra     readInBase
readDecimalNumber movem.l d1-d3,-(sp)
                moveq   #10,d2
readInBase      bsr     readBasePrefix
                moveq   #0,d1
.next           bsr     isAtSeparator
                beq     .done
                move.b  (a5)+,d0
                bsr     digitValue
                cmp.w   d2,d0
                bhs     badNumber
                move.w  d2,d3                   ; D0 plus D1 times the base, by adding, which shows any overflow
.add            add.l   d1,d0
                bcs     badNumber
                subq.w  #1,d3
                bne     .add
                move.l  d0,d1
                bra     .next
.done           move.l  d1,d0
                movem.l (sp)+,d1-d3
                rts

badNumber       move.b  #BY_BAD_NUMBER,cause
                bsr     enterMonitor
                bra     badNumber

; Out: D2 = the base, if there is a prefix. Uses D0.
readBasePrefix  cmpa.l  a6,a5
                bhs     .none
                move.l  a0,-(sp)
                lea     .prefixes,a0
.next           move.w  (a0)+,d0
                beq     .done
                cmp.b   (a5),d0
                bne     .next
                move.b  -2(a0),d2
                addq.l  #1,a5
.done           movea.l (sp)+,a0
.none           rts
.prefixes       dc.b    16,'$',10,'&',8,'@',2,'%',0,0

; Out: Z=1 if A5 is at the end of a number. Uses D0.
isAtSeparator   move.l  a0,-(sp)
                cmpa.l  a6,a5
                bhs     .yes
                lea     .separators,a0
.next           move.b  (a0)+,d0
                beq     .no
                cmp.b   (a5),d0
                bne     .next
.yes            moveq   #0,d0
                bra     .done
.no             moveq   #1,d0
.done           movea.l (sp)+,a0
                rts
.separators     dc.b    " +-,.:;=^()[]",CR,0
                even
