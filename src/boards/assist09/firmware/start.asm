* Reset, and the MONITR service.

EXTENSION_MARK  equ     $20FE           BRA *
MONITR          equ     8

* The MC6840
TIMER_CONTROL   equ     0
TIMER_CONTROL_2 equ     1
TIMER_LATCH_1   equ     2
SELECT_TIMER_1  equ     $01
STEP_TIMER_MODE equ     $A6             one pulse on the output, dual 8-bit, counting E

* The first byte of the ROM: sets the vector table and other defaults, then calls any extension ROM.
* Out: U = the vector table; DP = the work page. Uses D, X and Y.
buildVectors    bsr     selectWorkPage
                leau    vectors,pcr
                leay    defaultVectors,pcr
                leax    buildVectors,pcr
                pshs    x
                ldx     #(aciaAddress-vectors)/2
address@        ldd     ,y++
                addd    ,s
                std     ,u++
                leax    -1,x
                bne     address@
                leas    2,s
                ldb     #stackLevel+2-aciaAddress
value@          lda     ,y+
                sta     ,u+
                decb
                bne     value@
                clra
                std     movedFrame
                std     steppedService
                sta     breakpointCount
                sta     planted
                sta     stepMode
                sta     stepArmed
                sta     commandActive
                sta     tapeActive
                lda     #RTS_OPCODE
                sta     pauseRoutine
                ldu     tableVector
                leax    EXTENSION_ROM,pcr
                ldd     ,x++
                cmpd    #EXTENSION_MARK
                bne     done@
                pshs    dp,u
                jsr     ,x
                puls    dp,u
done@           rts

* Uses A and X.
selectWorkPage  leax    WORK_PAGE,pcr
                exg     d,x
                tfr     a,dp
                exg     d,x
                rts

reset           leas    defaultStack,pcr
                bsr     buildVectors
                clra
                tfr     a,dp
                swi
                fcb     MONITR
afterStartUp    bra     reset

* In: A = 0 to start the console and show the banner; U = the caller's frame.
monitorService  leas    ,u
                sts     officialFrame
                ldb     #BY_MONITR
                lbsr    arrive
                tst     FRAME_A,s
                bne     timer@
                jsr     [inputOnVector,pcr]
                jsr     [outputOnVector,pcr]
                lbsr    putNewLine
                leax    banner,pcr
                lbsr    putText
timer@          ldx     timerAddress
                beq     done@
                clra
                clrb
                std     TIMER_LATCH_1,x
                lda     #SELECT_TIMER_1
                sta     TIMER_CONTROL_2,x
                lda     #STEP_TIMER_MODE
                std     TIMER_CONTROL,x         B puts control register 2 back
done@           lbsr    putNewLine
                lbra    commandLoop

banner          fcc     "ASSIST09"
                fcb     EOT

defaultVectors  fdb     vectors-ROM_START
                fdb     commandTable-ROM_START
                fdb     reservedHandler-ROM_START
                fdb     swi3Handler-ROM_START
                fdb     swi2Handler-ROM_START
                fdb     firqHandler-ROM_START
                fdb     irqHandler-ROM_START
                fdb     swiHandler-ROM_START
                fdb     nmiHandler-ROM_START
                fdb     reset-ROM_START
                fdb     startAcia-ROM_START
                fdb     readAcia-ROM_START
                fdb     doNothing-ROM_START
                fdb     startAcia-ROM_START
                fdb     writePadded-ROM_START
                fdb     doNothing-ROM_START
                fdb     displayHandler-ROM_START
                fdb     tapeOnHandler-ROM_START
                fdb     tapeHandler-ROM_START
                fdb     tapeOffHandler-ROM_START
                fdb     pauseRoutine-ROM_START
                fdb     expressionHandler-ROM_START
                fdb     noCommands-ROM_START
                fdb     CONSOLE_ACIA
                fcb     0,5                     padding
                fdb     0                       echo on
                fdb     STEP_TIMER
                fdb     0                       the stack level
