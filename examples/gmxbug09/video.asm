; Writes on the video board both ways: through the monitor, and straight into its RAM.
; Click in the screen and type. Each key fills the top line, and Return ends the program.
; mon68: board=gmxbug09 display=text

        include "gmxbug09.inc"

SCREEN  equ     $E800           ; 24 lines of 80 characters
COLUMNS equ     80
INVERSE equ     $80
RETURN  equ     $0D

        org     $1000

start   ldx     #invite
        jsr     [PSTRNG]
        lda     #' '
fill    ora     #INVERSE
        ldx     #SCREEN
next    sta     ,x+
        cmpx    #SCREEN+COLUMNS
        blo     next
        jsr     [INCH]
        cmpa    #RETURN
        bne     fill
        rts

invite  fcc     "Press any key, or Return to end."
        fcb     4

        end     start
