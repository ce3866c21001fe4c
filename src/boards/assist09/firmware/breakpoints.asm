* The breakpoint table. Its SWIs are in memory only while the program runs.

* In: U = an address to leave as it is. Uses D, X and Y.
plantBreakpoints stu    leftOut
                clrb
                bra     test@
next@           bsr     getBreakpoint
                lda     ,x
                sta     ,y
                cmpx    leftOut
                beq     skip@
                lda     #SWI_OPCODE
                sta     ,x
skip@           incb
test@           cmpb    breakpointCount
                blo     next@
                stb     planted
                rts

* A byte that the program has overwritten is left as it is. Uses D, X and Y.
removeBreakpoints ldb   planted
                clr     planted
next@           decb
                bmi     done@
                bsr     getBreakpoint
                lda     ,x
                cmpa    #SWI_OPCODE
                bne     next@
                lda     ,y
                sta     ,x
                bra     next@
done@           rts

* In: B = an entry's number. Out: X = its address; Y = the place for its opcode.
getBreakpoint   leax    breakpoints,pcr
                abx
                ldx     b,x
                leay    savedOpcodes,pcr
                leay    b,y
                rts

* Looks for X in the table. Out: Z=1, Y = its entry, and B = the number of entries after it. Else Y = the table's end.
findBreakpoint  leay    breakpoints,pcr
                ldb     breakpointCount
next@           decb
                bmi     done@
                cmpx    ,y
                beq     done@
                leay    2,y
                bra     next@
done@           rts

* B lists the table; B address adds one; B -address deletes one; B - deletes all.
breakCommand    beq     list@
                lbsr    readNumber
                bcc     add@
                cmpa    #'-
                bne     error@
                lbsr    readNumber
                bcc     delete@
                cmpa    #CR
                bne     error@
                clr     breakpointCount
                rts
delete@         bsr     findBreakpoint
                bne     error@
                dec     breakpointCount
close@          decb
                bmi     list@
                ldx     2,y
                stx     ,y++
                bra     close@
error@          lbra    commandError
add@            bsr     findBreakpoint
                beq     error@
                lda     breakpointCount
                cmpa    #MOST_BREAKPOINTS
                bhs     error@
                lbsr    isRam
                beq     error@
                stx     ,y
                inc     breakpointCount
list@           ldb     breakpointCount
                beq     done@
                leay    breakpoints,pcr
entry@          ldx     ,y++
                lbsr    putWordSpace
                decb
                bne     entry@
                lbsr    putNewLine
done@           rts
