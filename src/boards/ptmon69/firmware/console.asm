* The subroutines that programs call. Each changes only its results.

* Out: Z=0 if a key is waiting.
testInput       pshs    a
                lda     CONSOLE_ACIA
                bita    #ACIA_RECEIVED
                puls    a,pc

* Out: A = all eight bits of a key.
getByte         pshs    cc
wait@           bsr     testInput
                beq     wait@
                lda     CONSOLE_ACIA+ACIA_DATA
                puls    cc,pc

* Out: A = a key, without its top bit.
getChar         pshs    cc
                bsr     getByte
                anda    #$7F
                puls    cc,pc

getEchoed       bsr     getChar
putChar         pshs    cc,b
wait@           ldb     CONSOLE_ACIA
                bitb    #ACIA_READY
                beq     wait@
                sta     CONSOLE_ACIA+ACIA_DATA
                puls    cc,b,pc

* Out: X = the address of the EOT.
textEntry       pshs    cc
                jsr     putText
                leax    -1,x
                puls    cc,pc

newLineEntry    pshs    cc
                jsr     putNewLine
                puls    cc,pc

lineEntry       pshs    x
                bsr     newLineEntry
                bsr     textEntry
                puls    x,pc

* Prints the byte at X, and a space. Uses A.
byteEntry       pshs    cc
                lda     ,x
                jsr     putByteSpace
                lda     #BLANK
                puls    cc,pc

* Prints the word at X, and a space. Out: X = the address of its second byte. Uses A.
wordEntry       pshs    cc
                lda     ,x+
                jsr     putByte
                puls    cc
                bra     byteEntry

registerEntry   pshs    cc
                jsr     putWord
                puls    cc,pc

* Out: A = two digits; or V=1 and A = the key that was not one.
getHexByte      pshs    b,x
                ldb     #2
                bsr     getDigits
                bvs     done@
                tfr     x,d
                tfr     b,a
done@           puls    b,x,pc

* Out: X = four digits; or V=1.
getHexWord      pshs    d
                ldb     #4
                bsr     getDigits
                puls    d,pc

* Reads B digits into X. Out: V=1 and A = the key, at the first that is no digit.
getDigits       ldx     #0
next@           bsr     getEchoed
                bsr     toUpperCase
                jsr     addHexDigit
                bcs     other@
                decb
                bne     next@
                rts
other@          orcc    #OVERFLOW
                rts

toUpperCase     cmpa    #'a
                blo     done@
                cmpa    #'z
                bhi     done@
                suba    #'a-'A
done@           rts
