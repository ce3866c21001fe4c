* The end of each processor's ROM, and the two places that hold what does not fit.

                assert  *<=$FBFE,"the restart vector comes next"
                org     $FBFE
                fdb     reset

                org     $FC00
                include "printer-fault.asm"
                assert  *<=$FC80,"this part of the ROM ends here"

                org     $FD00
                include "qdos-names.asm"
                assert  *<=$FE00,"shared RAM comes next"
