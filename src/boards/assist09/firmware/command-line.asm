* The command handler. It runs on the program's stack, just below the frame.

TRY_SECOND_LIST equ     $FF
END_OF_COMMANDS equ     $FE
LONGEST_WORD    equ     32

commandError    lds     frame
                lbsr    putError
                lbsr    putNewLine
commandLoop     orcc    #MASKS
                lbsr    selectWorkPage
                sts     frame                   a stop inside a user's command has changed it
                clr     tapeActive
                lda     #'>
                sta     commandActive
                lbsr    putChar
prompted        bsr     runCommand
                bra     commandLoop

* Reads a word and goes to its command, with Z=1 if CR ended it. The word grows down the stack from Y.
runCommand      leay    ,s
                bsr     getKey
                cmpa    #'.
                lbeq    traceOneCommand
                cmpa    #'/
                lbeq    showAddress
                clrb
letter@         cmpa    #BLANK
                bls     ended@
                cmpa    #'/
                beq     address@
                cmpb    #LONGEST_WORD
                bhs     next@
                pshs    a
                incb
next@           bsr     getKey
                bra     letter@
ended@          clr     ,-s
                tstb
                beq     commandError
                ldx     firstCommands
                bsr     findEntry
                bcs     found@
                cmpb    #TRY_SECOND_LIST
                bne     commandError
                ldx     secondCommands
                bsr     findEntry
                bcc     commandError
found@          leas    ,y
                ldd     ,x
                leax    d,x
                lda     lastKey
                cmpa    #CR
                jmp     ,x
address@        ldx     #0
                leau    ,y
digit@          lda     ,-u
                lbsr    addHexDigit
                bcs     commandError
                decb
                bne     digit@
                leas    ,y
                lbra    openMemory

* Out: A = the next character. CANCEL abandons the command instead.
getKey          lbsr    getChar
                sta     lastKey
                cmpa    #CANCEL
                lbeq    commandError
                rts

* Finds the first entry of the table at X whose name starts with the word below Y, which ends with a zero.
* Out: C=1 and X = the entry's last two bytes; or C=0 and B = the byte that ends the table. Uses A and U.
findEntry       ldb     ,x
                cmpb    #END_OF_COMMANDS
                bhs     done@
                leau    1,x
                abx
                subb    #3
                pshs    y
letter@         lda     ,-y
                beq     found@
                subb    #1
                bcs     other@
                cmpa    ,u+
                beq     letter@
other@          puls    y
                bra     findEntry
found@          puls    y
                leax    -2,x
                coma
done@           rts

command         macro
                fcb     4,\1
                fdb     \2-*
                endm

commandTable    command 'B,breakCommand
                command 'C,callCommand
                command 'D,displayCommand
                command 'E,encodeCommand
                command 'G,goCommand
                command 'L,loadCommand
                command 'M,memoryCommand
                command 'N,nullCommand
                command 'O,offsetCommand
                command 'P,punchCommand
                command 'R,registerCommand
                command 'S,stackLevelCommand
                command 'T,traceCommand
                command 'V,verifyCommand
                command 'W,windowCommand
                fcb     TRY_SECOND_LIST
noCommands      fcb     END_OF_COMMANDS

nullCommand     bsr     requireNumber
                stx     padCounts
                rts

windowCommand   bsr     requireNumber
                stx     window
                rts
