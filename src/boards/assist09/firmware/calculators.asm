* O and E, which help with coding by hand.

* Prints the one-byte offset, if it reaches, and the two-byte offset.
offsetCommand   lbsr    requireNumber
                leax    1,x
                pshs    x
                lbsr    requireNumber
                tfr     x,d
                subd    ,s++
                tfr     d,x
                addd    #$80
                tsta
                bne     long@
                tfr     x,d
                tfr     b,a
                lbsr    putByteSpace
long@           leax    -1,x
                lbsr    putWordSpace
                lbra    putNewLine

INDIRECT_BIT    equ     $10
REGISTER_STEP   equ     $20

* Prints the postbyte of an indexed operand. The brackets and the register give their bits at once, in the byte at Y.
* The rest grows down the stack as a word, with any register as X, to be looked up in operandForms.
encodeCommand   clr     ,-s
                leay    ,s
                leau    operandOrder,pcr
key@            lbsr    getKey
order@          tst     ,u
                lbeq    commandError
                cmpa    ,u+
                bne     order@
                cmpa    #']
                beq     key@
                ldb     #INDIRECT_BIT
                cmpa    #'[
                beq     bits@
                leax    indexRegisters,pcr
                clrb
register@       cmpa    ,x+
                beq     index@
                addb    #REGISTER_STEP
                bpl     register@
                pshs    a
                cmpa    #CR
                bne     key@
                clr     ,-s
                leax    operandForms,pcr
                lbsr    findEntry
                lbcc    commandError
                leas    ,y
                lda     1,x
                ora     ,s+
                lbsr    putByteSpace
                lbra    putNewLine
index@          lda     #'X
                pshs    a
bits@           orb     ,y
                stb     ,y
                bra     key@

* The order in which characters can come. One that is out of place is refused as it is typed.
operandOrder    fcc     "[ABDHHHH,--XYUS++PCR]"
                fcb     CR,0
indexRegisters  fcc     "XYUS"

* These have the layout of a command table, with the postbyte in place of the offset.
operandForms    fcb     6,COMMA,'X,CR,0,$84
                fcb     7,COMMA,'X,'+,CR,0,$80
                fcb     8,COMMA,'X,'+,'+,CR,0,$81
                fcb     7,COMMA,'-,'X,CR,0,$82
                fcb     8,COMMA,'-,'-,'X,CR,0,$83
                fcb     7,'A,COMMA,'X,CR,0,$86
                fcb     7,'B,COMMA,'X,CR,0,$85
                fcb     7,'D,COMMA,'X,CR,0,$8B
                fcb     7,'H,COMMA,'X,CR,0,$00
                fcb     8,'H,'H,COMMA,'X,CR,0,$88
                fcb     10,'H,'H,'H,'H,COMMA,'X,CR,0,$89
                fcb     10,'H,'H,COMMA,'P,'C,'R,CR,0,$8C
                fcb     12,'H,'H,'H,'H,COMMA,'P,'C,'R,CR,0,$8D
                fcb     8,'H,'H,'H,'H,CR,0,$8F
                fcb     END_OF_COMMANDS
