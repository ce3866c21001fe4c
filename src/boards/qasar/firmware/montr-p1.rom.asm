* The ROM of a 6800 as processor 1: the I/O loop and the clock, with MONTR for the debugger's reports.
* mon68: cpu=6800 dialect=lwasm

IS_P1           equ     1

                include "rom-6800.asm"
