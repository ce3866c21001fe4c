* Breakpoints, and the commands that run a program. An entry that is not in use has the address 0.

* In: A, B = an address, high byte first. Out: C=0 and X = its entry; or C=1.
findBreakpoint  ldx     #breakpoints
try@            cmpa    0,x
                bne     next@
                cmpb    1,x
                beq     done@
next@           bsr     nextEntry
                bne     try@
                sec
done@           rts

* Out: Z=1 after the last.
nextEntry       inx
                inx
                inx
                cpx     #breakpointsEnd
                rts

setBreakpoint   ldx     value
                beq     refuseCommand
                ldaa    0,x
                com     0,x
                cmpa    0,x
                beq     refuseCommand           it is not RAM
                staa    0,x
                ldaa    value
                ldab    value+1
                bsr     findBreakpoint
                bcc     commandDone
                clra
                clrb
                bsr     findBreakpoint
                bcs     refuseCommand
                ldaa    value
                ldab    value+1
setEntry        staa    0,x
                stab    1,x
commandDone     jmp     commandLoop

refuseCommand   jmp     refuse

deleteBreakpoint ldaa    savedPc
                ldab    savedPc+1
                bsr     findBreakpoint
                bcs     refuseCommand
                clra
                clrb
                bra     setEntry

clearBreakpoints ldx     #breakpoints
next@           clr     0,x
                clr     1,x
                bsr     nextEntry
                bne     next@
                bra     commandDone

listBreakpoints jsr     putSpace
                ldx     #breakpoints
next@           jsr     putWordAt
                inx
                cpx     #breakpointsEnd
                bne     next@
                bra     commandDone

* A byte that the program has overwritten is left as it is. Uses D and X.
unplant         tst     planted
                beq     done@
                clr     planted
                ldx     #breakpoints
next@           stx     cursor
                ldaa    2,x
                ldx     0,x
                beq     skip@
                ldab    0,x
                cmpb    #SWI_OPCODE
                bne     skip@
                staa    0,x
skip@           ldx     cursor
                jsr     nextEntry
                bne     next@
done@           rts

proceedCommand  ldx     savedPc
                cpx     #programReturned
                beq     refuseCommand
                bra     resume

goCommand       ldx     value
                tst     hasValue
                bne     startProgram
                ldx     savedPc
* In: X = its address. On a stack with nothing under way, it is given an address to return to.
startProgram    stx     savedPc
                ldx     savedS
                cpx     restingS
                bne     noSkip@
                lds     savedS
                ldaa    #programReturned&$FF
                psha
                ldaa    #programReturned/256
                psha
                sts     savedS
                lds     #MONITOR_STACK
noSkip@         ldx     #0
* In: X = a breakpoint to leave out.
resume          stx     steppedOver
                ldx     #breakpoints
next@           stx     cursor
                ldx     0,x
                beq     skip@
                ldaa    0,x
                cpx     steppedOver
                beq     keep@
                ldab    #SWI_OPCODE
                stab    0,x
keep@           ldx     cursor
                staa    2,x
skip@           ldx     cursor
                jsr     nextEntry
                bne     next@

                ldaa    isServer
                beq     client@
                staa    serverAway
client@         clr     bypass
                clr     reason
                ldaa    #1
                staa    planted
                staa    myBusy
                if      IS_6809
                lda     savedFrame+FRAME_CC
                ora     #ENTIRE                 so that RTI takes every register
                sta     savedFrame+FRAME_CC
                endc
                lds     savedS
                ldx     #savedFrame+FRAME_SIZE
push@           dex
                ldaa    0,x
                psha
                cpx     #savedFrame
                bne     push@
resumeByReturn  rti
