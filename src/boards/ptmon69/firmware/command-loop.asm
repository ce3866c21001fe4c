* The prompt, and the commands' arguments. It runs on the program's stack, just below the frame.

CONTROL_OFFSET  equ     $40             from a control character to its letter

abandon         lds     frame
commandLoop     jsr     takeControl
                sts     frame
                jsr     putNewLine
                jsr     putInline
                fcb     '>
prompted        jsr     getChar
                tsta
                beq     prompted
                cmpa    #LF                     the second half of a line end
                beq     prompted
                cmpa    #CR
                beq     commandLoop
                bsr     echoCommand
                jsr     toUpperCase
                ldx     #commandTable-2
find@           leax    2,x
                tst     ,x
                beq     commandLoop
                cmpa    ,x+
                bne     find@
                jsr     [,x]
                bra     commandLoop

* Shows the key in A, a control character as ^ and its letter.
echoCommand     pshs    a
                cmpa    #BLANK
                bhs     plain@
                jsr     putInline
                fcb     '^
                adda    #CONTROL_OFFSET
plain@          jsr     putChar
                puls    a,pc

* Reads rangeStart and rangeEnd. Out: X = the end.
getRange        bsr     getAddress
                stx     rangeStart
                bsr     getAddress
                stx     rangeEnd
                rts

* These print a space and read digits into X, or into A. Any other key abandons the command.
getAddress      jsr     putSpace
                jsr     getHexWord
                bvs     abandon
                rts
getValue        jsr     putSpace
                jsr     getHexByte
                bvs     abandon
                rts

* Abandons the command if CR has been typed. Uses A.
checkForReturn  jsr     testInput
                beq     done@
                jsr     getChar
                cmpa    #CR
                beq     abandon
done@           rts

key             macro
                fcb     \1
                fdb     \2
                endm

commandTable    key     'B,breakCommand
                key     'D,dumpCommand
                key     'E,executeCommand
                key     'F,findCommand
                key     'G,goCommand
                key     'H,flexCommand
                key     'I,fillCommand
                key     'J,callCommand
                key     'L,loadCommand
                key     'M,memoryCommand
                key     'P,punchCommand
                key     'Q,testCommand
                key     'R,putRegisters
                key     'U,floppyCommand
                key     'W,ideCommand
                key     'X,removeCommand
                key     'A-CONTROL_OFFSET,alterA
                key     'B-CONTROL_OFFSET,alterB
                key     'C-CONTROL_OFFSET,alterCc
                key     'D-CONTROL_OFFSET,alterDp
                key     'U-CONTROL_OFFSET,alterU
                key     'X-CONTROL_OFFSET,alterX
                key     'Y-CONTROL_OFFSET,alterY
                fcb     0
