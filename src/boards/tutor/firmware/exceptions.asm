; The ways from a program into the monitor, and back.

STUB_SIZE       equ     4

; The return address that a stub pushes tells which vector led to it.
stubs           rept    OTHER_VECTOR-BUS_ERROR+1
                bsr.w   exception
                endr

exception       move.w  #MONITOR_SR,sr
                subi.l  #stubs+STUB_SIZE-4*BUS_ERROR,(sp)
                addq.l  #2,sp
                lsr.w   (sp)
                lsr.w   (sp)
                move.b  1(sp),cause
                addq.l  #2,sp
                cmpi.b  #ADDRESS_ERROR,cause
                bhi     capture
                move.l  (sp)+,faultFrame
                move.l  (sp)+,faultFrame+4
                bra     capture

; A trace that no command asked for comes from a T bit that was stacked during an earlier one.
traceHandler    cmpi.b  #STEPPING_OFF,runMode
                beq     .wanted
                bhi     .tracing
                bclr    #TRACE_BIT,(sp)
.carryOn        rte
.tracing        tst.b   hidesFunctions
                beq     .wanted
                cmpi.l  #ROM_START,2(sp)
                blo     .wanted
                cmpi.l  #ROM_END,2(sp)
                blo     .carryOn
.wanted         move.b  #TRACE,cause
                bra     capture

; Gives the monitor the processor from a routine that may be running in the user state. In: cause is set.
enterMonitor    move.w  sr,-(sp)                ; with the return address, this is an exception's frame
                btst    #SUPERVISOR_BIT,(sp)
                bne     capture
                addq.l  #2,sp
                trap    #14
afterUserGate   rts

; The debugger calls a program with this as its return address.
programReturned trap    #14
afterReturn     bra     programReturned

; Function 228.
endProgram      move.w  sr,-(sp)
                move.w  #MONITOR_SR,sr          ; a privilege violation in the user state, as documented
ended           move.b  #BY_END,cause

; Saves a program's registers and reports. A fault in a command leaves the saved ones as they are.
; In: SR and PC are on the stack; cause is set. Goes on with D6 = the run mode that has ended.
capture         move.w  #MONITOR_SR,sr
                tst.b   runMode
                beq     captured
                movem.l d0-d7/a0-a6,savedD0
                move.w  (sp)+,savedSr
                move.l  (sp)+,savedPc
                move.l  sp,savedSs
                move.l  usp,a0
                move.l  a0,savedUs
captured        lea     MONITOR_STACK,sp
                move.b  runMode,d6
                clr.b   runMode
                move.b  #TERMINAL,outputPort
                cmpi.b  #ILLEGAL_OPCODE,cause
                beq     illegalOpcode
                bsr     removeBreakpoints
                cmpi.b  #TRACE,cause
                beq     traced
                cmpi.b  #LINE_F,cause
                bne     report
                movea.l savedPc,a0
                cmpi.l  #$FFFFFFFF,(a0)         ; EASy68K's SIMHALT
                bne     report
                move.b  #BY_END,cause
                bra     report

illegalOpcode   move.b  planted,d1
                bsr     removeBreakpoints
                tst.b   d1
                beq     report
                move.l  savedPc,d0
                bsr     findBreakpoint
                bne     report
                bsr     countArrival
                bne     run
                move.b  #BY_BREAKPOINT,cause
                bra     report

; Gives the processor to the program. In: D0 = the run mode.
resume          movea.l savedUs,a0
                move.l  a0,usp
                movea.l savedSs,a0
                move.l  savedPc,-(a0)           ; on the monitor's stack still, so that a bad SS is only reported
                move.w  savedSr,-(a0)
                cmpi.b  #RUNNING,d0
                beq     .go
                bset    #TRACE_BIT,(a0)
.go             movea.l a0,sp
                move.b  d0,runMode
                movem.l savedD0,d0-d7/a0-a6
resumed         rte
