* Processor 2's ROM, which behaves as Fairlight's QASAR manual describes: MONTR and the disk routines.
* mon68: cpu=6800 dialect=lwasm

IS_6809         equ     0
IS_P1           equ     0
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

                include "disk.asm"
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
