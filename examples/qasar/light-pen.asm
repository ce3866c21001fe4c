; A menu for the light pen, which is the mouse. Click a field on the screen to draw, wipe or quit.
; mon68: board=qasar display=graphics

        include "qasar.inc"

ESC     equ     $1B
FORM    equ     $0C
RETURN  equ     $0D
ENDTEXT equ     $04
QUIT    equ     4

iopack  macro                   ; one command for the graphics terminal
        fcb     ESC
        fcc     \1
        fcb     RETURN
        endm

        org     $1000

start   ldx     #menu
        jsr     PRNSV
again   ldx     #ask
        jsr     PRNSV
        bsr     field
        cmpb    #QUIT
        beq     done
        aslb
        ldx     #choices
        ldx     b,x
        jsr     PRNSV
        bra     again
done    ldx     #restore
        jmp     PRNSV

; The answer comes as if it were typed: one digit, then Return.
field   jsr     IPCNV
        suba    #'0
        tfr     a,b
        jmp     IPCNV

choices fdb     nothing,box,star,menu

menu    fcb     FORM
        iopack  "CU0"           ; print, with no cursor
        iopack  "PF31,10,7"     ; line, character and length of each field
        iopack  "PF31,30,8"
        iopack  "PF31,50,8"
        iopack  "PF31,70,8"
        iopack  "GF1"
        fcc     "[ BOX ]"
        iopack  "GF2"
        fcc     "[ STAR ]"
        iopack  "GF3"
        fcc     "[ WIPE ]"
        iopack  "GF4"
        fcc     "[ QUIT ]"
        iopack  "MC2,30"
        fcc     "Touch a field with the pen"
        iopack  "CU-1"          ; hide the echo of the answers
nothing fcb     ENDTEXT

ask     iopack  "LF1"           ; wait for a hit, and give its field's number
        fcb     ENDTEXT

box     iopack  "MA60,60"
        iopack  "PR140,0"
        iopack  "PR0,140"
        iopack  "PR-140,0"
        iopack  "PR0,-140"
        iopack  "MR52,66"
        iopack  "CP"            ; label it, at the pen
        iopack  "CU0"
        fcc     "QASAR"
        iopack  "CU-1"
        fcb     ENDTEXT

star    iopack  "OF370,125"     ; absolute places now count from the star's centre
        iopack  "MA0,80"
        iopack  "PA47,-65"
        iopack  "PA-76,25"
        iopack  "PA76,25"
        iopack  "PA-47,-65"
        iopack  "PA0,80"
        iopack  "OF"
        fcb     ENDTEXT

restore iopack  "MC"
        iopack  "CU1"
        fcb     ENDTEXT

        end     start
