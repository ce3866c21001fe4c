; mon68: cpu=68000 dialect=vasm
;
; A monitor that behaves as Motorola's TUTOR 1.3 manual describes.
;
; A routine keeps every register but its outputs, unless it says otherwise. A command may use any register; it starts
; with A5 just after its name and A6 at the end of its line, where there is a zero byte.

                include "definitions.asm"
                include "work-area.asm"

                org     ROM_START
                dc.l    MONITOR_STACK,reset     ; the board shows these at address 0 too
                include "start.asm"
                include "exceptions.asm"
                include "reports.asm"
                include "functions.asm"
                include "terminal.asm"
                include "ports.asm"
                include "tape.asm"
                include "output.asm"
                include "numbers.asm"
                include "expressions.asm"
                include "command-line.asm"
                include "registers.asm"
                include "breakpoints.asm"
                include "run-commands.asm"
                include "display.asm"
                include "modify.asm"
                include "blocks.asm"
                include "dump.asm"
                include "load.asm"
                include "port-commands.asm"
                assert  *<=ROM_END-$80,"on a board with another map, the helper port takes the end of the ROM"
