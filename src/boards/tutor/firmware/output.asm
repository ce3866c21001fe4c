; What commands print. It goes to outputPort.

putChar         cmpi.b  #HOST,outputPort
                blo     sendTerminal
                beq     sendHostAndPrinter
                cmpi.b  #PRINTER,outputPort
                beq     sendPrinter
                bra     sendTape

putSpace        print   <" ">
                rts

putNewLine      print   <CR,LF>
                rts

; Prints the text that follows the call, up to a zero byte, and returns to the even address after that.
putInline       movem.l d0/a0,-(sp)
                movea.l 8(sp),a0
.next           move.b  (a0)+,d0
                beq     .done
                bsr     putChar
                bra     .next
.done           move.l  a0,d0
                addq.l  #1,d0
                bclr    #0,d0
                move.l  d0,8(sp)
                movem.l (sp)+,d0/a0
                rts

; Prints the bytes from A5 up to A6. Out: A5 = A6.
putRange        pea     putChar
                bra     sendRange

; These print D0.
putHex2         pea     appendHex2
                bra     putFormatted
putHex4         pea     appendHex4
                bra     putFormatted
putHex6         pea     appendHex6
                bra     putFormatted
putHex8         pea     appendHex8
                bra     putFormatted
putShortHex     pea     appendShortHex
                bra     putFormatted
putDecimal      pea     appendUnsigned

DIGITS_ROOM     equ     10

; Jumped to with the address of a routine that appends D0 at A6 on the stack, which it removes.
putFormatted    movem.l a5-a6,-(sp)
                movea.l 8(sp),a5
                lea     -DIGITS_ROOM(sp),sp
                movea.l sp,a6
                jsr     (a5)
                movea.l sp,a5
                bsr     putRange
                lea     DIGITS_ROOM(sp),sp
                movem.l (sp)+,a5-a6
                addq.l  #4,sp
                rts

; Prints A0 in ten columns, from the nearest offset register that is set and not above it.
putAddress      movem.l d0-d3/a1,-(sp)
                move.l  a0,d0                   ; the least distance so far
                moveq   #0,d2                   ; the digit of its register
                lea     offsets,a1
                moveq   #'0',d3
.next           move.l  a0,d1
                sub.l   (a1)+,d1
                blo     .skip
                cmp.l   d0,d1
                bhs     .skip
                move.l  d1,d0
                move.b  d3,d2
.skip           addq.b  #1,d3
                cmpi.b  #'7',d3
                blo     .next
                bsr     putHex6
                move.b  d2,d0
                bne     .named
                print   <"   ">
                bra     .done
.named          print   <"+R">
                bsr     putChar
.done           bsr     putSpace
                movem.l (sp)+,d0-d3/a1
                rts

; Prints D0 on a line of its own.
showPhysical    bsr     putPhysical
                bra     putNewLine

putPhysical     print   <"PHYSICAL ADDRESS=">
                bra     putHex8

; Prints the instruction at A0, with no line end. Out: D1 = its size.
putInstruction  move.l  a0,HELPER_ADDRESS
                move.b  #DISASSEMBLE,HELPER_REQUEST
                moveq   #0,d1
                move.b  HELPER_REPLY,d1

; Prints A0, and the rest of the helper's reply.
putHelperLine   bsr     putAddress
                move.l  d0,-(sp)
.next           move.b  HELPER_REPLY,d0
                beq     .done
                bsr     putChar
                bra     .next
.done           move.l  (sp)+,d0
                rts
