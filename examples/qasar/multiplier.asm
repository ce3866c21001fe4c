; The 6809's half of squares.asm. Press F5 in that file to run both.
; mon68: board=qasar cpu=6809

        include "mailbox.inc"

        org     $3000

serve   lda     number
        beq     serve
        cmpa    #FINISH
        beq     done
        tfr     a,b
        mul
        std     square
        clr     number          ; only now may the 6800 read the square
        bra     serve
done    clr     number
        rts

        end     serve
