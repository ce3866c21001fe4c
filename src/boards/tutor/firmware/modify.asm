; MM and MS. D4 is the size of an item in bytes.

; Out: D0 = the item at A0.
readItem        moveq   #0,d0
                cmpi.b  #2,d4
                beq     .word
                bhi     .long
                move.b  (a0),d0
                rts
.word           move.w  (a0),d0
                rts
.long           move.l  (a0),d0
                rts

; Stores D0 at A0.
writeItem       cmpi.b  #2,d4
                beq     .word
                bhi     .long
                move.b  d0,(a0)
                rts
.word           move.w  d0,(a0)
                rts
.long           move.l  d0,(a0)
                rts

; Stores D0 at A0, and ends the command if it does not read back.
storeItem       bsr     writeItem
                cmpi.b  #2,d4
                beq     .word
                bhi     .long
                cmp.b   (a0),d0
                bra     .check
.word           cmp.w   (a0),d0
                bra     .check
.long           cmp.l   (a0),d0
.check          bne     didNotStore
                rts

; The same for one byte. Out: A0 is after it.
storeByte       move.b  d0,(a0)
                cmp.b   (a0)+,d0
                bne     didNotStore
                rts

putItem         cmpi.b  #2,d4
                blo     putHex2
                beq     putHex4
                bra     putHex8

; In: D0 = an option's letter. Out: Z=1 and D4 = its size, if it is B, W or L.
sizeOption      cmpi.b  #'B',d0
                beq     .byte
                cmpi.b  #'W',d0
                beq     .word
                cmpi.b  #'L',d0
                bne     .done
                moveq   #4,d4
                bra     .found
.word           moveq   #2,d4
                bra     .found
.byte           moveq   #1,d4
.found          ori.b   #$04,ccr
.done           rts

; MM address [;option]... Keeps D3 = the address, D5 = the distance between items, and D6 = whether not to read.
modifyCommand   bsr     readAddress
                move.l  d0,d3
                moveq   #1,d4
                moveq   #1,d5
                moveq   #0,d6
.option         bsr     skipSpaces
                beq     .start
                bsr     readDisassembleOption
                beq     assembleLines
                cmpi.b  #';',(a5)+
                bne     syntaxError
                move.b  (a5)+,d0
                bsr     modifyOption
                bra     .option
.start          move.l  d3,d0
                movea.l d3,a0
                cmpi.b  #1,d4
                beq     modifyItems
                bsr     checkEvenAddress
                bra     modifyItems

modifyOption    bsr     sizeOption
                bne     .other
                move.l  d4,d5
                rts
.other          cmpi.b  #'N',d0
                beq     .blind
                bclr    #0,d3
                cmpi.b  #'V',d0
                beq     .alternate
                cmpi.b  #'O',d0
                bne     syntaxError
                bset    #0,d3
.alternate      moveq   #1,d4
                moveq   #2,d5
                rts
.blind          st      d6
                rts

modifyItems     tst.b   d6
                bne     .blind
                bsr     readItem
                bsr     putAddress
                bsr     putItem
                bra     .ask
.blind          bsr     putAddress
.ask            print   <" ?">
                bsr     readReply
                beq     .forward
                bsr     isAtSign
                beq     .value
                bsr     isAtSeparator
                beq     .move
.value          bsr     readSum
                tst.b   d6
                bne     .unchecked
                bsr     storeItem
                bra     .move
.unchecked      bsr     writeItem
.move           bsr     skipSpaces
                beq     .forward
                cmpi.b  #'=',(a5)
                beq     modifyItems
                cmpi.b  #'.',(a5)
                beq     .done
                cmpi.b  #'^',(a5)
                bne     syntaxError
                suba.l  d5,a0
                bra     modifyItems
.forward        adda.l  d5,a0
                bra     modifyItems
.done           rts

; MM address;DI. The helper replies with a size, the bytes, and a line to print over the one that was typed.
assembleLines   move.l  d3,d0
                bsr     checkEvenAddress
                movea.l d0,a0
.show           bsr     showInstruction
.ask            print   <"?">
                bsr     startReply
                bsr     readLineInPlace
                clr.b   (a6)
                tst.b   (a5)
                beq     .advance
                cmpi.b  #'.',(a5)
                beq     .done
                move.l  a0,HELPER_ADDRESS
                move.l  a5,HELPER_TEXT
                move.b  #ASSEMBLE,HELPER_REQUEST
                move.b  HELPER_REPLY,d2
                bne     .store
                bsr     putHelperLine
                bra     .ask
.store          move.b  d2,d1
.byte           move.b  HELPER_REPLY,d0
                bsr     storeByte
                subq.b  #1,d2
                bne     .byte
                suba.l  d1,a0
                bsr     putHelperLine
.advance        adda.l  d1,a0
                bsr     putNewLine
                bra     .show
.done           bsr     putNewLine
                bra     putNewLine

; MS address item... An item is a number or 'text'; a last item N asks for another line.
setCommand      bsr     readAddress
                movea.l d0,a0
.next           bsr     skipSpaces
                beq     .done
                cmpi.b  #',',(a5)+
                beq     .next
                cmpi.b  #QUOTE,-(a5)
                beq     .text
                cmpi.b  #'N',(a5)
                beq     .anotherLine
                bsr     setNumber
                bra     .next
.text           addq.l  #1,a5
.character      move.b  (a5)+,d0
                beq     .done
                cmpi.b  #QUOTE,d0
                beq     .next
                bsr     storeByte
                bra     .character
.anotherLine    move.l  a0,d0
                bsr     putHex8
                print   <"  ? ">
                bsr     readReply
                bra     .next
.done           rts

; Stores the number at A5 from A0 on: a byte for each two hex digits, or in another base as many as it needs.
setNumber       bsr     isAtSeparator
                beq     syntaxError
                movea.l a5,a1
                moveq   #16,d2
                bsr     readBasePrefix
                move.l  a5,d1
                movea.l a1,a5
                bsr     readHexNumber
                cmpi.b  #16,d2
                beq     .count
                move.l  a5,d1
.count          sub.l   a5,d1                   ; minus the digits that ask for room
                moveq   #3,d2                   ; the bytes after this one
.byte           rol.l   #8,d0
                tst.b   d0
                bne     .rest
                move.l  d2,d3
                beq     .rest
                add.l   d3,d3
                add.l   d1,d3
                bmi     .rest
                dbra    d2,.byte
.rest           bsr     storeByte
                rol.l   #8,d0
                dbra    d2,.rest
                rts
