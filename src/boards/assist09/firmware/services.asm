* The services that a program calls with SWI and a code byte.

LAST_SERVICE    equ     11

* A service is entered with the caller's A and X, and U at the caller's frame, where it leaves its results.
serveSwi        tst     planted
                beq     service@
                ldx     FRAME_PC,s
                leax    -1,x
                lbsr    findBreakpoint
                bne     service@
                stx     FRAME_PC,s
                ldb     #BY_BREAKPOINT
                bra     breakIn
service@        ldx     FRAME_PC,s
                ldb     ,x+
                cmpb    #LAST_SERVICE
                bhi     unknown@
                stx     FRAME_PC,s
                lslb
                leay    serviceTable,pcr
                ldd     b,y
                leay    d,y
                leau    ,s
                lda     FRAME_A,u
                ldx     FRAME_X,u
                jsr     ,y
                cmps    steppedService
                lbeq    finishStep
                rti
unknown@        ldb     #BY_BAD_SERVICE
                lbra    breakWithError

serviceTable    fdb     inputService-serviceTable       INCHP
                fdb     outputService-serviceTable      OUTCH
                fdb     textService-serviceTable        PDATA1
                fdb     lineService-serviceTable        PDATA
                fdb     byteService-serviceTable        OUT2HS
                fdb     wordService-serviceTable        OUT4HS
                fdb     newLineService-serviceTable     PCRLF
                fdb     putSpace-serviceTable           SPACE
                fdb     monitorService-serviceTable     MONITR
                fdb     swapService-serviceTable        VCTRSW
                fdb     breakService-serviceTable       BRKPT
                fdb     pauseService-serviceTable       PAUSE

inputService    lbsr    getChar
                sta     FRAME_A,u
                rts

outputService   lbsr    putChar
                cmpa    #LF
                beq     pauseService
                rts

newLineService  lbsr    putNewLine
                bra     pauseService

lineService     lbsr    putNewLine
textService     lbsr    putText
pauseService    lbsr    checkFreeze
                ldb     FRAME_CC,u              these two keep the carry
                andb    #~CARRY&$FF
                adcb    #0
                stb     FRAME_CC,u
                rts

wordService     lda     ,x+
                lbsr    putByte
byteService     lda     ,x+
                stx     FRAME_X,u
                lbra    putByteSpace

swapService     cmpa    #timerAddress-vectors
                bhi     done@
                leay    vectors,pcr
                leay    a,y
                ldd     ,y
                std     FRAME_X,u
                cmpx    #0
                beq     done@
                stx     ,y
done@           rts

breakService    leas    ,u
                ldb     #BY_BRKPT
                lbra    breakIn
