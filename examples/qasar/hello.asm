; Greets you by name, on the 6809. The 6800 works the console for it. Click in the terminal to type.
; mon68: board=qasar cpu=6809

        include "qasar.inc"     ; the names of the ROM's entry points and QDOS's system calls

LONGEST equ     20

        org     $2000

start   ldx     #ask
        jsr     PCLSV           ; a ROM call: a new line, then the text
        ldx     #name
        ldb     #LONGEST
        swi                     ; a system call is SWI and one code byte
        fcb     KEYIN
        ldx     #hello
        jsr     PRNSV
        ldx     #name
        swi
        fcb     DSPLY           ; KEYIN ended the name with CR, as DSPLY expects
        rts

ask     fcc     "Your name? "
        fcb     EOT
hello   fcc     "Hello, "
        fcb     EOT

name    rmb     LONGEST+1

        end     start
