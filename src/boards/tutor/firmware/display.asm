; MD[port] address [count] [;DI], and MDS. An empty line at the next prompt shows a page more.

LINE_BYTES      equ     16
PAGE_LINES      equ     16

displayPageCommand moveq #PAGE_LINES,d3
                bra     display
displayCommand  moveq   #1,d3

; In: D3 = the fewest lines to show.
display         moveq   #TERMINAL,d7
                bsr     readPort
                move.b  d7,repeatPort
                bsr     readValue
                movea.l d0,a0
                moveq   #0,d2
                bsr     findArgument
                beq     .options
                bsr     readSum
                bsr     endArgument
                move.l  d0,d2
.options        lea     showBytes,a1
                lea     moreBytes,a2
                bsr     skipSpaces
                beq     showLines
                bsr     readDisassembleOption
                bne     syntaxError
                move.l  a0,d0
                btst    #0,d0
                bne     invalidAddress
                lea     showInstruction,a1
                lea     moreInstructions,a2
                bra     showLines

; Out: Z=1 if A5 was at ;DI, and is now after it.
readDisassembleOption cmpi.b #';',(a5)
                bne     .done
                cmpi.b  #'D',1(a5)
                bne     .done
                cmpi.b  #'I',2(a5)
                bne     .done
                addq.l  #3,a5
.done           rts

moreInstructions lea    showInstruction,a1
                lea     moreInstructions,a2
                bra     showPage
moreBytes       lea     showBytes,a1
                lea     moreBytes,a2
showPage        movea.l nextAddress,a0
                moveq   #0,d2
                moveq   #PAGE_LINES,d3

; In: A0 = the address; D2, D3 = the fewest bytes and lines; A1 shows a line, and A2 is the way to go on.
showLines       move.b  repeatPort,outputPort
.next           jsr     (a1)
                bsr     putNewLine
                adda.l  d1,a0
                subq.l  #1,d3
                sub.l   d1,d2
                bhi     .next
                moveq   #0,d2
                tst.l   d3
                bgt     .next
                move.l  a0,nextAddress
                move.l  a2,repeatCommand
                rts

; Out: D1 = its size.
showInstruction tst.w   (a0)                    ; the helper only peeks, so this is what finds a bus error
                bra     putInstruction

; Reads the bytes at A0 once, before anything is printed. Out: D1 = how many. Uses D0.
showBytes       lea     -LINE_BYTES(sp),sp
                moveq   #0,d1
.read           move.b  0(a0,d1.w),0(sp,d1.w)
                addq.w  #1,d1
                cmpi.w  #LINE_BYTES,d1
                blo     .read
                bsr     putAddress

                moveq   #0,d1
.hex            move.b  0(sp,d1.w),d0
                bsr     putHex2
                bsr     putSpace
                addq.w  #1,d1
                moveq   #7,d0
                and.w   d1,d0
                bne     .hex
                bsr     putSpace
                cmpi.w  #LINE_BYTES,d1
                blo     .hex

                moveq   #0,d1
.text           move.b  0(sp,d1.w),d0
                bsr     putVisible
                addq.w  #1,d1
                cmpi.w  #LINE_BYTES,d1
                blo     .text
                lea     LINE_BYTES(sp),sp
                rts

; Prints the low seven bits of D0, or a dot. Uses D0.
putVisible      andi.b  #$7F,d0
                cmpi.b  #DEL,d0
                beq     .dot
                cmpi.b  #SPACE,d0
                bhs     putChar
.dot            moveq   #'.',d0
                bra     putChar
