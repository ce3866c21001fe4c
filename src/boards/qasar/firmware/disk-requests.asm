* The 6809's disk routines, which the 6800 runs for it.

diskEntry       macro
                org     \1
                bsr     askForDisk
                endm

                org     $F800
                jmp     loadSystem              OSLOAD
                diskEntry $F803                 FDINIT
                diskEntry $F806                 READSC
                diskEntry $F80A                 READPS
                diskEntry $F80D                 RDCRC
                diskEntry $F810                 RWTEST
                diskEntry $F813                 RESTOR
                diskEntry $F816                 SEEK
                diskEntry $F819                 WRTEST
                diskEntry $F81C                 WRDDAM
                diskEntry $F81F                 WRVERF
                diskEntry $F822                 WRITSC
                include "disk-errors.asm"

* The return address shows which entry point was called.
askForDisk      puls    d
                subb    #2
                tfr     b,a
runOn6800       ldb     #RUN_DISK
                jsr     askServer
                lda     >diskStatus
                adda    #255-'0                 C=1 for an error
                rts

loadSystem      clra
                bsr     runOn6800
                clr     owner
                jmp     programReturned
