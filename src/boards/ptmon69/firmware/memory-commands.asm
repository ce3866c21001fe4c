* M, I, F, Q and D.

memoryCommand   jsr     getAddress
show@           bsr     putAddressLine
                lda     ,x
                jsr     putByteSpace
                jsr     getHexByte
                bvs     key@
                jsr     storeByte
                beq     next@
                bsr     putStoreFailed
next@           leax    1,x
                bra     show@
key@            cmpa    #CR
                beq     done@
                cmpa    #'/
                bne     next@
                leax    -1,x
                bra     show@
done@           rts

putStoreFailed  pshs    x
                ldx     #text@
                jsr     putText
                puls    x,pc
text@           fcb     BLANK,'X,BELL,EOT

* Starts a line with the address in X.
putAddressLine  jsr     putNewLine
                jmp     putWordSpace

fillCommand     jsr     getRange
                jsr     getValue
                jmp     fillRange

findCommand     jsr     getRange
                jsr     getAddress
                jsr     putSpace
                tfr     x,d
                ldx     rangeStart
try@            cmpd    ,x
                bne     next@
                jsr     putNewLine
                jsr     putWord
next@           jsr     nextInRange
                bcs     try@
                rts

* 256 passes, or as many as there are before a fault or a CR.
testCommand     jsr     getRange
                jsr     putSpace
                clrb
pass@           jsr     testRange
                bne     fault@
                jsr     putInline
                fcb     '+
                jsr     checkForReturn
                incb
                bne     pass@
                rts
fault@          bsr     putAddressLine
                pshs    a
                clra
                tfr     d,x
                jsr     putWordSpace
                puls    a
                jmp     putByte

dumpCommand     jsr     getRange
                ldd     rangeStart
                andb    #$F0
                tfr     d,x
line@           jsr     putNewLine
                bsr     putDumpLine
                leax    -1,x
                jsr     nextInRange
                bcc     done@
                jsr     checkForReturn
                bra     line@
done@           rts

DUMP_GAP        equ     2
DUMP_GROUP      equ     8

dumpCharacter   cmpa    #RUBOUT
                bhs     dot@
                cmpa    #BLANK
                bhs     done@
dot@            lda     #'.
done@           rts
