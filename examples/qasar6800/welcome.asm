; Shows a line through QDOS's system calls, on processor 2. Click in the gutter to set a breakpoint, then press F5.
; mon68: board=qasar6800

        include "qasar6800.inc" ; the names of the ROM's entry points and QDOS's system calls

        org     $2000

start   ldab    #3              ; B counts the lines
again   ldx     #message
        swi                     ; a system call is SWI and one code byte
        fcb     DSPLY
        decb
        bne     again
        swi
        fcb     MDENT           ; back to the monitor

message fcc     "Welcome to the QASAR"
        fcb     $0D

        end     start
