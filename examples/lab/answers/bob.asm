; An answer to the lab that is slow, and misses the last byte.

        org     $1000

square  pshs    a
        puls    b
        mul
        rts

largest clra
        decb
next    cmpa    ,x+
        bhs     smaller
        lda     -1,x
smaller decb
        bne     next
        rts
