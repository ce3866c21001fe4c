* The console's entry points, and the routines behind them.

                jmp     restartMonitor          STARV
                jmp     getRange                STENV
                jmp     hexToNibble             CONHV
                jmp     highDigit               CHXLV
                jmp     lowDigit                CHXRV
                jmp     getAddress              INADV
                jmp     waitForKey              where EXbug reads a key with no echo
                jmp     getChar                 IPCNV
                jmp     putChar                 OPCHV
                jmp     putByteAt               OP2HV
                jmp     putWordAt               OP4HV
                jmp     putNewLine              PCLFV
                jmp     putLine                 PCLSV
                jmp     putText                 PRNSV
                bra     putSpace                PSPCV
putNull         clra                            PRNUL
putRaw          pshb                            OPBYT
                ldab    #TO_CONSOLE
                jsr     askServer
                pulb
                rts

* Print the word or byte at X and a space, and move X past it.
putWordAt       bsr     putNextByte
putByteAt       bsr     putNextByte
putSpace        ldaa    #BLANK
* Prints A, with the nulls that are due after it.
putChar         bsr     putRaw
                cmpa    #CR
                bne     done@
                pshb
                ldab    nullCount
                beq     padded@
pad@            bsr     putNull
                decb
                bne     pad@
padded@         pulb
                ldaa    #CR
done@           rts

putNextByte     ldaa    0,x
                inx
* Prints A in hex.
putByte         psha
                bsr     highDigit
                bsr     putChar
                pula
putDigit        bsr     lowDigit
                bra     putChar

putNewLine      ldaa    #CR
                bsr     putChar
                ldaa    #LF
                bsr     putChar
                bra     putNull

* Print the text at X. Out: X = the address of its EOT.
putLine         bsr     putNewLine
putText         ldaa    0,x
                cmpa    #EOT
                beq     done@
                bsr     putChar
                inx
                bra     putText
done@           rts

highDigit       lsra
                lsra
                lsra
                lsra
lowDigit        anda    #$0F
                adda    #$90                    with the two decimal adjustments, this makes ASCII
                daa
                adca    #$40
                daa
                rts

* Out: A = a key, which has been echoed unless noEcho was set.
getChar         bsr     waitForKey
                tst     noEcho
                beq     putChar
                clr     noEcho
                rts

waitForKey      stx     savedIndex
wait@           jsr     pollKey
                beq     wait@
                ldx     savedIndex
                rts

* Out: N=0 and A = the value of the digit in A; or N=1.
hexToNibble     cmpa    #'0
                bcs     other@
                cmpa    #'9
                bls     digit@
                cmpa    #'A
                bcs     other@
                cmpa    #'F
                bhi     other@
                suba    #'A-10
digit@          anda    #$0F
                rts
other@          pshb
                ldab    #$80
                pulb
                rts

toUpperCase     cmpa    #'a
                bcs     done@
                suba    #'a-'A
done@           rts

* Reads hex digits into the word at X. Out: A = the key that was not one.
getAddress      clr     0,x
                clr     1,x
next@           bsr     getChar
                bsr     toUpperCase
                bsr     hexToNibble
                bmi     done@
                bsr     appendDigit
                bra     next@
* Adds the digit in A to the end of the word at X. Uses D.
appendDigit     ldab    #4
shift@          asl     1,x
                rol     0,x
                decb
                bne     shift@
                oraa    1,x
                staa    1,x
done@           rts

* Asks for rangeStart and rangeEnd, until the end is the higher.
getRange        ldx     #beginPrompt@
                jsr     putLine
                ldx     #rangeStart
                bsr     read@
                ldx     #endPrompt@
                jsr     putLine
                ldx     #rangeEnd
                bsr     read@
                ldaa    rangeStart+1
                suba    rangeEnd+1
                ldaa    rangeStart
                sbca    rangeEnd
                bcc     getRange
done@           rts
read@           bsr     getAddress
                cmpa    #CANCEL
                bne     done@
                tst     myBusy
                bne     done@
                jmp     commandLoop
beginPrompt@    fcc     "BEG ADDR "
                fcb     EOT
endPrompt@      fcc     "END ADDR "
                fcb     EOT
