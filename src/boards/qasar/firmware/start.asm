* Restart, and the loop in which a processor rests while the other has the console.

reset           sei
                lds     #MONITOR_STACK
                clr     myBusy
                if      IS_P1
                clr     trigger
                ldaa    #1-IS_6809
                else
                clr     owner                   at once, or processor 1 would prompt
                clr     bypass
                ldaa    CARD
                endc
                staa    isServer
                beq     client@
                ldx     #keyQueue
                stx     queueEnd
                clr     nextKey
                staa    serverAway
                jsr     resetPorts
                bra     ready@
client@         clr     request
ready@          jsr     unplant
                bsr     startDebugger
                if      IS_P1
                if      IS_6809==0
                jsr     resetClock
                endc
                bra     rest
                else
                jsr     putBootMessage
                jsr     bootIfPossible
                ldx     #banner
                jsr     putLine
                jmp     commandLoop
banner          fcc     "MONTR"
                fcb     EOT
                endc

resetIo         ldab    #RESET_PORTS
                jmp     askServer

startDebugger   ldx     #reason
clear@          clr     0,x
                inx
                cpx     #variablesEnd
                bne     clear@
                ldx     #LOWEST_VECTOR
vector@         ldaa    #strayInterrupt/256
                staa    0,x
                ldaa    #strayInterrupt&$FF
                staa    1,x
                inx
                inx
                cpx     #SWI_VECTOR
                bne     vector@
                ldx     #swiHandler
                stx     SWI_VECTOR
                ldx     #nmiHandler
                stx     NMI_VECTOR
                ldx     #systemCall
                stx     swiTarget
                ldx     #programReturned
                stx     savedPc
                ldx     #PROGRAM_STACK
* In: X = the stack for a new program, whose interrupts are masked.
setStack        stx     savedS
                stx     restingS
                ldaa    #FIRST_CC
                staa    savedFrame+FRAME_CC
                rts

* Gives the console to the other processor.
handOver        clr     bypass
                ldaa    #1-IS_P1
                staa    owner
rest            lds     #MONITOR_STACK
                tst     isServer
                beq     resting
                clr     serverAway
resting         nop                             a place of its own, for a debugger to watch
loop@
                if      IS_P1>IS_6809
                tst     CLOCK                   seconds that went by unseen come before any key
                beq     timed@
                jsr     runClock
                bra     loop@
timed@
                endc
                ldaa    owner
                cmpa    #IS_P1
                bne     serve@
                jmp     commandLoop
serve@
                if      IS_6809==0
                tst     isServer
                beq     loop@
                ldab    request
                beq     served@
                ldaa    requestData
                jsr     perform
                clr     request
                endc
served@         tst     bypass
                bne     loop@
                if      IS_6809==0
                jsr     pollKeyboard
                endc
                if      IS_P1
                ldaa    trigger
                bne     triggered@
                clr     wasTriggered
                bra     loop@
triggered@      tst     wasTriggered            and then stopped, part of the way through
                bne     loop@
                staa    wasTriggered
                ldx     #programReturned
                stx     triggerReturn
                ldx     #TRIGGER_STACK
                bsr     setStack
                ldx     triggerStart
                jmp     startProgram
                else
                bra     loop@
                endc
