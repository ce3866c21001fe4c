* M, the slash and D.

memoryCommand   lbsr    requireNumber
openMemory      stx     memoryPointer
                bra     showValue

showOnNewLine   lbsr    putNewLine
showAddress     ldx     memoryPointer
                lbsr    putWord
showAfterSpace  lbsr    putSpace
showValue       lda     [memoryPointer,pcr]
                lbsr    putByte
                lbsr    putInline
                fcb     '-
* Storing a value moves the pointer on, so B is how far a key that means "next" has still to move it.
editMemory      ldb     #1
                lbsr    readValue
                bcs     key@
                tfr     x,d
                tfr     b,a
                bsr     storeAndAdvance
                clrb
                lda     lastKey
key@            cmpa    #'/
                beq     showOnNewLine
                cmpa    #QUOTE
                beq     text@
                cmpa    #'^
                bne     comma@
                subb    #2
                bsr     movePointer
                bra     showOnNewLine
comma@          cmpa    #COMMA
                bne     space@
                bsr     movePointer
                bra     editMemory
space@          cmpa    #BLANK
                bne     lineFeed@
                bsr     movePointer
                bra     showAfterSpace
lineFeed@       cmpa    #LF
                bne     done@
                bsr     movePointer
                lbsr    putInline
                fcb     CR
                bra     showAddress
text@           lbsr    getKey
                cmpa    #QUOTE
                beq     showAfterSpace
                bsr     storeAndAdvance
                bra     text@
done@           rts

* Stores A at the pointer, with a question mark if it does not stay. Uses B and X.
storeAndAdvance ldx     memoryPointer
                lbsr    storeByte
                beq     stored@
                lbsr    putInline
                fcb     '?
stored@         ldb     #1
movePointer     ldx     memoryPointer
                leax    b,x
                stx     memoryPointer
                rts

* D from, D from length, or D from to. The handler finds the stop address at 2,S and the start at 4,S.
displayCommand  lbsr    requireNumber
                tfr     x,d
                andb    #$F0
                pshs    d
                clr     displayByLength
                addd    #DUMP_WIDTH-1
                tfr     d,x
                lda     lastKey
                cmpa    #CR
                beq     show@
                lbsr    requireNumber
                cmpx    ,s
                bhs     show@
                inc     displayByLength
                ldd     ,s
                leax    d,x
show@           pshs    x
                jsr     [displayVector,pcr]
                leas    4,s
                rts

* The default for .HSDTA. Y counts the bytes that are left after the first of a line.
displayHandler  pshs    y
                ldx     6,s
                ldd     4,s
                subd    6,s
                tfr     d,y
                beq     title@
                tst     displayByLength
                beq     title@
                leay    -1,y
title@          bsr     putTitle
line@           lbsr    putLineEnd
                bcs     done@
                bsr     putDumpLine
                cmpy    #DUMP_WIDTH
                blo     end@
                leay    -DUMP_WIDTH,y
                tfr     x,d
                andb    #$7F
                bne     line@
                cmpx    #0                      the top of memory
                bne     title@
end@            lbsr    putNewLine
done@           puls    y,pc

* Uses D.
putTitle        lbsr    putNewLine
                ldb     #6
indent@         lbsr    putSpace
                decb
                bne     indent@
column@         pshs    b
                tfr     b,a
                lbsr    byteToDigits
                tfr     b,a
                lbsr    putChar
                lbsr    putSpace
                lbsr    putSpace
                puls    b
                incb
                cmpb    #DUMP_WIDTH
                blo     column@
                rts

DUMP_GAP        equ     1

dumpCharacter   cmpa    #BLANK
                bge     done@                   signed, so that bytes from $80 up fail too
                lda     #'.
done@           rts
