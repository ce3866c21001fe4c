* A monitor with the entry points, RAM locations and commands that programs for Motorola's MIKBUG rely on.
* mon68: cpu=6800 dialect=lwasm

                include "../../shared/firmware/eight-bit.asm"
                include "locations.asm"
                include "entries.asm"

                org     $E200
                include "console.asm"
                include "stopping.asm"
                include "commands.asm"
                assert  *<=$E3F8,"the ROM is 1K, and its last bytes are the vectors"

                org     $FFF8
                fdb     irqHandler,swiHandler,nmiHandler,powerOn
