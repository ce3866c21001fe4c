* Memory mode, and the commands that work on a range.

memoryCommand   jsr     getParameter
                lda     #1
                sta     memoryMode
                bra     setPointer

closeMemory     clr     memoryMode
                rts

showBits        lda     [memoryPointer]
                jmp     putBits

changeByte      jsr     getParameter
                stb     [memoryPointer]
                rts

previousByte    ldx     memoryPointer
                leax    -1,x
                bra     setPointer

changeAndAdvance bsr    changeByte
nextByte        ldx     memoryPointer
                leax    1,x
setPointer      stx     memoryPointer
                rts

* Only ESC ends this, by abandoning the command.
enterBytes      bsr     changeAndAdvance
                bra     enterBytes

storeLetter     sta     [memoryPointer]
                bsr     nextByte
enterText       jsr     getEchoed
                cmpa    #CR
                bne     storeLetter
                rts

checksumCommand jsr     getRange
                ldx     rangeStart
                clra
                clrb
                sta     sumHigh
next@           addb    ,x
                adca    #0
                bcc     added@
                inc     sumHigh
added@          jsr     nextInRange
                bcs     next@
                tfr     d,x
                jsr     putSpace
                lda     sumHigh
                jsr     putByte
                jmp     putWordSpace

moveCommand     jsr     getRange
                jsr     getParameter
                std     moveTarget
                jmp     moveBlock

fillCommand     jsr     getRange
                jsr     getParameter
                tfr     b,a
                jmp     fillRange

* Y is the end of the bytes to look for. An empty parameter ends them, apart from the first.
locateCommand   jsr     getRange
                ldy     #matchBytes
                jsr     getParameter
keep@           stb     ,y+
                cmpy    #matchBytes+3
                beq     search@
                jsr     getParameter
                ldx     lineEnd
                cmpx    lineStart
                bne     keep@
search@         tfr     y,d
                subb    #(matchBytes+1)&$FF
                ldy     #matchBytes
                ldx     rangeStart
try@            pshs    b
compare@        lda     b,x
                cmpa    b,y
                bne     next@
                decb
                bpl     compare@
                jsr     putAddressLine
next@           puls    b
                jsr     nextInRange
                bcs     try@
                rts

* 256 passes, 64 to a line.
testCommand     jsr     getRange
                clrb
pass@           bitb    #63
                bne     test@
                jsr     putNewLine
test@           jsr     testRange
                bne     fault@
                jsr     putInline
                fcb     '#
                incb
                bne     pass@
                rts
fault@          jsr     putAddressLine
                jmp     putBits
