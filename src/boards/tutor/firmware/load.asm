; LO[port] [;X] [-C] [=text] and VE: read S-records. They keep D7 = the port, and D6 = these bits.

VERIFYING_BIT   equ     0
ECHOING_BIT     equ     1
UNCHECKED_BIT   equ     2
FAILED_BIT      equ     3
DIFFERS_BIT     equ     4

verifyCommand   moveq   #1<<VERIFYING_BIT,d6
                bra     readRecords
loadCommand     moveq   #0,d6
readRecords     moveq   #HOST,d7
                bsr     readPort
                cmpi.b  #PRINTER,d7
                beq     syntaxError
                bsr     readLoadOptions
                move.l  d7,HELPER_ADDRESS
                move.b  #CUE_INPUT,HELPER_REQUEST
.line           bsr     readRecordLine
                movea.l a5,a4
.find           tst.b   (a5)
                beq     .line
                cmpi.b  #'S',(a5)+
                bne     .find
                move.b  (a5)+,d0
                moveq   #2,d5                   ; the bytes in its address
                cmpi.b  #'1',d0
                beq     .data
                cmpi.b  #'9',d0
                beq     .end
                moveq   #3,d5
                cmpi.b  #'8',d0
                beq     .end
                cmpi.b  #'2',d0
                bne     .line
.data           bsr     checkRecord
                bne     .line
                bsr     useRecord
                bra     .line

.end            tst.b   (a5)                    ; old files end with a bare S9
                beq     .finish
                bsr     checkRecord
                bne     .finish
                bsr     readRecordAddress
                move.l  a0,savedPc
.finish         btst    #FAILED_BIT,d6
                bne     plainError
                rts

readLoadOptions bsr     skipSpaces
                beq     .done
                move.b  (a5)+,d0
                cmpi.b  #';',d0
                beq     readLoadOptions
                cmpi.b  #'=',d0
                beq     .request
                moveq   #ECHOING_BIT,d1
                cmpi.b  #'X',d0
                beq     .set
                moveq   #UNCHECKED_BIT,d1
                cmpi.b  #'-',d0
                bne     syntaxError
                cmpi.b  #'C',(a5)+
                bne     syntaxError
.set            bset    d1,d6
                bra     readLoadOptions
.request        move.b  d7,outputPort
                bsr     putRange
                print   <CR>
                move.b  #TERMINAL,outputPort
.done           rts

; Out: A5, A6 = a line from the port, with a zero byte after it.
readRecordLine  bsr     startReply
                cmpi.b  #HOST,d7
                beq     .host
                bhi     .tape
                bsr     readLine
                bra     .done
.tape           bsr     readTapeLine
                bra     .echo
.host           move.b  hostStartByte,d0
                bsr     .signal
                move.l  #HOST_PATIENCE,d1
                bsr     readHostLine
                move.b  hostStopByte,d0
                bsr     .signal
.echo           btst    #ECHOING_BIT,d6
                beq     .done
                bsr     outputLine
                lea     commandLine,a5
.done           clr.b   (a6)
                rts
.signal         bne     sendHost
                rts

; In: A4 = the line; A5 = the record's count. Out: Z=1 if it is sound; else it has been reported.
checkRecord     move.l  a5,-(sp)
                moveq   #0,d4                   ; the sum
                bsr     readRecordByte
                bne     .notHex
                move.b  d0,d2
                cmp.b   d5,d2
                bls     .wrongSum
.next           add.b   d0,d4
                tst.b   (a5)
                beq     .wrongSum
                bsr     readRecordByte
                bne     .notHex
                subq.b  #1,d2
                bne     .next
                not.b   d0
                cmp.b   d4,d0
                beq     .done
                btst    #UNCHECKED_BIT,d6
                bne     .sound
.wrongSum       bset    #FAILED_BIT,d6
                bsr     putRecordLine
                print   <" CHKSUM=">
                move.b  d4,d0
                not.b   d0
                bsr     putHex2
                bra     .reported
.notHex         move.b  -(a5),d0
                beq     .wrongSum               ; the line stops in the middle of a byte
                bsr     putRecordLine
                print   <"NOT HEX=">
                bsr     putChar
.reported       bsr     putNewLine
                moveq   #1,d0
                bra     .done
.sound          moveq   #0,d0
.done           movea.l (sp)+,a5
                rts

putRecordLine   movea.l a4,a5
                bra     putRange

; Reads two digits at A5. Out: Z=1 and D0 = the byte; else A5 is just after the bad digit. Uses D1.
readRecordByte  move.b  (a5)+,d0
                bsr     digitValue
                move.b  d0,d1
                andi.b  #$F0,d0
                bne     .done
                move.b  (a5)+,d0
                bsr     digitValue
                lsl.b   #4,d1
                or.b    d0,d1
                andi.b  #$F0,d0
                exg     d0,d1
.done           rts

; In: A5 = a sound record's count. Out: A0 = its address plus R0; D2 = how many bytes of data follow at A5.
readRecordAddress bsr   readRecordByte
                move.b  d0,d2
                sub.b   d5,d2
                subq.b  #1,d2
                moveq   #0,d3
.next           bsr     readRecordByte
                lsl.l   #8,d3
                move.b  d0,d3
                subq.b  #1,d5
                bne     .next
                add.l   offsets,d3
                movea.l d3,a0
                rts

; Stores the data, or compares it. In a record that differs, each byte that agrees is shown as .-
useRecord       bsr     readRecordAddress
.next           subq.b  #1,d2
                bcs     .end
                bsr     readRecordByte
                btst    #VERIFYING_BIT,d6
                bne     .compare
                bsr     storeByte
                bra     .next
.compare        cmp.b   (a0)+,d0
                beq     .same
                ori.b   #(1<<DIFFERS_BIT)|(1<<FAILED_BIT),d6
                bra     .next
.same           move.b  #'.',-2(a5)
                move.b  #'-',-1(a5)
                bra     .next
.end            bclr    #DIFFERS_BIT,d6
                beq     .done
                movea.l a5,a6
                bsr     putRecordLine
                bsr     putNewLine
.done           rts
