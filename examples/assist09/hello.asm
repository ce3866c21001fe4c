; Prints a greeting three times. Click in the gutter to set a breakpoint, then press F5.
; mon68: board=assist09

        include "assist09.inc"  ; the names of the monitor's services

        org     $1000

start   ldb     #3              ; B counts the greetings
again   leax    message,pcr     ; X points at the text
        swi                     ; a service is SWI and one code byte
        fcb     PDATA           ; PDATA prints a new line, then the text
        decb
        bne     again
        swi
        fcb     PCRLF
        rts                     ; back to the monitor

message fcc     "Hello, world!"
        fcb     EOT

        end     start
