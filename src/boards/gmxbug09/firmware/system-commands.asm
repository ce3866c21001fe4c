* I, and the commands that leave the monitor.

OTHER_ROM       equ     $20             in the task select register
RESET_VECTOR    equ     $FFFE
EMPTY_SOCKET    equ     $FFFF

settingsCommand jsr     getLetter
                ldx     #settingsTable
                jsr     searchTable
                bne     reportSettings
                jmp     [,x]

settingsTable   key     'D,setDestination
                key     'N,setNuls
                key     'P,setPrinter
                key     'U,restartMonitor
                fcb     0

reportSettings  ldx     #settingsTitles
                jsr     putLine
                lda     printerNuls
                jsr     putByteSpace
                lda     #'P
                ldb     useParallel
                bsr     choice@
                jsr     putSpace
                lda     #'B
                ldb     copyToPrinter
choice@         bne     letter@
                lda     #'S
letter@         jmp     putChar

settingsTitles  fcc     "NL P D"
                fcb     CR,LF,EOT

setDestination  jsr     getLetter
                clr     copyToPrinter
                cmpa    #'B
                bne     done@
                inc     copyToPrinter
done@           rts

setNuls         jsr     putSpace
                jsr     getParameter
                stb     printerNuls
                rts

setPrinter      jsr     getLetter
                clr     useParallel
                cmpa    #'P
                bne     done@
                inc     useParallel
                jmp     startParallel
done@           rts

restartMonitor  jsr     putSpace
                jmp     coldStart

callCommand     jsr     getParameter
                jmp     callProgram

flexCommand     jsr     getParameter
                ldx     #FLEX_WARM_START
                jmp     callProgram

userRomCommand  jsr     getParameter
                ldx     #USER_ROM
                ldd     ,x
                cmpd    #EMPTY_SOCKET
                lbne    callProgram
reportNoRom     ldx     #noRom
                jsr     putLine
                jmp     commandLoop

noRom           fcc     "No ROM"
                fcb     EOT

otherRomCommand jsr     getParameter
                lds     frame
                ldx     #switchRom
                ldu     #SWITCH_ROUTINE
copy@           lda     ,x+
                sta     ,u+
                cmpx    #switchRomEnd
                blo     copy@
                ldd     #OTHER_ROM
                jmp     SWITCH_ROUTINE

* This runs in RAM, with A zero.
switchRom       stb     TASK_SELECT
                ldx     RESET_VECTOR
                cmpx    #EMPTY_SOCKET
                bne     found@
                sta     TASK_SELECT
                jmp     reportNoRom
found@          tfr     a,dp
startOtherRom   jmp     ,x
switchRomEnd
