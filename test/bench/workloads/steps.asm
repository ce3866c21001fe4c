; Something to step through: a loop, calls two deep, a branch and a service.
; mon68: board=assist09
        org     $1000
start   ldx     #text
next    lda     ,x+
        beq     start
        bsr     show
        bra     next

show    bsr     capital
        swi
        fcb     1
        rts

capital cmpa    #'a
        blo     done
        suba    #'a-'A
done    rts

text    fcc     /Mon68/
        fcb     0
        end     start
