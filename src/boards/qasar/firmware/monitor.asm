* MONTR and MON9, apart from running.asm. These parts branch to one another, so they lie together.

                include "stopping.asm"
                include "command-loop.asm"
                include "locations.asm"
                include "showing.asm"
                include "tables.asm"
