* The console: what the monitor calls, then the default handlers behind the vectors.

ACIA_MODE       equ     $51             8 bits, 2 stop bits, clock/16, RTS high

putChar         jmp     [outputVector,pcr]

* Out: C=1 and A = a key, if there is one.
pollKey         pshs    b,x,y,u
                jsr     [inputVector,pcr]
                anda    #$7F
                puls    b,x,y,u,pc

* Out: A = a key.
waitForKey      bsr     pollKey
                bcs     doNothing
                jsr     [pauseVector,pcr]
                bra     waitForKey

* Out: A = the next character, which has been echoed.
getTapeChar
getChar         bsr     waitForKey
                tsta
                beq     getChar
                cmpa    #RUBOUT
                beq     getChar
                tst     tapeActive
                bne     doNothing
                cmpa    #CR
                bne     echo@
                lbsr    putInline
                fcb     LF
echo@           tst     echoOff
                beq     putChar
doNothing       rts

* Ends a line of a long output. Out: C=1 if it has been cancelled.
startRecordLine
putLineEnd      lbsr    putNewLine

* Any key holds the caller until the next one. Out: C=1 if either was CANCEL.
checkFreeze     pshs    a
                jsr     [pauseVector,pcr]
                bsr     pollKey
                bcc     done@
                cmpa    #CANCEL
                beq     cancel@
                bsr     waitForKey
                cmpa    #CANCEL
                beq     cancel@
                clra
done@           puls    a,pc
cancel@         coma
                puls    a,pc

putError        leax    text@,pcr
                lbra    putText
text@           fcb     '?,BELL,BLANK,EOT

startAcia       ldx     aciaAddress
                lda     #ACIA_RESET
                sta     ,x
                lda     #ACIA_MODE
                sta     ,x
                rts

* Out: C=1 and A = a byte, if one has come. Uses B and U.
readAcia        ldu     aciaAddress
                ldb     ,u
                lsrb
                bcc     done@
                lda     ACIA_DATA,u
done@           rts

* Sends A and the NULs that are due after it.
writePadded     pshs    cc,d,x
                ldx     aciaAddress
                bsr     writeAcia
                cmpa    #DLE
                beq     done@
                ldb     padCounts
                cmpa    #CR
                bne     pad@
                ldb     padCounts+1
pad@            clra
next@           decb
                bmi     done@
                bsr     writeAcia
                bra     next@
done@           puls    cc,d,x,pc

* In: A = a byte; X = the ACIA.
writeAcia       pshs    b
                bra     test@
wait@           jsr     [pauseVector,pcr]
test@           ldb     ,x
                bitb    #ACIA_READY
                beq     wait@
                sta     ACIA_DATA,x
                puls    b,pc
