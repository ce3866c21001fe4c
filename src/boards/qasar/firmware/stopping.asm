* The ways from a program to the monitor.

swiHandler      tst     planted
                beq     other@
                tsx
                ldaa    FRAME_PC,x
                ldab    FRAME_PC+1,x
                subb    #1
                sbca    #0
                cmpa    steppedOver
                bne     find@
                cmpb    steppedOver+1
                beq     other@
find@           jsr     findBreakpoint
                bcs     other@
                tsx
                staa    FRAME_PC,x
                stab    FRAME_PC+1,x
                ldab    #BY_BREAKPOINT
                bra     stopProgram
other@          ldab    #BY_CALL
                ldx     swiTarget
                beq     stopProgram
* Jumps to X, with A, B and X as they are in the frame at S.
enterHandler    stx     scratch
                ldaa    scratch+1
                psha
                ldaa    scratch
                psha
                tsx
                ldaa    FRAME_A+2,x
                ldab    FRAME_B+2,x
                ldx     FRAME_X+2,x
                rts

strayInterrupt  ldab    #BY_INTERRUPT
                bra     stopProgram

* With no program running, the saved registers stay as they are.
nmiHandler      ldab    #BY_ABORT
                tst     myBusy
                bne     stopProgram
                if      IS_P1
                jmp     handOver
                else
                jmp     announceAbort
                endc

* STARV. The reason is zero while a program runs.
restartMonitor  inc     reason
* A program that has been called returns here, and comes straight back if it is resumed.
programReturned
                if      IS_6809
                pshs    cc,d,dp,x,y,u,pc
                orcc    #FIRST_CC
                else
                psha
                tpa
                sei
                staa    savedFrame+FRAME_CC
                pula
                staa    savedFrame+FRAME_A
                stab    savedFrame+FRAME_B
                stx     savedFrame+FRAME_X
                bra     frameSaved
                endc
* With the program's frame at S.
endProgram      ldab    reason
* In: B = the reason.
stopProgram     stab    reason
                ldx     #savedFrame
next@           pula
                staa    0,x
                inx
                cpx     #savedFrame+FRAME_SIZE
                bne     next@
frameSaved      sts     savedS
                ldab    reason
                cmpb    #BY_ABORT
                bcc     arrived
                sts     restingS
                ldx     #programReturned
                stx     savedPc
arrived         lds     #MONITOR_STACK
                jsr     unplant
                clr     myBusy
                ldab    reason
                cmpb    #BY_RESTART
                bne     stopped@
                jsr     startDebugger
                jsr     resetIo
                bra     commandLoop
stopped@
                if      IS_P1
                tstb
                bne     unfinished@
                stab    trigger
                stab    wasTriggered
                if      IS_6809
                tst     owner
                beq     leave@
                tst     otherBusy
                beq     commandLoop
                endc
leave@          jmp     handOver
unfinished@
                endc
                if      IS_6809
                cmpb    #BY_ABORT               both are interrupted, and MONTR comes first
                bne     commandLoop
wait@           tst     otherBusy
                bne     wait@
                bra     leave@
                endc
