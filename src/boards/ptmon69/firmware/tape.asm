* L and P.

RECORD_BYTES    equ     32
TAIL_PATIENCE   equ     2000            looks at the console, about 60 ms

loadCommand     jsr     putSpace
                jsr     putInline
                fcb     READER_ON
                ldu     #0
                ldy     #storeByte
                jsr     readRecords
                beq     tail@
                jsr     putInline
                fcb     'X
                jsr     putInline
                fcb     BELL
* The rest of the last record would otherwise be taken as commands.
tail@           ldy     #TAIL_PATIENCE
look@           jsr     testInput
                bne     digit@
                leay    -1,y
                bne     look@
                bra     done@
digit@          bsr     getTapeChar
                jsr     addHexDigit
                bcc     tail@
done@           rts

getTapeChar     jsr     getChar
                jmp     toUpperCase

punchCommand    jsr     getRange
                leay    ,x
                ldx     rangeStart
                cmpx    rangeEnd
                bhi     done@
                jsr     putInline
                fcb     PUNCH_ON
                jsr     writeRecords
                jsr     putInline
                fcb     PUNCH_OFF
done@           rts

startRecordLine jsr     putNewLine
                andcc   #~CARRY&$FF
                rts
