; Sends the alphabet to the printer. Set "printer" in launch.json to keep it in a file.
; mon68: board=gmxbug09

        include "gmxbug09.inc"

        org     $1000

start   lda     #'A
letter  jsr     [PRINT]
        inca
        cmpa    #'Z
        bls     letter
        lda     #$0D
        jsr     [PRINT]
        lda     #$0A
        jsr     [PRINT]
        ldx     #done
        jsr     [PSTRNG]
        rts

done    fcc     "Printed."
        fcb     EOT

        end     start
