* The serial ports. The server works them, and the other processor asks it to through shared RAM.

* Out: Z=0 if this processor is to work the ports itself. A monitor does so when the server is away, but a program
* waits for it, and so asks for the console. Keeps A, B and X.
isAlone         tst     myBusy
                beq     monitor@
                claim
                tst     isServer
                rts
monitor@        tst     isServer
                bne     done@
                tst     bypass
                bne     done@
                tst     serverAway
done@           rts

* Waits until the server has no request, or is not to be waited for. Out: Z=1 for the former.
awaitServer     bsr     isAlone
                bne     done@
                tst     request
                bne     awaitServer
done@           rts

* In: B = a request, and A = its data. Keeps A, B and X.
askServer       bsr     awaitServer
                bne     perform
                staa    requestData
                stab    request
                bsr     awaitServer
                beq     done@
                tst     request                 the server has left: was that before or after it?
                beq     done@
                clr     request
perform         pshb
                bsr     dispatch@
                pulb
done@           rts
dispatch@       decb
                beq     writeConsole
                decb
                beq     writePrinter
                if      IS_P1==0
                decb
                beq     resetPorts
                jmp     serveDisk
                endc

* Keys that are waiting stay in the queue. Uses B.
resetPorts      ldab    #ACIA_RESET
                bsr     set@
                ldab    #$15                    8 bits, 1 stop bit, clock/16
set@            stab    CONSOLE_ACIA
                stab    PRINTER_ACIA
                rts

* All that is shown goes through here. In: A = the character. Uses B.
writeConsole    ldab    CONSOLE_ACIA
                bitb    #ACIA_READY
                beq     writeConsole
                staa    CONSOLE_ACIA+ACIA_DATA
                jmp     writeTvt

writePrinter    tst     PRINTER_FAULT
                beq     wait@
                jsr     awaitPrinter
wait@           ldab    PRINTER_ACIA
                bitb    #ACIA_READY
                beq     wait@
                staa    PRINTER_ACIA+ACIA_DATA
                rts

* All that is typed comes through here. Out: C=1 and A = a key, if there is one.
readKeyboard    ldaa    CONSOLE_ACIA
                lsra
                bcc     done@
                ldaa    CONSOLE_ACIA+ACIA_DATA
                anda    #$7F
done@           rts

* Out: Z=0 and A = a key, if there is one. A debugger's monitor leaves the program's keys in the queue. Uses X.
pollKey         tst     bypass
                beq     queued@
                bsr     readKeyboard
                bcs     done@
                clra
                rts
queued@         bsr     updateKeys
                ldaa    nextKey
                beq     done@
                clr     nextKey
done@           tsta
                rts

* Uses A and X.
updateKeys      jsr     isAlone
                beq     done@
* Moves a key from the keyboard to the queue, and one from the queue to nextKey.
pollKeyboard    ldx     queueEnd
                cpx     #keyQueue+QUEUE_SIZE
                beq     offer@
                bsr     readKeyboard
                bcc     offer@
                bsr     noteBreak
                staa    0,x
                beq     offer@                  a NUL, as BREAK sends, is no key
                inx
                stx     queueEnd
offer@          tst     nextKey
                bne     done@
                cpx     #keyQueue
                beq     done@
                dex
                stx     queueEnd
                ldx     #keyQueue
                ldaa    0,x
                staa    nextKey
shift@          cpx     queueEnd
                beq     done@
                ldaa    1,x
                staa    0,x
                inx
                bra     shift@
done@           rts

* NUL to Ctrl-G count as a break. In: A = a key.
noteBreak       clr     breakFlag
                cmpa    #BELL
                bhi     done@
                inc     breakFlag
done@           rts
