* The ROM of a 6800 as processor 1: the I/O loop and the clock, with MONTR for the debugger's reports.
* mon68: cpu=6800 dialect=lwasm

IS_6809         equ     0
IS_P1           equ     1
PROMPT          equ     ':

                include "memory.asm"

                org     $F000
                include "console.asm"
                include "ports.asm"
                include "start.asm"
                include "monitor.asm"
                include "running.asm"
                include "tvt.asm"
                assert  *<=$F7D6,"the printer's entry points come next"
                include "printer.asm"

                include "clock.asm"
                include "qdos.asm"
                include "qdos-text.asm"
                include "qdos-numbers.asm"
                include "printer-text.asm"
                assert  *<=$FBFE,"the restart vector comes next"
                org     $FBFE
                fdb     reset

                org     $FD00
                include "qdos-names.asm"
                assert  *<=$FE00,"shared RAM comes next"
