* The prompt, and the commands' parameters. It runs on the program's stack, just below the frame.

refuse          jsr     putInline
                fcb     '?
abandon         lds     frame
                bra     commandLoop

leaveMemoryMode clr     memoryMode
commandLoop     bsr     selectScratchpad
                sts     frame
                ldx     #prompt
                tst     memoryMode
                bne     memory@
                jsr     putLine
                ldx     #commandTable
                bra     prompted
memory@         ldx     memoryPointer
                bsr     putAddressLine
                lda     ,x
                jsr     putByteSpace
                ldx     #memoryKeys
prompted        jsr     getCapital
                jsr     searchTable
                bne     commandLoop
                jsr     [,x]
                bra     commandLoop

* Starts a line with the address in X.
putAddressLine  jsr     putNewLine
                jmp     putWordSpace

* Reads rangeStart and rangeEnd. Out: D and X = the end.
getRange        bsr     getParameter
                std     rangeStart
                bsr     getParameter
                std     rangeEnd
                rts

* Out: D and X = the value. ESC abandons the command.
getParameter    jsr     getHex
                bvs     abandon
                tfr     d,x
                rts

* Out: A = a letter, typed after a space. ESC abandons the command.
getLetter       jsr     putSpace
                jsr     getCapital
                cmpa    #ESCAPE
                beq     abandon
                rts

arithmeticCommand bsr   getRange
                addd    rangeStart
                jsr     putSpace
                bsr     result@
                ldd     rangeStart
                subd    rangeEnd
result@         tfr     d,x
                jmp     putWordSpace

key             macro
                fcb     \1
                fdb     \2
                endm

* In memory mode the search starts here, and runs on into the other commands.
memoryKeys      key     '+,nextByte
                key     '-,previousByte
                key     '2,showBits
                key     BLANK,changeAndAdvance
                key     '=,changeByte
                key     $22,enterText           a double quote
                key     '$,enterBytes
                key     CR,closeMemory
commandTable    key     'A,arithmeticCommand
                key     'B,breakCommand
                key     'C,checksumCommand
                key     'D,dumpCommand
                key     'F,formatCommand
                key     'G,goCommand
                key     'H,locateCommand
                key     'I,settingsCommand
                key     'J,callCommand
                key     'K,killCommand
                key     'M,memoryCommand
                key     'O,otherRomCommand
                key     'P,listBreaksCommand
                key     'R,registerCommand
                key     'T,testCommand
                key     'U,userRomCommand
                key     'W,flexCommand
                key     'X,moveCommand
                key     'Z,fillCommand
                fcb     0

banner          fcc     "GMXBUG-09 V2"
                fcb     CR,LF
                fcc     "Mon68"
                fcb     CR,LF,EOT
prompt          fcc     "GMX:"
                fcb     EOT
