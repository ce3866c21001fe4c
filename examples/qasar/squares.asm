; Two processors, two programs. The 6800 has no multiply, so it asks the 6809 for each square.
; Put a breakpoint here and one in multiplier.asm: each stops in its own thread.
; mon68: board=qasar cpu=6800 otherProgram=multiplier.asm

        include "qasar.inc"
        include "mailbox.inc"

        org     $2000

start   ldab    #1
ask     stab    number          ; the 6809 is watching this byte
wait    tst     number          ; and clears it when the answer is ready
        bne     wait
        ldx     #square
        jsr     OP4HV           ; prints the word at X, in hex
        incb
        cmpb    #8
        bls     ask
        ldab    #FINISH
        stab    number
finish  tst     number
        bne     finish
        rts

        end     start
