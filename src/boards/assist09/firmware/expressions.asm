* Expressions: hex numbers, P, M and W, with +, - and @, worked from left to right.
* The readers give X = the value and A = the character after it, or C=1 and A = the character that is no value.
* They keep B, Y and U.

* Reads an argument, which must be there.
requireNumber   bsr     readNumber
                lbcs    commandError
                rts

* Reads an argument after any spaces. It may not run into a letter or a digit.
readNumber      pshs    b,y,u
                ldb     #1
                jsr     [expressionVector,pcr]
                sta     lastKey
                bcs     done@
                cmpa    #'/
                lbhi    commandError
                andcc   #~CARRY&$FF
done@           puls    b,y,u,pc

* Reads a new value for memory or a register, where a space has a meaning of its own.
readValue       pshs    b,y,u
                clrb
                jsr     [expressionVector,pcr]
                sta     lastKey
                puls    b,y,u,pc

* The default for .EXPAN. In: B = 0 unless leading spaces are to be skipped.
expressionHandler bsr   readTerm
                bcs     done@
operator@       cmpa    #'@
                bne     plus@
                ldx     ,x
                lbsr    getKey
                bra     operator@
plus@           cmpa    #'+
                bne     minus@
                bsr     operand@
                addd    ,s++
                bra     result@
minus@          cmpa    #'-
                bne     end@
                bsr     operand@
                subd    ,s++
result@         tfr     d,x
                lda     lastKey
                bra     operator@
end@            andcc   #~CARRY&$FF
done@           rts
* Out: D = the value so far; the next term is left on the stack.
operand@        pshs    x
                ldb     #1
                bsr     readTerm
                lbcs    commandError
                puls    d,u
                pshs    x
                jmp     ,u

readTerm        lbsr    getKey
                cmpa    #BLANK
                bne     symbol@
                tstb
                bne     readTerm
symbol@         ldx     window
                cmpa    #'W
                beq     named@
                ldx     memoryPointer
                cmpa    #'M
                beq     named@
                ldx     frame
                ldx     FRAME_PC,x
                cmpa    #'P
                beq     named@
                ldx     #0
                lbsr    addHexDigit
                bcs     done@
digit@          lbsr    getKey
                lbsr    addHexDigit
                bcc     digit@
                bra     found@
named@          lbsr    getKey
found@          andcc   #~CARRY&$FF
done@           rts
