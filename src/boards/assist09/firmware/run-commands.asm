* G, C, T, the full stop and S.

* In: Z=1 if no address follows, in which case a breakpoint at PC is to be stepped over.
readStartAddress beq    continue@
                lbsr    requireNumber
                ldu     frame
                stx     FRAME_PC,u
                clr     stepMode
                rts
continue@       lda     #STEPPING_OFF
                sta     stepMode
                rts

callCommand     bsr     readStartAddress
                lds     frame
                lbsr    isStackUsable
                lbeq    commandError
                lbsr    getProgramStack
                leax    -2,x
                lbsr    setProgramStack
                lbsr    settleFrame
                sts     frame
                leax    programReturned,pcr
                stx     FRAME_SIZE,s
                bra     startProgram

goCommand       bsr     readStartAddress
startProgram    lds     frame
                tst     stepMode
                lbeq    runProgram
                ldx     FRAME_PC,s
                lbsr    findBreakpoint
                lbne    runProgram
                lbsr    canStep
                lbne    stepProgram
                ldu     FRAME_PC,s
                lbra    runProgramPast

traceOneCommand ldx     #1
                bra     startTrace
traceCommand    lbsr    requireNumber
startTrace      stx     traceCount
                lds     frame
                ldx     timerAddress
                beq     noTimer@
                lbsr    canStep
                lbeq    commandError
                lda     #TRACING
                sta     stepMode
                lbra    stepProgram
noTimer@        lbsr    putNewLine
                leax    reason@,pcr
                lbsr    putText
                lbra    commandError
reason@         fcc     "TRACE NEEDS A TIMER ON NMI "
                fcb     EOT

stackLevelCommand bne   given@
                lbsr    getProgramStack
                bra     set@
given@          lbsr    requireNumber
set@            stx     stackLevel
                rts
