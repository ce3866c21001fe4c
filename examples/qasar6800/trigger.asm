; Both processors add up half of a table, at the same time. Processor 2 starts processor 1 through the trigger.
; A breakpoint in "sum" stops in each thread in turn.
; mon68: board=qasar6800

        include "qasar6800.inc"

HALF    equ     8

        org     $2000

start   ldx     #helper
        stx     P1STRT
        inc     P1TRIG          ; processor 1 leaves its I/O loop and runs "helper"
        ldx     #table
        bsr     sum
join    tst     P1TRIG          ; which clears the trigger when it ends
        bne     join
        adda    total
        staa    total
        ldx     #label
        jsr     PRNSV
        ldx     #total
        jmp     OP2HV

helper  ldx     #table+HALF
        bsr     sum
        staa    total
        ldx     P1RETN
        jmp     0,x

; Adds up HALF bytes from X, in A.
sum     clra
        ldab    #HALF
next    adda    0,x
        inx
        decb
        bne     next
        rts

table   fcb     1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16
label   fcc     "The total is $"
        fcb     EOT

total   rmb     1

        end     start
