* The time-of-day clock and the user timer, on processor 1 of two 6800s.

                org     $F800
                jmp     resetClock              EXREST
* EXROUT. The clock's bit 7 is a tick, and bit 6 a second. Uses A, B and X.
runClock        ldaa    time+2
                cmpa    #BLANK
                bne     tick@
                bsr     nextMinute
tick@           ldab    CLOCK
                beq     done@
                stab    CLOCK
                aslb
                bcc     second@
                tst     userTimer
                beq     second@
                dec     userTimer
second@         aslb
                bcc     done@
                inc     seconds
                ldaa    seconds
                cmpa    #60
                bcs     done@
                ldaa    #BLANK
                staa    time+2
done@           rts

nextMinute      clr     seconds
                ldx     #time+3
                bsr     count@
                cpx     #$3630                  "60"
                bne     done@
                ldx     #$3030
                stx     time+3
                ldx     #time
                bsr     count@
                cpx     #$3133                  "13"
                bne     noon@
                ldx     #$3031
                stx     time
noon@           cpx     #$3132                  "12"
                bne     done@
                ldaa    time+6
                eora    #'A^'P                  swaps A and P
                staa    time+6
done@           ldaa    #':
                staa    time+2
                rts
* Adds one to the two digits at X. Out: X = those digits.
count@          inc     1,x
                ldaa    1,x
                cmpa    #'9
                bls     counted@
                ldaa    #'0
                staa    1,x
                inc     0,x
counted@        ldx     0,x
                rts

* A time that is valid is kept.
resetClock      ldaa    time+2
                cmpa    #':
                bne     set@
                ldaa    time+7
                cmpa    #'M
                beq     done@
set@            ldx     #$3030                  "00:00 AM" and "00-00-00"
                stx     time
                stx     time+3
                stx     date
                stx     date+3
                stx     date+6
                ldx     #'A*256+'M
                stx     time+6
                ldaa    #BLANK
                staa    time+5
                ldaa    #'-
                staa    date+2
                staa    date+5
                ldaa    #':
                staa    time+2
                clr     seconds
done@           rts
