* D and F, which list memory a line at a time.

SUSPEND_KEY     equ     $13             Ctrl-S
DUMP_GAP        equ     2

dumpCommand     jsr     getRange
                ldx     #dumpIndent
                jsr     putLine
                lda     rangeStart+1
                ldb     #DUMP_WIDTH
column@         anda    #$0F
                jsr     putByteSpace
                inca
                decb
                bne     column@
                ldy     #putDumpLine
                bra     listRange

dumpIndent      fcc     "     "
                fcb     EOT

formatCommand   jsr     getRange
                ldy     #putInstruction
* In: Y = a routine that prints the line for X, and moves X on. An end of zero means a key for each line.
listRange       ldx     rangeStart
line@           jsr     putNewLine
                pshs    x
                jsr     ,y
                cmpx    ,s++
                blo     done@                   the top of memory
                ldd     rangeEnd
                beq     wait@
                cmpx    rangeEnd
                bhi     done@
                jsr     pollKey
                beq     line@
                bra     key@
wait@           jsr     getChar
key@            cmpa    #SUSPEND_KEY
                bne     escape@
                com     suspended
escape@         cmpa    #ESCAPE
                beq     done@
                tst     suspended
                bne     wait@
                bra     line@
done@           clr     suspended
                rts

* Prints the address and the bytes of the instruction at X, and moves X past it. Uses D and U.
putInstruction  jsr     putWordSpace
                bsr     byte@
                anda    #$FE
                cmpa    #$10
                bne     opcode@
                bsr     byte@                   that was a prefix
                anda    #$F0
                cmpa    #$20
                beq     two@                    a long branch
opcode@         lda     -1,x
                lsra
                lsra
                ldu     #operandSizes
                ldb     a,u
                lda     -1,x
                ora     #$FC
shift@          inca
                beq     size@
                lsrb
                lsrb
                bra     shift@
size@           andb    #3
                beq     done@
                cmpb    #2
                blo     byte@
                beq     two@
                bsr     byte@                   the postbyte
                anda    #$8F
                cmpa    #$8F
                beq     two@
                anda    #$8B
                cmpa    #$88
                beq     byte@
                cmpa    #$89
                bne     done@
two@            bsr     byte@
byte@           lda     ,x+
                jmp     putByteSpace
done@           rts

* Two bits for each opcode, from the left: the bytes in its operand, or 3 for an indexed one.
operandSizes    fcb     %01010101,%01010101,%01010101,%01010101         $00
                fcb     %00000000,%00001010,%00000100,%01000101         $10
                fcb     %01010101,%01010101,%01010101,%01010101         $20
                fcb     %11111111,%01010101,%00000000,%01000000         $30
                fcb     %00000000,%00000000,%00000000,%00000000         $40
                fcb     %00000000,%00000000,%00000000,%00000000         $50
                fcb     %11111111,%11111111,%11111111,%11111111         $60
                fcb     %10101010,%10101010,%10101010,%10101010         $70
                fcb     %01010110,%01010101,%01010101,%10011010         $80
                fcb     %01010101,%01010101,%01010101,%01010101         $90
                fcb     %11111111,%11111111,%11111111,%11111111         $A0
                fcb     %10101010,%10101010,%10101010,%10101010         $B0
                fcb     %01010110,%01010101,%01010101,%10101010         $C0
                fcb     %01010101,%01010101,%01010101,%01010101         $D0
                fcb     %11111111,%11111111,%11111111,%11111111         $E0
                fcb     %10101010,%10101010,%10101010,%10101010         $F0

dumpCharacter   anda    #$7F
                cmpa    #RUBOUT
                beq     dot@
                cmpa    #BLANK
                bhi     done@
dot@            lda     #'.
done@           rts
