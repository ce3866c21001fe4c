* What processor 2 does for the Abort button and the drive's door, when it has no program.

* Beside a 6809 it was working the ports, and reports where that was interrupted. In: B = the reason.
announceAbort   tst     CARD
                beq     done@
                clr     owner
                tsx
                inx
                inx
                inx
                inx
                inx                             the frame's PC
                jsr     putReport
done@           jmp     commandLoop

* A disk that is put in drive 0 after the boot message is booted. Uses A, B and X.
watchDrive      tst     awaitsDisk
                beq     done@
                jmp     bootIfPossible
done@           rts
