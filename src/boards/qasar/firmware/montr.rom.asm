* Processor 2's ROM, which behaves as Fairlight's QASAR manual describes: MONTR and the disk routines.
* mon68: cpu=6800 dialect=lwasm

IS_P1           equ     0

                include "rom-6800.asm"
