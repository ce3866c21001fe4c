; Adds up hex numbers. Click in the terminal, and type each number and Return. ESC ends the list.
; mon68: board=gmxbug09

        include "gmxbug09.inc"

        org     $1000

start   ldd     #0
        std     total
next    ldx     #prompt
        jsr     [PSTRNG]
        jsr     [HEXIN]         ; reads a number into D; Backspace works
        bvs     finish          ; V is set after ESC
        addd    total
        std     total
        bra     next

finish  ldx     #answer
        jsr     [PSTRNG]
        lda     total
        jsr     [PBYTE]
        lda     total+1
        jsr     [PBYTE]
        rts

prompt  fcc     "Number:"
        fcb     EOT
answer  fcc     "Total: "
        fcb     EOT

total   rmb     2

        end     start
