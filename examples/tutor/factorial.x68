; Asks for numbers and prints their factorials, until an empty line.
; Put a breakpoint in "factorial" to see the recursion in the call stack.
; mon68: board=tutor

        include "tutor.inc"

LARGEST equ     12              ; 13! does not fit in 32 bits

call    macro                   ; calls one of TUTOR's functions
        move.b  #\1,d7
        trap    #14
        endm

        org     $1000

start   lea     question,a5
        call    FIXDATA         ; copies the text to TUTOR's buffer
        call    OUTPUT
        call    FIXBUF          ; empties the buffer
        call    PORTIN1         ; reads a line into it
        cmpa.l  a5,a6
        beq     done
        call    GETNUMD         ; D0 is the number that was typed
        cmpi.l  #LARGEST,d0
        bhi     tooBig
        bsr     factorial
        call    FIXBUF
        call    HEX2DEC         ; writes D0 in the buffer
show    call    OUT1CR
        bra     start

tooBig  lea     excuse,a5
        call    FIXDATA
        bra     show

done    rts

; In: D0 = n. Out: D0 = n!. Uses D1.
factorial
        move.w  d0,-(sp)
        beq     lowest
        subq.w  #1,d0
        bsr     factorial
        move.l  d0,d1           ; MULU takes words, so multiply each half by n
        swap    d1
        mulu    (sp),d1
        swap    d1
        mulu    (sp)+,d0
        add.l   d1,d0
        rts
lowest  addq.l  #2,sp
        moveq   #1,d0
        rts

question dc.b   'Factorial of? ',EOT
excuse  dc.b    'That is too big.',EOT

        end     start
