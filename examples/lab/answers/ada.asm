; An answer to the lab that passes every test.

        org     $1000

; @test three squared
; @given A = 3
; @call square
; @expect D == 9
square  tfr     a,b
        mul
        rts

largest clra
next    cmpa    ,x+
        bhs     smaller
        lda     -1,x
smaller decb
        bne     next
        rts
