* The end of each processor's ROM, and the page that holds what does not fit.

                assert  *<=$FBFE,"the restart vector comes next"
                org     $FBFE
                fdb     reset

                org     $FD00
                include "qdos-names.asm"
                assert  *<=$FE00,"shared RAM comes next"
