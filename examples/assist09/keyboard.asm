; Reads a line from the console and prints it backwards. Click in the terminal to type.
; Put a breakpoint on "reverse" and look at "line" under Variables.
; mon68: board=assist09

        include "assist09.inc"

RETURN  equ     $0D
LONGEST equ     40

        org     $1000

start   leax    prompt,pcr
        swi
        fcb     PDATA
        bsr     getline
        leax    answer,pcr
        swi
        fcb     PDATA1
        bsr     reverse
        swi
        fcb     PCRLF
        rts

; Reads keys into "line" until Return. Those that do not fit are dropped.
getline ldx     #line
        clr     length
nextkey swi
        fcb     INCHP           ; waits for a key, echoes it and leaves it in A
        cmpa    #RETURN
        beq     gotline
        ldb     length
        cmpb    #LONGEST
        bhs     nextkey
        sta     ,x+
        inc     length
        bra     nextkey
gotline rts

; Prints "line" from its last character to its first.
reverse ldx     #line
        ldb     length
        beq     printed
        abx
back    lda     ,-x
        swi
        fcb     OUTCH
        decb
        bne     back
printed rts

prompt  fcc     "Type a word, then Return: "
        fcb     EOT
answer  fcc     "Backwards, that is: "
        fcb     EOT

length  rmb     1
line    rmb     LONGEST

        end     start
