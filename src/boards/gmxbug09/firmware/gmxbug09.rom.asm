* A monitor that behaves as Gimix's GMXBUG-09 manual describes.
* mon68: cpu=6809 dialect=lwasm
*
* Programs call the utilities with any DP, so those use full addresses. The commands run with DP at the scratchpad.

                include "../../shared/firmware/definitions.asm"
                include "../../shared/firmware/sbug-ram.asm"
                include "scratchpad.asm"

                org     $F800
                include "start.asm"

                setdp   SCRATCHPAD/256
                include "command-loop.asm"
                include "breakpoints.asm"
                include "registers.asm"
                include "../../shared/firmware/sbug-core.asm"
                include "../../shared/firmware/frame.asm"
                include "memory-commands.asm"
                include "system-commands.asm"

                setdp   0
                include "utilities.asm"
                include "../../shared/firmware/text.asm"
                include "drivers.asm"
                include "reset.asm"

                assert  reset>=$FF00,"reset must be in the page that bypasses the DAT"

                org     $FFF0
                fdb     ignoreInterrupt,swi3Jump,swi2Jump,firqJump,irqJump,swiJump,nmiJump,reset

* What does not fit in 2K lies in a gap between the board's devices. No entry point needs it.
                org     $E240
                setdp   SCRATCHPAD/256
                include "listings.asm"
                include "../../shared/firmware/dump.asm"
                include "../../shared/firmware/memory-range.asm"
                assert  *<=$E3B0,"the disk controller comes next"

                setdp   0
                include "boot.asm"
                include "video.asm"
