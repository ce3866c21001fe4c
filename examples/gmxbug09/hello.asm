; Prints a greeting three times. Click in the gutter to set a breakpoint, then press F5.
; mon68: board=gmxbug09

        include "gmxbug09.inc"  ; the names of the monitor's entry points

        org     $1000

start   ldb     #3              ; B counts the greetings
again   ldx     #message
        jsr     [PSTRNG]        ; the table at $F800 holds each routine's address
        decb
        bne     again
        rts                     ; back to the monitor

message fcc     "Hello from the Gimix!"
        fcb     EOT

        end     start
