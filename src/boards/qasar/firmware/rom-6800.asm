* The layout of a 6800's ROM, as either processor.

IS_6809         equ     0
PROMPT          equ     ':

                include "memory.asm"

                org     $F000
                include "console.asm"
                include "ports.asm"
                include "start.asm"
                include "monitor.asm"
                include "running.asm"
                include "tvt.asm"
                if      IS_P1==0
                include "front-panel.asm"
                endc
                assert  *<=$F7D6,"the printer's entry points come next"
                include "printer.asm"

                if      IS_P1
                include "clock.asm"
                else
                include "disk.asm"
                endc
                include "qdos.asm"
                include "qdos-text.asm"
                include "qdos-numbers.asm"
                include "printer-text.asm"
                include "rom-end.asm"
