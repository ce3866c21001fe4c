; Counts five seconds with the MC68230 timer's interrupt.
; Put a breakpoint in "tick" to see an interrupt in the call stack.
; mon68: board=tutor

        include "tutor.inc"

VECTOR  equ     64              ; the first vector that is the user's own
PERIOD  equ     125000          ; counts in a second: 4 MHz divided by 32
RUNNING equ     %10100001       ; count, and interrupt through TIVR

        org     $1000

start   clr.b   seconds
        move.l  #tick,4*VECTOR
        move.b  #VECTOR,TIVR
        lea     CPR,a0
        move.l  #PERIOD-1,d0
        movep.l d0,0(a0)        ; the chip's registers are at every other byte
        move.b  #RUNNING,TCR

second  stop    #$2100          ; allow level 2, and sleep until it comes
        moveq   #'0',d0
        add.b   seconds,d0
        move.b  #OUTCH,d7
        trap    #14
        cmpi.b  #5,seconds
        blo     second

        clr.b   TCR
        rts

; The interrupt handler. It changes no register, and RTE restores SR.
tick    move.b  #1,TSR          ; writing 1 clears the request
        addq.b  #1,seconds
        rte

seconds ds.b    1

        end     start
