* L, V and P, and the default handlers behind them.

RECORD_BYTES    equ     24
LEADER_NULS     equ     25
PUNCH_PADDING   equ     $0004
PAUSE_LOOPS     equ     62500           of 16 cycles each: one second at 1 MHz

* What the three handlers find on the stack
TAPE_END        equ     2               or the offset, for load and verify
TAPE_START      equ     4
TAPE_REQUEST    equ     6
VERIFY          equ     -1
PUNCH           equ     0
LOAD            equ     1

loadCommand     lda     #LOAD
                bra     readTape
verifyCommand   lda     #VERIFY
readTape        pshs    a
                ldx     #0
                pshs    x
                lda     lastKey
                cmpa    #CR
                beq     runTape
                bra     lastTapeArgument

punchCommand    clr     ,-s             PUNCH
                lbsr    requireNumber
                pshs    x
lastTapeArgument lbsr   requireNumber
runTape         pshs    x
                jsr     [tapeOnVector,pcr]
                jsr     [tapeVector,pcr]
                tfr     cc,a
                sta     tapeResult              the last handler may use any register, and needs the same stack
                jsr     [tapeOffVector,pcr]
                leas    5,s
                lda     tapeResult
                bita    #ZERO
                lbeq    commandError
                rts

tapeOnHandler   lda     #READER_ON
                tst     TAPE_REQUEST,s
                bne     send@
                lda     #PUNCH_ON
send@           sta     tapeActive
                lbra    putChar

tapeOffHandler  lda     #PUNCH_OFF
                lbsr    putChar
                lda     #READER_OFF
                lbsr    putChar
                clr     tapeActive
                ldx     #PAUSE_LOOPS
wait@           exg     a,a                     eight cycles
                leax    -1,x
                bne     wait@
                rts

* Out: Z=1 if all was well.
tapeHandler     ldu     TAPE_END,s
                leay    storeByte,pcr
                tst     TAPE_REQUEST,s
                beq     punchTape
                bpl     readRecords
                leay    compareByte,pcr
                bra     readRecords

punchTape       ldx     TAPE_START,s
                cmpx    TAPE_END,s
                bhi     done@
                leay    ,u
                ldu     padCounts
                ldd     #PUNCH_PADDING
                std     padCounts
                ldb     #LEADER_NULS
leader@         lbsr    putChar
                decb
                bne     leader@
                lbsr    writeRecords
                bcs     restore@
                leax    lastRecord,pcr
                lbsr    putText
restore@        stu     padCounts
                clra
done@           rts

lastRecord      fcb     CR,LF
                fcc     "S9030000FC"
                fcb     CR,LF,EOT
