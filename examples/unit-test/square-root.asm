; The whole-number square root of D, in B. It keeps X, Y and U.
; square-root.test.mjs tests it from mocha.

        org     $1000

squareRoot
        pshs    a,b             ; 2,s is the number
        ldd     #$8000
        pshs    a,b             ; 0,s is the bit to try, and 1,s the root so far
nextBit lda     ,s
        ora     1,s
        tfr     a,b
        mul
        cmpd    2,s
        bhi     tooBig
        lda     ,s              ; the root has this bit
        ora     1,s
        sta     1,s
tooBig  lsr     ,s
        bne     nextBit
        ldb     1,s
        leas    4,s
        rts
