* The driver of the text display. Output goes to its bottom line, and the rest scrolls up.

TVT             equ     $D000
TVT_COLUMNS     equ     80
TVT_END         equ     TVT+24*TVT_COLUMNS
TVT_BOTTOM      equ     TVT_END-TVT_COLUMNS

* Shows A, if the display is fitted. Uses B.
writeTvt        ldab    TVT_CURSOR
                incb
                beq     done@
                stx     tvtIndex
                psha
                anda    #$7F
                ldx     TVT_CURSOR
                bne     placed@
                ldx     #TVT_BOTTOM             it has just been switched on
placed@
                if      IS_P1
                bsr     showOnTvt
                else
                inc     TVT_WINDOW
                bsr     showOnTvt
                clr     TVT_WINDOW
                endc
                stx     TVT_CURSOR
                pula
                ldx     tvtIndex
done@           rts

* In and out, from here on: X = the cursor's address.
showOnTvt       cmpa    #CR
                beq     tvtReturn
                cmpa    #LF
                beq     scrollTvt
                cmpa    #FORM_FEED
                beq     clearTvt
                cmpa    #BACKSPACE
                beq     back@
                cmpa    #BLANK
                bcs     done@
                cpx     #TVT_END                a full line ends only when there is more to show
                bne     store@
                ldx     #TVT_BOTTOM
                bsr     scrollTvt
store@          staa    0,x
                inx
                rts
back@           cpx     #TVT_BOTTOM
                beq     done@
                dex
done@           rts

scrollTvt       stx     TVT_CURSOR
                ldx     #TVT
move@           ldab    TVT_COLUMNS,x
                stab    0,x
                inx
                cpx     #TVT_BOTTOM
                bne     move@
                bsr     blankTvt
                ldx     TVT_CURSOR
                rts

clearTvt        ldx     #TVT
                bsr     blankTvt
tvtReturn       ldx     #TVT_BOTTOM
                rts

* Blanks from X to the end.
blankTvt        ldab    #BLANK
fill@           stab    0,x
                inx
                cpx     #TVT_END
                bne     fill@
                rts
