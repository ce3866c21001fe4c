; Shows the word at an address. Click in the terminal and type four hex digits, such as F800. Return ends it.
; mon68: board=ptmon69

        include "ptmon69.inc"

        org     $1000

start   ldx     #prompt
        jsr     [PSTRNG]
        jsr     [IN4HEX]        ; reads four digits into X
        bvs     finish          ; V is set after any other key
        pshs    x
        ldx     #holds
        jsr     [PDATA]
        puls    x
        jsr     [OUT4HS]        ; prints the word that X points at
        bra     start
finish  rts

prompt  fcc     "Address: "
        fcb     EOT
holds   fcc     " holds "
        fcb     EOT

        end     start
