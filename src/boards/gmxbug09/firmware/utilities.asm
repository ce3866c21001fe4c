* The subroutines that programs call. Each changes only the flags and its results.

LONGEST_LINE    equ     79

getChar         jmp     [inputVector]
pollKey         jmp     [keyVector]
testInput       jmp     [testVector]
printChar       jmp     [printVector]

getCapital      bsr     foldCase
                bsr     getEchoed
                clr     upperCase
                rts

getEchoed       bsr     getChar
                cmpa    #ESCAPE
                beq     done@
putChar         jmp     [outputVector]
done@           rts

* Uses A.
foldCase        lda     #1
                sta     upperCase
                rts

putLine         jsr     putNewLine
                jmp     putText

* Out: A = the 64K bank that the address in X is in.
getBank         clra
                cmpx    #$E000
                blo     done@
                lda     #$0F
done@           rts

* Out: A = the CR or ESC that ended the line, and lineEnd = its address.
getLine         pshs    b,x
                ldx     lineStart
                clrb
key@            bsr     getChar
                sta     b,x
                cmpa    #CR
                beq     done@
                cmpa    #ESCAPE
                beq     done@
                cmpa    #BACKSPACE
                beq     erase@
                cmpb    #LONGEST_LINE
                beq     key@
                incb
echo@           bsr     putChar
                bra     key@
erase@          tstb
                beq     key@
                decb
                bra     echo@
done@           abx
                stx     lineEnd
                puls    b,x,pc

* Out: D = the value and V=0; or V=1 after ESC.
getHex          jsr     putSpace
                bsr     foldCase
                bsr     getLine
                clr     upperCase
                cmpa    #ESCAPE
                bne     convert@
                orcc    #OVERFLOW
                rts
convert@        pshs    x,y
                ldy     lineStart
                bra     convertDigits

* In: X = some digits. Out: D = the last four of them, and V=0.
textToWord      pshs    x,y
                leay    ,x
convertDigits   ldx     #0
next@           lda     ,y+
                jsr     addHexDigit
                bcc     next@
                tfr     x,d
                andcc   #~OVERFLOW&$FF
                puls    x,y,pc

* Looks for A in the table at X. Out: Z=1 and X = the entry's data; or Z=0 and X = the address after the table.
skipEntry       leax    2,x
searchTable     tst     ,x+
                beq     missing@
                cmpa    -1,x
                bne     skipEntry
                rts
missing@        andcc   #~ZERO&$FF
                rts

* Copies from rangeStart..rangeEnd to moveTarget, from the top down if the target is higher.
moveBlock       pshs    d,x,y,u
                ldx     rangeStart
                ldu     moveTarget
                ldd     rangeEnd
                subd    rangeStart
                bhs     counted@
                clra
                clrb
counted@        tfr     d,y
                leay    1,y
                cmpx    moveTarget
                blo     backwards@
up@             lda     ,x+
                sta     ,u+
                leay    -1,y
                bne     up@
                puls    d,x,y,u,pc
backwards@      leax    d,x
                leau    d,u
down@           lda     ,x
                sta     ,u
                leax    -1,x
                leau    -1,u
                leay    -1,y
                bne     down@
                puls    d,x,y,u,pc
