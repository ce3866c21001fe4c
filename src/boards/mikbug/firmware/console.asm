* The console and hexadecimal. Routines keep B and X, unless they say otherwise.

* Out: A = a key, without its top bit. Rubouts are passed over.
getChar         ldaa    CONSOLE_ACIA
                bita    #ACIA_RECEIVED
                beq     getChar
                ldaa    CONSOLE_ACIA+ACIA_DATA
                anda    #$7F
                cmpa    #RUBOUT
                beq     getChar
                rts

getEchoed       bsr     getChar
* Prints A, and keeps it.
putChar         pshb
wait@           ldab    CONSOLE_ACIA
                bitb    #ACIA_READY
                beq     wait@
                staa    CONSOLE_ACIA+ACIA_DATA
                pulb
                rts

* Prints the string at X. Out: X = the address of its EOT.
putText         ldaa    0,x
                cmpa    #EOT
                beq     done@
                bsr     putChar
                inx
                bra     putText
done@           rts

putNewLine      ldaa    #CR
                bsr     putChar
                ldaa    #LF
                bra     putChar

* These print the word or the byte at X, and move X past it.
putWordSpace    bsr     putByteAt
putByteSpace    bsr     putByteAt
putSpace        ldaa    #BLANK
                bra     putChar
putByteAt       ldaa    0,x
                inx
putByte         psha
                bsr     putHighDigit
                pula
                bra     putLowDigit

putHighDigit    lsra
                lsra
                lsra
                lsra
putLowDigit     anda    #$0F
                adda    #$90                    decimal carries turn 10 to 15 into letters
                daa
                adca    #$40
                daa
                bra     putChar

* In: A = a character. Out: A = its value; or C=1 if it is no upper-case hex digit.
digitValue      suba    #'0
                cmpa    #10
                bcs     digit@
                suba    #'A-'0
                cmpa    #6
                bcc     other@
                adda    #10
digit@          clc
                rts
other@          sec
                rts

* Out: A = the value of a key; or C=1.
getDigit        bsr     getEchoed
                bra     digitValue

* Out: A = two digits, which are added to the checksum; or C=1. Uses B.
getByte         bsr     getDigit
                bcs     notDigits
                tab
                bsr     getDigit
                bcs     notDigits
* In: B, A = the high and low digits.
joinDigits      aslb
                aslb
                aslb
                aslb
                aba
addToChecksum   psha
                adda    checksum
                staa    checksum
                pula
                clc
notDigits       rts

* Out: X and lastAddress = four digits; or C=1. Uses A and B.
getAddress      bsr     getByte
                bcs     done@
                staa    lastAddress
                bsr     getByte
                staa    lastAddress+1
                ldx     lastAddress
done@           rts

* For a program, a key that is no digit is the end.
digitEntry      bsr     getDigit
                bra     endIfNotDigits
byteEntry       bsr     getByte
                bra     endIfNotDigits
addressEntry    bsr     getAddress
endIfNotDigits  bcc     done@
                jmp     CONTRL
done@           rts
