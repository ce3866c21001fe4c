; Prints a numbered greeting three times. Click in the gutter to set a breakpoint, then press F5.
; mon68: board=mikbug

        include "mikbug.inc"    ; the names of the monitor's entry points

        org     $0100

start   clr     count
again   inc     count
        ldx     #message
        jsr     PDATA1          ; print the text at X
        ldx     #count
        jsr     OUT2HS          ; print the byte at X, in hex
        ldaa    count
        cmpa    #3
        bne     again
        swi                     ; back to the monitor, which shows the registers

message fcb     $0D,$0A
        fcc     "Hello from MIKBUG, number "
        fcb     EOT
count   rmb     1

        end     start
