* The system calls for the console, the printer and strings.

* Reads up to B keys into the buffer at X, then a CR. Out: B = their number.
readLine        stab    scratch
                clrb
next@           jsr     waitForKey
                cmpa    #CR
                beq     end@
                cmpa    #BACKSPACE
                beq     back@
                cmpb    scratch
                beq     next@
                staa    0,x
                inx
                incb
echo@           jsr     putChar
                bra     next@
back@           tstb
                beq     next@
                dex
                decb
                jsr     putChar
                jsr     putSpace
                ldaa    #BACKSPACE
                bra     echo@
end@            staa    0,x
                tsx
                stab    FRAME_B,x
                jsr     putNewLine
                rti

* In these, B is the request that sends a character. X is left at the text's end.
printLine       ldab    #TO_PRINTER
                bra     sendLine
displayLine     ldab    #TO_CONSOLE
sendLine        ldaa    0,x
                cmpa    #CR
                beq     endLine
                jsr     askServer
                inx
                bra     sendLine

printText       ldab    #TO_PRINTER
                bra     sendTextLine
displayText     ldab    #TO_CONSOLE
sendTextLine    bsr     sendText
endLine         bsr     sendNewLine
                bra     returnX

displayPart     ldab    #TO_CONSOLE
                bsr     sendText
returnX         stx     scratch
                ldab    scratch
                ldaa    scratch+1
                jmp     baToX

sendText        ldaa    0,x
                cmpa    #EOT
                beq     done@
                inx
                bsr     sendChar
                bra     sendText
sendNewLine     ldaa    #CR
* A line feed follows each CR.
sendChar        jsr     askServer
                cmpa    #CR
                bne     done@
                ldaa    #LF
                bra     sendChar
done@           rts

checkBreak      jsr     updateKeys
                ldaa    breakFlag
                clr     breakFlag
                nega
                bra     returnFlags

checkLetter     suba    #'A
                adda    #256-26
                bra     returnFlags

checkDigit      suba    #'0
                tab
                addb    #256-10
                bcs     returnFlags
                tsx
                staa    FRAME_A,x
returnFlags     tpa
                tsx
                jsr     mergeFlags
                rti

moveString      tstb
                beq     done@
                bsr     nextPair
                staa    0,x
                tsx
                dec     FRAME_B,x
                ldx     FRAME_X,x
                decb
                bra     moveString
done@           rti

* B is left at the number of bytes that did not match.
compareString   tstb
                beq     returnFlags
                bsr     nextPair
                cmpa    0,x
                bne     returnFlags
                tsx
                dec     FRAME_B,x
                ldx     FRAME_X,x
                decb
                bra     compareString

* In: X = the address of two pointers, which it advances. Out: A = the first one's byte; X = the second.
nextPair        stx     scratch
                ldx     0,x
                ldaa    0,x
                ldx     scratch
                bsr     advance@
                inx
                inx
                bsr     advance@
                ldx     0,x
                dex
                rts
advance@        inc     1,x
                bne     done@
                inc     0,x
done@           rts

fillBlanks      ldaa    #BLANK
fillString      tstb
                beq     done@
                staa    0,x
                inx
                decb
                bra     fillString
done@           tsx
                stab    FRAME_B,x
                rti
