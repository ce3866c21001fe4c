; A lab with tests: open the Testing view, run them, and mend the routine that fails.
; mon68: board=assist09

        include "assist09.inc"
        org     $1000

; The program asks for a digit, and prints its square in hex.
; @test the program squares a digit
; @type "7"
; @prints "31"
start   swi
        fcb     INCHP
        suba    #'0
        bsr     square
        stb     result
        swi
        fcb     PCRLF
        ldx     #result
        swi
        fcb     OUT2HS
        rts

; square: D = A times A.
; @test twelve squared
; @given A = 12
; @call square
; @expect D == 144
; @cycles 22
square  tfr     a,b
        mul
        rts

; largest: A = the largest of the B unsigned bytes at X.
; @test the largest of three
; @given [list] = 3, 9, 4
; @given X = list
; @given B = 3
; @call largest
; @expect A == 9

; @test bytes above 127
; @given [list] = 100, 200, 50
; @given X = list
; @given B = 3
; @call largest
; @expect A == 200
largest clra
next    cmpa    ,x+
        bge     smaller
        lda     -1,x
smaller decb
        bne     next
        rts

result  rmb     1
list    rmb     8
