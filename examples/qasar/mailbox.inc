; What squares.asm and multiplier.asm share, in RAM that both processors see.

FINISH  equ     $FF

        org     $4000
number  rmb     1               ; the number to square, or FINISH; zero once it has been dealt with
square  rmb     2
