; Prints a greeting three times. Click in the gutter to set a breakpoint, then press F5.
; mon68: board=tutor

        include "tutor.inc"     ; the names of TUTOR's functions

        org     $1000

start   moveq   #3,d2           ; D2 counts the greetings
again   lea     message,a5      ; A5 points at the text,
        lea     endText,a6      ; and A6 just after it
        move.b  #OUT1CR,d7      ; D7 chooses the function,
        trap    #14             ; and TRAP #14 calls it
        subq.w  #1,d2
        bne     again
        move.b  #TUTOR,d7       ; back to the monitor
        trap    #14

message dc.b    'Hello, world!'
endText

        end     start
