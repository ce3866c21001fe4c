* The stopped program's registers. They are a frame on the stack, at the address in `frame`, and the program's S is
* normally just above it. A frame can also stand apart from its program's stack: after S has been edited, or when a
* debugger lends the monitor a stack. `movedFrame` is then its address, and `movedStack` is the program's S.
*
* The monitor supplies those three words, six bytes at `resumeScratch`, and isStackUsable (Z=1 if not).

* Takes the frame at the caller's S as the program's. Uses X.
adoptFrame      leax    2,s
                stx     frame
                cmpx    movedFrame
                bne     done@
                ldx     #0
                stx     movedFrame
done@           rts

* Out: X = the program's S.
getProgramStack ldx     frame
                cmpx    movedFrame
                beq     moved@
                leax    FRAME_SIZE,x
                rts
moved@          ldx     movedStack
                rts

* In: X = the program's new S. Uses X.
setProgramStack stx     movedStack
                ldx     frame
                stx     movedFrame
                rts

* Puts the frame at the caller's S onto the program's own stack, and returns with S there. Uses every register.
* The frame travels in registers, because the two places may overlap.
settleFrame     puls    x
                stx     resumeScratch+4
                cmps    movedFrame
                bne     done@
                ldd     FRAME_U,s
                std     resumeScratch
                ldd     FRAME_PC,s
                std     resumeScratch+2
                puls    d,x,y,u
                lds     movedStack
                leas    -4,s
                pshs    d,x,y,u
                ldd     resumeScratch
                std     FRAME_U,s
                ldd     resumeScratch+2
                std     FRAME_PC,s
                clra
                clrb
                std     movedFrame
done@           jmp     [resumeScratch+4,pcr]

* Runs the program whose frame is at S. A frame that stands apart is unloaded where it is, which spares the memory
* under the program's S, unless an interrupt could arrive half-way through.
resumeProgram   cmps    movedFrame
                bne     resumeSettled
                lda     FRAME_CC,s
                coma
                bita    #MASKS
                beq     resumeInPlace
                lbsr    isStackUsable
                beq     resumeInPlace
                bsr     settleFrame
resumeSettled   lda     FRAME_CC,s
                ora     #ENTIRE
                sta     FRAME_CC,s
resumeByReturn  rti

resumeInPlace   ldd     FRAME_PC,s
                std     resumeScratch
                clra
                clrb
                std     movedFrame
                puls    cc,d,dp,x,y,u
                leas    [movedStack,pcr]        unlike LDS, this leaves the flags alone
resumeByJump    jmp     [resumeScratch,pcr]
