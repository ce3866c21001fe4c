; Running and tracing.

; GD [address]
goDirectCommand bsr     readStart
                moveq   #RUNNING,d0
                bra     resume

; GT address
goUntilCommand  bsr     readTemporary
                bsr     showStart
                bra     run

; GO [address]
goCommand       bsr     readStart

; A breakpoint at PC cannot be planted until its own instruction has run.
run             move.l  savedPc,d0
                bsr     findBreakpoint
                bne     plantAndRun
                moveq   #STEPPING_OFF,d0
                bra     resume

plantAndRun     bsr     plantBreakpoints
                moveq   #RUNNING,d0
                bra     resume

readStart       bsr     skipSpaces
                beq     showStart
                bsr     readEvenAddress
                move.l  d0,savedPc
showStart       move.l  savedPc,d0
                bsr     checkEvenAddress
                bra     showPhysical

; Sets the breakpoint that lasts until the next prompt.
readTemporary   bsr     readEvenAddress
                bsr     showPhysical
                bsr     findBreakpoint
                beq     refuseBreakpoint
                move.l  d0,temporarySlot+SLOT_ADDRESS
                rts

; TT address
traceUntilCommand bsr   readTemporary
                moveq   #-1,d0
                bra     startTrace

; TR [count]
traceCommand    bsr     skipSpaces
                beq     traceOnce
                bsr     readNumber
                bsr     checkAddress            ; the original's limit, and its message
                tst.l   d0
                bne     startTrace
traceOnce       moveq   #1,d0
startTrace      move.l  d0,traceCount
                bsr     showStart
traceNext       moveq   #TRACING,d0
                bra     resume

; One instruction has run. In: D6 = the run mode.
traced          bclr    #TRACE_BIT,savedSr
                cmpi.b  #STEPPING_OFF,d6
                beq     plantAndRun
traceArrived    move.l  savedPc,d0
                cmpi.l  #ROM_START,d0
                blo     .program
                cmpi.l  #ROM_END,d0
                bhs     .program
                print   <CR,LF,".PC within ",$22,"DEBUGGER",$22,BELL,CR,LF>
                bra     reportTrace
.program        bsr     findBreakpoint
                bne     .show
                bsr     countArrival
                bne     .show
                move.l  #traceOnce,repeatCommand
                bra     reportBreakpoint
.show           subq.l  #1,traceCount
                beq     reportTrace
                bsr     showStop
                bra     traceNext

reportTrace     bsr     showStop
                move.l  #traceOnce,repeatCommand
                bra     prompt
