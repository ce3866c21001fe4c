* Showing and changing registers.

* PREGS: with the return address, these pushes make a frame.
putOwnRegisters pshs    cc,d,dp,x,y,u
                leau    ,s
                leax    ,s
                bsr     putFrame
                puls    cc,d,dp,x,y,u,pc

putSavedRegisters ldu   frame
                jsr     getProgramStack
                leax    -FRAME_SIZE,x
* In: U = a frame; X = the address to show for it. Uses D, X and U.
putFrame        pshs    x
                ldx     #registerTitles
                jsr     putLine
                lda     ,u+
                bsr     putBits
                jsr     putSpace
                ldb     #3
byte@           lda     ,u+
                jsr     putByteSpace
                decb
                bne     byte@
                ldb     #4
word@           ldx     ,u++
                jsr     putWordSpace
                decb
                bne     word@
                puls    x
                jmp     putWord

* Prints A in binary, with a space before each four bits. Uses D.
putBits         ldb     #8
next@           bitb    #3
                bne     bit@
                jsr     putSpace
bit@            lsla
                pshs    a
                lda     #'0/2
                rola
                jsr     putChar
                puls    a
                decb
                bne     next@
                rts

registerCommand bsr     putSavedRegisters
                ldx     #registerQuestion
                jsr     putLine
                jsr     getCapital
                cmpa    #CR
                beq     done@
                ldx     #registerLetters
                ldu     frame
find@           cmpa    ,x+
                beq     found@
                leau    1,u
                tst     ,x
                bne     find@
bad@            jmp     refuse
found@          jsr     getHex
                bvs     bad@
                cmpx    #registerLetters+FRAME_X
                bls     narrow@
                tst     ,x
                beq     stack@
                std     ,u
done@           rts
narrow@         stb     ,u
                rts
stack@          tfr     d,s
                jmp     showBanner

* Each letter is at its register's place in the frame. The gaps hold a code that no key gives.
registerLetters fcb     'C,'A,'B,'D,'X,$80,'Y,$80,'U,$80,'P,$80,'S,0

registerTitles  fcc     " EFHI NZVC A  B  DP  X    Y    U    PC   SP"
                fcb     CR,LF,EOT
registerQuestion fcc    "Register to change? "
                fcb     EOT
