; TRAP #14: finds the function whose number is in D7, and runs it as a subroutine of the caller, in the caller's state.

LINK_ENTRY      equ     $FE
LAST_ENTRY      equ     $FF

functionHandler cmpi.l  #afterUserGate,2(sp)
                beq     capture
                cmpi.l  #afterReturn,2(sp)
                beq     ended
                movem.l d0/a0,-(sp)
                move.l  functionTable,d0
.table          movea.l d0,a0
.entry          move.l  (a0)+,d0
                andi.l  #$FFFFFF,d0
                cmpi.b  #LINK_ENTRY,-4(a0)
                beq     .table
                bhi     .undefined
                cmp.b   -4(a0),d7
                bne     .entry

                btst    #SUPERVISOR_BIT,8(sp)
                bne     .supervisor
                move.l  usp,a0                  ; the return address goes on the user's stack
                move.l  10(sp),-(a0)
                move.l  a0,usp
                move.l  d0,10(sp)
                movem.l (sp)+,d0/a0
                rte

.supervisor     move.l  (sp),-(sp)              ; the return address stays, and the rest moves down
                move.l  8(sp),4(sp)
                move.w  12(sp),8(sp)
                move.l  d0,10(sp)
                movem.l (sp)+,d0/a0
                rte

.undefined      movem.l (sp)+,d0/a0
                move.b  #BY_UNDEFINED,cause
                bra     capture

function        macro
                dc.l    (\1<<24)+\2
                endm

functions       function 253,linkTable
                function 252,appendText
                function 251,startBuffer
                function 250,copyText
                function 249,copyTextOnNewLine
                function 248,outputCharacter
                function 247,inputCharacter
                function 244,sendPrinter
                function 243,outputTerminal
                function 242,outputHost
                function 241,readLine
                function 240,inputHost
                function 239,outputTape
                function 238,inputTape
                function 237,outputPrinter
                function 236,appendSigned
                function 235,convertDigit
                function 234,appendHex1
                function 233,appendHex2
                function 232,appendHex4
                function 231,appendHex6
                function 230,appendHex8
                function 229,restart
                function 228,endProgram
                function 227,outputLine
                function 226,readHexNumber
                function 225,readDecimalNumber
                function 224,readLineInPlace
                function LAST_ENTRY,0

; In: A0 = a table. Out: A0 = the entry that links it to the table which was first.
linkTable       move.l  functionTable,-(sp)
                move.l  a0,functionTable
                move.b  #LINK_ENTRY,(sp)
                movea.l (sp)+,a0
                rts

; These three copy the text at A5, up to EOT. Out: A5 = BUFFER; A6 = the end of the copy.
copyTextOnNewLine lea   BUFFER,a6
                move.b  #CR,(a6)+
                move.b  #LF,(a6)+
                bra     appendText
copyText        lea     BUFFER,a6
appendText      cmpi.b  #EOT,(a5)
                beq     .done
                move.b  (a5)+,(a6)+
                bra     appendText
.done           lea     BUFFER,a5
                rts

startBuffer     lea     BUFFER,a5
                movea.l a5,a6
                rts

outputCharacter lea     ACIA_1,a0
                bra     sendTerminal

inputCharacter  lea     ACIA_1,a0
                bra     readKey

outputLine      bsr     outputTerminal
                lea     ACIA_1,a0
                bra     sendNewLine

; These send the bytes from A5 up to A6. Out: A5 = A6, but not for the printer.
outputTerminal  pea     sendTerminal
                bra     sendRange
outputHost      pea     sendHostAndPrinter
                bra     sendRange
outputTape      pea     sendTape
                bra     sendRange
outputPrinter   move.l  a5,-(sp)
                bsr     .send
                movea.l (sp)+,a5
                rts
.send           pea     sendPrinter

; Jumped to with the address of a routine that sends D0 on the stack, which it removes.
sendRange       movem.l d0/a0,-(sp)
                movea.l 8(sp),a0
.next           cmpa.l  a6,a5
                bhs     .done
                move.b  (a5)+,d0
                jsr     (a0)
                bra     .next
.done           movem.l (sp)+,d0/a0
                addq.l  #4,sp
                rts

inputHost       move.l  d1,-(sp)
                moveq   #0,d1
                bsr     readHostLine
                move.l  (sp)+,d1
                rts

inputTape       bsr     readTapeLine
                subq.l  #1,a6                   ; the manual has it on the last character
                rts

; In: D0 = a character. Out: D0 = its value as a hex digit.
convertDigit    move.b  d0,badDigit
                bsr     digitValue
                cmpi.b  #16,d0
                bhs     .bad
                rts
.bad            move.b  #BY_BAD_DIGIT,cause
                bsr     enterMonitor
                bra     .bad
