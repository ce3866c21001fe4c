* One line of a memory dump. The monitor supplies DUMP_GAP, the extra spaces before the text, and dumpCharacter,
* which turns the byte in A into what the text shows. If it defines DUMP_GROUP, a power of two, an extra space comes
* before each group of so many bytes.

DUMP_WIDTH      equ     16

* In: X = the address. Out: X = the next line's. Uses D.
putDumpLine     lbsr    putWordSpace
                clrb
hex@            equ     *
                ifdef   DUMP_GROUP
                bitb    #DUMP_GROUP-1
                bne     byte@
                lbsr    putSpace
                endc
byte@           lda     b,x
                lbsr    putByteSpace
                incb
                cmpb    #DUMP_WIDTH
                blo     hex@
                lda     #DUMP_GAP
gap@            lbsr    putSpace
                deca
                bne     gap@
text@           lda     ,x+
                bsr     dumpCharacter
                lbsr    putChar
                decb
                bne     text@
                rts
