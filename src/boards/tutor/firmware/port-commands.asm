; PA, NOPA, PF, TM and *.

TRANSMIT_CONTROL equ    $60             ; the ACIA's control bits for RTS
RTS_HIGH        equ     $40

attachCommand   st      printerAttached
                rts

detachCommand   clr.b   printerAttached
                rts

; *text
messageCommand  move.b  #HOST,outputPort
                bsr     putRange
                print   <CR>
                rts

; PF shows the settings of both serial ports. PF1 and PF2 ask for those of one.
formatCommand   moveq   #PRINTER,d7
                bsr     readPort
                lea     portFormats,a0
                lea     settingNames,a1
                moveq   #2,d2
                cmpi.b  #HOST,d7
                bls     .ask

                bsr     putNewLine
.show           bsr     putSettingName
                move.b  (a0)+,d0
                bsr     putHex2
                bsr     putSpace
                move.b  (a0)+,d0
                bsr     putHex2
                bsr     putNewLine
                dbra    d2,.show
                print   <"OPTIONS@">
                move.l  #options,d0
                bsr     putHex6
                bra     putNewLine

.ask            bsr     putSettingName
                move.b  -1(a0,d7.w),d0
                bsr     putHex2
                print   <"?">
                bsr     readReply
                beq     .keep
                bsr     readNumber
                move.b  d0,-1(a0,d7.w)
                bsr     applyFormats
.keep           addq.l  #2,a0
                dbra    d2,.ask
                bra     putNewLine

; Prints the name at A1. Out: A1 = the next. Uses A5 and A6.
putSettingName  movea.l a1,a5
                lea     10(a1),a1
                movea.l a1,a6
                bra     putRange

settingNames    dc.b    "FORMAT=   ","CHAR NULL=","C/R  NULL="

; TM [exit [trailing]]. While port 1's RTS is high, the board itself joins the terminal to the host.
transparentCommand bsr  skipSpaces
                beq     .start
                move.b  (a5)+,exitByte
                bsr     skipSpaces
                beq     .start
                move.b  (a5)+,trailingByte
.start          print   <CR,LF,"*TRANSPARENT* EXIT=$">
                move.b  exitByte,d0
                bsr     putHex2
                print   <" = ">
                cmpi.b  #SPACE,d0
                bhs     .name
                print   <"CTL ">
                addi.b  #'@',d0
.name           bsr     putChar
                print   <CR,LF,CR,LF>

                move.b  portFormats,d0
                andi.b  #$FF-TRANSMIT_CONTROL,d0
                ori.b   #RTS_HIGH,d0
                move.b  d0,ACIA_1
.wait           btst    #RECEIVED_BIT,ACIA_1    ; BREAK is for the host now
                beq     .wait
                moveq   #$7F,d0
                and.b   ACIA_1+ACIA_DATA,d0
                cmp.b   exitByte,d0
                bne     .wait
                bsr     applyFormats
                move.b  trailingByte,d0
                bra     sendHost
