; A command's arguments. They are read from A5, which moves past them. A fault ends the command.

; Out: Z=1 at the end of the line.
skipSpaces      cmpi.b  #SPACE,(a5)+
                beq     skipSpaces
                tst.b   -(a5)
                rts

; Skips spaces. Out: Z=1 if the line ends or its options begin.
findArgument    bsr     skipSpaces
                beq     .done
                cmpi.b  #';',(a5)
.done           rts

needArgument    bsr     findArgument
                beq     syntaxError
                rts

endArgument     cmpi.b  #SPACE,(a5)
                beq     .done
                bsr     findArgument
                bne     syntaxError
.done           rts

; Each of these reads one argument, which must be there. Out: D0.

readNumber      bsr     needArgument
                bsr     readHexNumber
                bra     endArgument

readValue       bsr     needArgument
                bsr     readExpression
                bra     endArgument

readAddress     bsr     readValue
checkAddress    cmpi.l  #$FFFFFF,d0
                bhi     invalidAddress
                rts

readEvenAddress bsr     readValue
checkEvenAddress btst   #0,d0
                bne     invalidAddress
                bra     checkAddress

; Reads numbers joined by + and -. Out: D0.
readSum         move.l  d3,-(sp)
                moveq   #-1,d3                  ; as if it had its one offset register already
                bsr     readTerms
                move.l  (sp)+,d3
                rts

; Reads a sum with an offset register, a sum before (An) or (An,Xn), or [expression]. Out: D0.
readExpression  movem.l d3/a0,-(sp)
                cmpi.b  #'[',(a5)
                beq     .indirect
                moveq   #0,d3
                bsr     readTerms
                cmpi.b  #'(',(a5)
                beq     .registers
                tst.b   d3
                bne     .done
                add.l   offsets,d0
                bra     .done

.registers      cmpi.b  #'A',1(a5)
                bne     syntaxError
                bsr     addRegister
                cmpi.b  #',',(a5)
                bne     .close
                bsr     addRegister
.close          cmpi.b  #')',(a5)+
                bne     syntaxError
                bra     .done

.indirect       addq.l  #1,a5
                cmpi.b  #'[',(a5)               ; nesting would be limited only by the stack
                beq     syntaxError
                bsr     readExpression
                cmpi.b  #']',(a5)+
                bne     syntaxError
                bsr     checkEvenAddress
                movea.l d0,a0
                move.l  (a0),d0
.done           movem.l (sp)+,d3/a0
                rts

; Adds to D0 the saved register that is named after the character at A5. Uses A0.
addRegister     addq.l  #1,a5
                cmpi.b  #'R',(a5)
                beq     syntaxError
                bsr     findNumbered
                bne     syntaxError
                add.l   (a0),d0
                rts

; In: D3 = 0 if an offset register may be added. Out: D0; D3 is not 0 if one was.
readTerms       movem.l d1-d2/a0,-(sp)
                moveq   #0,d1                   ; the sum
                moveq   #0,d2                   ; the sign before this term
                bsr     isAtSign
                bne     .term
.sign           move.b  (a5)+,d2
                bsr     isAtSign
                beq     syntaxError
.term           cmpi.b  #'R',(a5)
                beq     .offset
                bsr     readHexNumber
                cmpi.b  #'-',d2
                bne     .add
                neg.l   d0
.add            add.l   d0,d1
                bsr     isAtSign
                beq     .sign
                move.l  d1,d0
                movem.l (sp)+,d1-d2/a0
                rts

.offset         cmpi.b  #'+',d2
                bne     syntaxError
                tas     d3
                bne     syntaxError
                bsr     findNumbered
                bne     syntaxError
                move.l  (a0),d0
                bra     .add

; Out: Z=1 if A5 is at + or -.
isAtSign        cmpi.b  #'+',(a5)
                beq     .done
                cmpi.b  #'-',(a5)
.done           rts

; DC expression
convertCommand  bsr     readValue
                print   <"$">
                bsr     putShortHex
                tst.l   d0
                bmi     .negative
                print   <"=&">
                bra     .decimal
.negative       neg.l   d0
                print   <"=-$">
                bsr     putShortHex
                print   <"=-&">
.decimal        bsr     putDecimal
                bra     putNewLine
