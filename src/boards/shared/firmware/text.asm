* Text and hexadecimal. The monitor supplies putChar, which sends A and keeps every register.
* Routines here change only the flags and their results.

* Prints the string at X. Out: X = the address after its EOT.
putText         pshs    a
                bra     first@
next@           lbsr    putChar
first@          lda     ,x+
                cmpa    #EOT
                bne     next@
                puls    a,pc

* Prints the character that follows the call.
putInline       pshs    a,x
                ldx     3,s
                lda     ,x+
                stx     3,s
                lbsr    putChar
                puls    a,x,pc

putNewLine      bsr     putInline
                fcb     CR
                bsr     putInline
                fcb     LF
                rts

* Prints X as four digits, with or without a space after them.
putWordSpace    bsr     putWord
                bra     putSpace
putWord         pshs    a,x
                lda     1,s
                bsr     putByte
                lda     2,s
                bsr     putByte
                puls    a,x,pc

* Prints A as two digits and a space.
putByteSpace    bsr     putByte
putSpace        bsr     putInline
                fcb     BLANK
                rts

* Prints A as two digits.
putByte         pshs    d
                bsr     byteToDigits
                lbsr    putChar
                tfr     b,a
                lbsr    putChar
                puls    d,pc

* In: A = a byte. Out: A, B = its high and low digits.
byteToDigits    pshs    a
                bsr     digit@
                tfr     a,b
                puls    a
                lsra
                lsra
                lsra
                lsra
digit@          anda    #$0F
                adda    #'0
                cmpa    #'9
                bls     done@
                adda    #'A-'9-1
done@           rts

* Shifts the digit in A into X. Out: C=1, and X as it was, if A is no digit.
addHexDigit     pshs    d
                suba    #'0
                cmpa    #9
                bls     digit@
                suba    #'A-'0
                cmpa    #5
                bhi     other@
                adda    #10
digit@          exg     d,x
                lslb
                rola
                lslb
                rola
                lslb
                rola
                lslb
                rola
                exg     d,x
                leax    a,x
                clra
                puls    d,pc
other@          orcc    #CARRY
                puls    d,pc
