* The prompt, G and M. This follows on from R.

commandLoop     lds     #MONITOR_STACK
                jsr     putNewLine
                ldaa    #'*
                jsr     putChar
prompted        jsr     getChar
                cmpa    #CR
                beq     commandLoop
                cmpa    #BLANK
                bcs     prompted                such as the second half of a line end
                jsr     putChar
                tab
                jsr     putSpace
                ldx     #commands@
find@           cmpb    0,x
                beq     found@
                inx
                inx
                inx
                tst     0,x
                bne     find@
                bra     commandLoop
found@          ldx     1,x
                jmp     0,x
commands@       fcb     'G
                fdb     goCommand
                fcb     'L
                fdb     loadCommand
                fcb     'M
                fdb     memoryCommand
                fcb     'P
                fdb     punchCommand
                fcb     'R
                fdb     registerCommand
                fcb     0

goCommand       lds     frame
resumeByReturn  rti

memoryCommand   jsr     getAddress
                bcs     commandLoop
show@           stx     lastAddress
                jsr     putNewLine
                ldx     #lastAddress
                jsr     putWordSpace
                ldx     lastAddress
                jsr     putByteSpace
                jsr     getEchoed
                cmpa    #BLANK
                bne     show@
                jsr     getByte
                bcs     done@
                dex
                bsr     storeByte
                beq     show@
                ldaa    #'?
                jsr     putChar
done@           jmp     commandLoop

* Stores A at X, and moves X past it. Out: Z=1 if the memory took it.
storeByte       staa    0,x
                suba    0,x
                inx
                tsta
                rts
