; Prints a numbered greeting three times. Click in the gutter to set a breakpoint, then press F5.
; mon68: board=ptmon69

        include "ptmon69.inc"   ; the names of the monitor's entry points

        org     $1000

start   ldy     #1              ; Y numbers the greetings
again   ldx     #message
        jsr     [PSTRNG]        ; the table at $F800 holds each routine's address
        tfr     y,x
        jsr     [OUT4HEX]
        leay    1,y
        cmpy    #3
        bls     again
        rts                     ; back to the monitor

message fcc     "Hello from the PT-69, number "
        fcb     EOT

        end     start
