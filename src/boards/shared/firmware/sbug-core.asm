* What the monitors that are compatible with SBUG-E have in common: its RAM vectors, its console and its calls.
* The monitor supplies nmiVector, STACK_TOP (the highest S with RAM below it), coldStart and commandLoop.

swi3Jump        jmp     [swi3Vector]
swi2Jump        jmp     [swi2Vector]
firqJump        jmp     [firqVector]
irqJump         jmp     [irqVector]
swiJump         jmp     [swiVector]
nmiJump         jmp     [nmiVector]

* Reset ends here, once each page has been mapped to itself.
finishReset     ldx     #datImage
                lda     #$0F
image@          sta     ,x+
                deca
                bpl     image@
                jmp     coldStart

* Sends SWI to the monitor's swiHandler, and ignores the other interrupts. Uses D and X.
setSbugVectors  ldx     #swi3Vector
                ldd     #ignoreInterrupt
next@           std     ,x++
                cmpx    #swiVector
                blo     next@
                ldd     #swiHandler
                std     ,x++
                ldd     #$FFFF                  no table of supervisor calls
                std     ,x
                rts

ignoreInterrupt rti

* Out: Z=1 if the program's S has no room for a frame. Uses X.
isStackUsable   lbsr    getProgramStack
                leax    -FRAME_SIZE,x
                cmpx    #STACK_TOP-FRAME_SIZE+1
                blo     done@
                orcc    #ZERO
done@           rts

* Calls the routine at X with DP zero, below the saved registers, which it leaves as they are.
* A program that has ended has nothing more to save, so the routine takes its place.
callProgram     lds     frame
                stx     callTarget
                bsr     isStackUsable
                beq     settled@
                lbsr    settleFrame
settled@        ldx     #callReturned
                ldu     FRAME_PC,s
                cmpu    #programReturned
                bne     call@
                leas    FRAME_SIZE,s
                leax    ,u
call@           pshs    x
                ldx     callTarget
                clra
                tfr     a,dp
resumeByCall    jmp     ,x

callReturned    jmp     commandLoop

* A program that a debugger has called returns here, and comes straight back if it is resumed.
programReturned pshs    cc,d,dp,x,y,u,pc
                ldx     #programReturned
                jmp     startCommands
