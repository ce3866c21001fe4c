* Constants that every 6809 monitor uses.

                include "eight-bit.asm"

* The 6809's own condition codes
MASKS           equ     $50             I and F
ENTIRE          equ     $80

* The frame of registers that an interrupt pushes
FRAME_CC        equ     0
FRAME_A         equ     1
FRAME_B         equ     2
FRAME_DP        equ     3
FRAME_X         equ     4
FRAME_Y         equ     6
FRAME_U         equ     8
FRAME_PC        equ     10
FRAME_SIZE      equ     12
