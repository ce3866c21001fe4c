; The host on port 2 and the printer on port 3.

STROBE_OFF      equ     $60
STROBE_ON       equ     $68
ACKNOWLEDGE_BIT equ     0
PRINTER_STATUS  equ     %11             ; selected, and out of paper
PRINTER_READY   equ     %01
POLL_PAUSE      equ     24              ; makes each look at the host take about 100 microseconds
HOST_PATIENCE   equ     100000          ; looks, so about 10 seconds

; Sends D0 and the nulls that follow it. In: D1 = 0 for port 1, or 1 for port 2.
sendSerial      movem.l d0-d1/a0-a1,-(sp)
                lea     ACIA_1,a0
                tst.w   d1
                beq     .chosen
                lea     ACIA_2,a0
.chosen         lea     characterNulls,a1
                cmpi.b  #CR,d0
                bne     .count
                lea     returnNulls,a1
.count          move.b  0(a1,d1.w),d1
.wait           btst    #SEND_READY_BIT,(a0)
                beq     .wait
                move.b  d0,ACIA_DATA(a0)
                moveq   #0,d0
                dbra    d1,.wait
                movem.l (sp)+,d0-d1/a0-a1
                rts

sendHost        move.l  d1,-(sp)
                moveq   #HOST-1,d1
                bsr     sendSerial
                move.l  (sp)+,d1
                rts

sendHostAndPrinter bsr  sendHost
copyToPrinter   tst.b   printerAttached
                bne     sendPrinter
                rts

; Reads up to a CR, leaving out control characters. In: A5, A6 as for readLine; D1 = how many times to look for each
; character, or 0 for no limit. Out: A6 = the line's end.
readHostLine    move.l  d0,-(sp)
.next           bsr     receiveHost
                cmpi.b  #CR,d0
                beq     .done
                cmpi.b  #SPACE,d0
                blo     .next
                bsr     addToLine
                bra     .next
.done           move.l  (sp)+,d0
                rts

; In: D1 as for readHostLine. Out: D0.
receiveHost     move.l  d1,-(sp)
.look           btst    #RECEIVED_BIT,ACIA_2
                bne     .take
                bsr     pollTerminal
                moveq   #POLL_PAUSE,d0
.pause          dbra    d0,.pause
                tst.l   d1
                beq     .look
                subq.l  #1,d1
                bne     .look
                print   <CR,LF,"TIMEOUT">
                bra     prompt
.take           move.b  ACIA_2+ACIA_DATA,d0
                andi.b  #$7F,d0
                move.l  (sp)+,d1
                rts

; Prints D0, or a dot for a control character other than CR and LF.
sendPrinter     move.l  d0,-(sp)
                cmpi.b  #CR,d0
                beq     .send
                cmpi.b  #LF,d0
                beq     .send
                cmpi.b  #SPACE,d0
                bge     .send                   ; signed, so that $80 and above are dots too
                moveq   #'.',d0
.send           bsr     awaitPrinter
                move.b  d0,PIT_A_DATA
                move.b  #STROBE_ON,PIT_A_CONTROL
                move.b  #STROBE_OFF,PIT_A_CONTROL
.acknowledge    btst    #ACKNOWLEDGE_BIT,PIT_STATUS
                bne     .done
                bsr     pollTerminal
                bra     .acknowledge
.done           move.l  (sp)+,d0
                rts

; The printer is detached while this complains, and stays so if BREAK ends the wait.
awaitPrinter    bsr     isPrinterReady
                beq     .ready
                movem.l d1/a5-a6,-(sp)
                move.b  printerAttached,d1
                clr.b   printerAttached
                lea     .complaint,a5
                lea     .complaintEnd,a6
                bsr     outputTerminal
.wait           bsr     pollTerminal
                bsr     isPrinterReady
                bne     .wait
                move.b  d1,printerAttached
                movem.l (sp)+,d1/a5-a6
.ready          rts
.complaint      dc.b    CR,LF,"PRINTER NOT READY",CR,LF
.complaintEnd
                even

; Out: Z=1 if it is.
isPrinterReady  move.l  d0,-(sp)
                moveq   #PRINTER_STATUS,d0
                and.b   PIT_B_DATA,d0
                cmpi.b  #PRINTER_READY,d0
                movem.l (sp)+,d0
                rts
