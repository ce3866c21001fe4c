* Showing and changing the program's registers.

registerTitles  fcb     CR,LF
                fcc     " PC   SP   US    X    Y   A  B DP CC"
                fcb     CR,LF,EOT

* SP is the address of the frame.
putRegisters    ldx     #registerTitles
                jsr     lineEntry
                ldu     frame
                ldx     FRAME_PC,u
                jsr     putWordSpace
                jsr     getProgramStack
                leax    -FRAME_SIZE,x
                jsr     putWordSpace
                ldx     FRAME_U,u
                jsr     putWordSpace
                ldx     FRAME_X,u
                jsr     putWordSpace
                ldx     FRAME_Y,u
                jsr     putWordSpace
                lda     FRAME_A,u
                jsr     putByteSpace
                lda     FRAME_B,u
                jsr     putByteSpace
                lda     FRAME_DP,u
                jsr     putByteSpace
                lda     FRAME_CC,u
                jsr     putByteSpace
                jmp     putNewLine

alterA          ldd     #'A*256+FRAME_A
                bra     alterNamed
alterB          ldd     #'B*256+FRAME_B
alterNamed      jsr     putSpace
                jsr     putChar
                bra     alterByte
alterCc         ldb     #FRAME_CC
                bra     alterByte
alterDp         ldb     #FRAME_DP
* In: B = the register's place in the frame.
alterByte       ldu     frame
                jsr     putSpace
                lda     b,u
                jsr     putByte
                jsr     getValue
                sta     b,u
                rts

alterU          ldb     #FRAME_U
                bra     alterWord
alterX          ldb     #FRAME_X
                bra     alterWord
alterY          ldb     #FRAME_Y
alterWord       ldu     frame
                jsr     putSpace
                ldx     b,u
                jsr     putWord
                jsr     getAddress
                stx     b,u
                rts
