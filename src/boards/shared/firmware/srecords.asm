* S1 and S9 records. The monitor supplies RECORD_BYTES, getTapeChar (a character in A, with no echo) and
* startRecordLine (a new line; C=1 to give up). Those keep the other registers.

* Reads records up to the characters S9, skipping any other text.
* In: U = an offset for their addresses; Y = the routine for each byte, storeByte or compareByte.
* Out: Z=1 if all was well. Uses D and X.
readRecords     pshs    u
                leau    ,s                      where to unwind to from a bad digit
seek@           lbsr    getTapeChar
isStart@        cmpa    #'S
                bne     seek@
                lbsr    getTapeChar
                cmpa    #'9
                beq     done@
                cmpa    #'1
                bne     isStart@
                clrb                            the checksum
                leas    -3,s
                bsr     byte@
                suba    #2
                bls     fail@
                sta     2,s                     the data bytes and the checksum
                bsr     byte@
                sta     ,s
                bsr     byte@
                sta     1,s
                puls    x
                exg     d,x
                addd    ,u
                exg     d,x
data@           bsr     byte@
                dec     ,s
                beq     check@
                jsr     ,y
                bne     fail@
                leax    1,x
                bra     data@
check@          leas    1,s
                incb
                beq     seek@
fail@           andcc   #~ZERO&$FF
done@           leas    ,u
                puls    u,pc
byte@           pshs    x
                bsr     digit@
                bsr     digit@
                pshs    x
                addb    1,s
                lda     1,s
                leas    2,s
                puls    x,pc
digit@          lbsr    getTapeChar
                lbsr    addHexDigit
                bcs     fail@
                rts

* In: A = a byte; X = its address. Out: Z=1 if memory then holds it.
storeByte       sta     ,x
compareByte     cmpa    ,x
                rts

* Writes the memory from X to Y, which is not below it. Out: C=1 if it was given up. Uses D, X and Y.
writeRecords    pshs    x
                tfr     y,d
                subd    ,s++
                tfr     d,y                     the bytes left, less one
record@         lbsr    startRecordLine
                bcs     done@
                cmpy    #RECORD_BYTES
                blo     last@
                ldb     #RECORD_BYTES
                bsr     writeRecord
                leay    -RECORD_BYTES,y
                bra     record@
last@           tfr     y,d
                incb
                bsr     writeRecord
                clra
done@           rts

* Writes B bytes from X as one record. Out: X = the address after them. Uses D.
writeRecord     pshs    b,x
                lbsr    putInline
                fcb     'S
                lbsr    putInline
                fcb     '1
                tfr     b,a
                adda    #3
                clrb                            the checksum
                bsr     byte@
                lda     1,s
                bsr     byte@
                lda     2,s
                bsr     byte@
data@           lda     ,x+
                bsr     byte@
                dec     ,s
                bne     data@
                leas    3,s
                tfr     b,a
                coma
byte@           pshs    a
                addb    ,s+
                lbra    putByte
