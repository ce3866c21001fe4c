* The 6809's ROM, which behaves as Fairlight's QASAR manual describes: MON9.
* mon68: cpu=6809 dialect=lwasm

IS_6809         equ     1
IS_P1           equ     1
PROMPT          equ     '*

                include "memory.asm"

                org     $F000
                include "monitor.asm"
                include "tvt.asm"
                assert  *<=$F400,"the entry points come next"

                org     $F400
                include "console.asm"
                include "ports.asm"
                include "start.asm"
                include "running.asm"
                assert  *<=$F800,"the disk's entry points come next"

                include "disk-requests.asm"
                include "qdos.asm"
                include "qdos-text.asm"
                include "qdos-numbers.asm"
                include "rom-end.asm"
