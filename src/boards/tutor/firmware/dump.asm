; DU[port] start end [text]: writes S-records.

RECORD_BYTES    equ     16

dumpCommand     moveq   #TERMINAL,d7
                bsr     readPort
                bsr     readBlock
                bsr     acceptBlock
                move.b  d7,outputPort
                move.w  #LEADER_BYTES,d1
                bsr     padTape

                bsr     skipSpaces
                movea.l a5,a2
                move.l  a6,d2
                sub.l   a5,d2
                moveq   #'0',d0
                moveq   #0,d3
                bsr     putRecord

                movea.l a0,a2
.next           move.l  a1,d2
                sub.l   a2,d2
                blo     .end
                addq.l  #1,d2
                cmpi.l  #RECORD_BYTES,d2
                bls     .sized
                moveq   #RECORD_BYTES,d2
.sized          move.l  a2,d3
                moveq   #'1',d0
                cmpi.l  #$FFFF,d3
                bls     .put
                moveq   #'2',d0
.put            bsr     putRecord
                bra     .next

.end            moveq   #'9',d0
                moveq   #0,d2
                moveq   #0,d3

; In: D0 = the type's digit; D3 = the address; D2 bytes at A2. Out: A2 is after them. Uses D0 to D2, and D4 for the sum.
putRecord       print   <"S">
                bsr     putChar
                moveq   #0,d4
                move.b  d0,d1
                moveq   #3,d0                   ; two address bytes and the checksum
                add.b   d2,d0
                cmpi.b  #'2',d1
                bne     .short
                addq.b  #1,d0
                bsr     .putByte
                move.l  d3,d0
                swap    d0
.short          bsr     .putByte
                move.w  d3,d0
                lsr.w   #8,d0
                bsr     .putByte
                move.b  d3,d0
.data           bsr     .putByte
                subq.w  #1,d2
                bmi     .sum
                move.b  (a2)+,d0
                bra     .data
.sum            move.b  d4,d0
                not.b   d0
                bsr     putHex2
                bsr     putNewLine
                moveq   #GAP_BYTES,d1
                bra     padTape
.putByte        add.b   d0,d4
                bra     putHex2
