* Running one instruction. Timer 1 raises NMI just too late for the RTI that starts the program, so the processor
* takes it after the program's next instruction.

STEP_DELAY      equ     $0701           the output rises after 15 cycles: the length of an RTI

* Out: Z=1 if there is no timer, or no stack for its NMI. Uses D and X.
canStep         ldx     timerAddress
                beq     done@
isStackUsable   lbsr    getProgramStack
                leax    -1,x
                bsr     isRam
                beq     done@
                leax    1-STACK_NEEDED,x
* Out: Z=1 if the byte at X is not RAM. Uses D.
isRam           lda     ,x
                com     ,x
                ldb     ,x
                sta     ,x
                eorb    ,x
done@           rts

* Steps the program whose frame is at S, for the purpose in stepMode.
stepProgram     lbsr    settleFrame
                clr     commandActive
                ldx     FRAME_PC,s
                stx     tracedPc
                leax    programReturned,pcr
                cmpx    tracedPc
                lbeq    resumeSettled           the monitor cannot step its own way in
                bsr     prepareStep
                std     TIMER_LATCH_1,x
resumeForStep   rti

* Out: D = the count, and X = the timer to start with it.
prepareStep     lda     2+FRAME_CC,s
                ora     #ENTIRE
                sta     2+FRAME_CC,s
                sta     stepArmed
                ldx     timerAddress
                ldd     #STEP_DELAY
                rts

* The timer's NMI. If it finds the processor on its way into the monitor, the step is not over yet.
afterStep       ldx     timerAddress
                clra
                clrb
                std     TIMER_LATCH_1,x         no pulse if the program restarts the timers
                sta     stepArmed
                tst     stepMode
                beq     runOn@
                leax    firqJump,pcr
                ldd     FRAME_PC,s
                pshs    x
                subd    ,s++
                cmpd    #handlersEnd-firqJump
                bhs     finishStep
                cmpb    #swiHandler-firqJump
                bhi     runOn@                  a default handler, which stops the program
                beq     service@
                cmpb    #irqJump-firqJump
                bls     interrupted@
                bsr     prepareStep             only a jump through the vector table
                std     TIMER_LATCH_1,x
                rti
service@        leax    FRAME_SIZE,s
                stx     steppedService
runOn@          rti
* An interrupt came before the instruction. Its handler runs at full speed, and returns to retryStep.
interrupted@    leay    FRAME_SIZE+FRAME_PC,s
                tstb
                bne     divert@
                leay    FRAME_SIZE+1,s          FIRQ saved only CC and PC
divert@         ldx     ,y
                stx     heldPc
                leax    retryStep,pcr
                stx     ,y
                rti

retryStep       pshs    cc,d,dp,x,y,u,pc
                orcc    #MASKS
                lbsr    selectWorkPage
                ldx     heldPc
                stx     FRAME_PC,s
                tst     stepMode
                lbeq    resumeSettled
                bra     stepProgram

* Undoes that diversion in the frame at the caller's S, if it has been made. Uses X.
restoreHeldPc   leax    retryStep,pcr
                cmpx    2+FRAME_PC,s
                bne     done@
                ldx     heldPc
                stx     2+FRAME_PC,s
done@           rts

* The instruction has run, and the program's frame is at S.
finishStep      ldx     #0
                stx     steppedService
                lbsr    adoptFrame
                bsr     restoreHeldPc
                lda     stepMode
                cmpa    #TRACING
                bne     runProgram
                leax    FRAME_SIZE,s
                cmpx    stackLevel
                lblo    stepProgram
traceArrived    lbsr    putTraceLine
                ldx     traceCount
                cmpx    #1
                bls     done@
                leax    -1,x
                stx     traceCount
                lbsr    checkFreeze
                lbcc    stepProgram
done@           lbsr    takeControl
                lbra    commandLoop

* Runs the program whose frame is at S, with its breakpoints in place, apart from any at U.
runProgram      leau    runProgram,pcr          no breakpoint can be in ROM
runProgramPast  bsr     plantBreakpoints
                clr     stepMode
                clr     commandActive
                lbra    resumeProgram
