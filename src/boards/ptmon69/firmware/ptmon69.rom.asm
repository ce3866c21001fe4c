* A monitor that behaves as Peripheral Technology's PTMON-69 manual describes.
* mon68: cpu=6809 dialect=lwasm

                include "../../shared/firmware/definitions.asm"
                include "../../shared/firmware/sbug-ram.asm"

FIRST_STACK     equ     $C6FF
STACK_TOP       equ     $E000
NO_BREAKPOINT   equ     $FFFF

                org     $DFC0
nmiVector       rmb     2

                org     $DFE2
frame           rmb     2
movedFrame      rmb     2
movedStack      rmb     2
resumeScratch   rmb     6
callTarget      rmb     2
breakpoint      rmb     2
savedOpcode     rmb     1
rangeStart      rmb     2
rangeEnd        rmb     2
nextSector      rmb     2               while W loads a file: a track and a sector
sectorLeft      rmb     1               and the bytes left in this one

                org     $F800
                include "start.asm"
                include "console.asm"
                include "../../shared/firmware/text.asm"
                include "command-loop.asm"
                include "registers.asm"
                include "breakpoint.asm"
                include "../../shared/firmware/sbug-core.asm"
                include "../../shared/firmware/frame.asm"
                include "memory-commands.asm"
                include "../../shared/firmware/dump.asm"
                include "../../shared/firmware/memory-range.asm"
                include "tape.asm"
                include "../../shared/firmware/srecords.asm"
                include "boot.asm"

* Only the top 256 bytes can be reached before the DAT is set. It takes the complement of each page number.
                assert  *>=$FF00,"reset must be in the page that bypasses the DAT"
reset           ldx     #DAT
                lda     #$0F
page@           sta     ,x+
                deca
                bpl     page@
                jmp     finishReset

                org     $FFF0
                fdb     ignoreInterrupt,swi3Jump,swi2Jump,firqJump,irqJump,swiJump,nmiJump,reset
