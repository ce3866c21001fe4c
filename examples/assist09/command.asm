; Adds a command to the monitor. Run this, then type HELLO or COUNT at the > prompt.
; Breakpoints in the commands work as they do anywhere else.
; mon68: board=assist09

        include "assist09.inc"

        org     $1000

start   clr     calls
        leax    table,pcr
        lda     #.CMDL2         ; the list that is searched after the monitor's own
        swi
        fcb     VCTRSW
        leax    ready,pcr
        swi
        fcb     PDATA
        lda     #1              ; straight to the prompt, with no banner
        swi
        fcb     MONITR

; Each entry is its own length, a name, and the distance to its routine.
table   fcb     3+5
        fcc     "HELLO"
        fdb     hello-*
        fcb     3+5
        fcc     "COUNT"
        fdb     count-*
        fcb     -2              ; the end of the last list

; A command is a subroutine. It should leave the console on a new line.
hello   inc     calls
        leax    greet,pcr
        swi
        fcb     PDATA1
        bra     newline

count   ldx     #calls
        swi
        fcb     OUT2HS
newline swi
        fcb     PCRLF
        rts

ready   fcc     "Type HELLO or COUNT."
        fcb     EOT
greet   fcc     "Hello from your own command."
        fcb     EOT

calls   rmb     1               ; how often HELLO has been used

        end     start
