* The commands, and the names that $ opens.

commandKeys     key     '/,openByte
                key     $5C,openWord            a backslash
                key     '$,openNamed
                key     CR,closeLocation
                key     LF,openNext
                key     '^,openPrevious
                key     '@,openIndirect
                key     '>,openBranch
                key     '<,openStart
                key     '.,relocate
                key     COMMA,addIndex
                key     $3B,semicolonKey
                key     'M,switchMonitor
                fcb     0

semicolonKeys   key     'B,setBreakpoint
                key     'C,clearBreakpoints
                key     'D,deleteBreakpoint
                key     'G,goCommand
                key     'L,listBreakpoints
                key     'O,offsetCommand
                key     'P,proceedCommand
                if      IS_6809==0
                key     'F,fillCommand
                endc
                fcb     0

* The manual's print leaves two names in doubt, so each reading of them is taken.
byteNames       key     'A,savedFrame+FRAME_A
                key     'B,savedFrame+FRAME_B
                key     'C,savedFrame+FRAME_CC
                key     '$,savedFrame+FRAME_CC
                key     '5,savedFrame+FRAME_CC
                key     'N,nullCount
                if      IS_6809
                key     'D,savedFrame+FRAME_DP
                endc
                fcb     0

wordNames       key     'X,savedFrame+FRAME_X
                key     'P,savedPc
                key     'S,savedS
                key     'H,swiTarget
                key     'O,relocation
                key     '0,relocation
                if      IS_6809
                key     'Y,savedFrame+FRAME_Y
                key     'U,savedFrame+FRAME_U
                endc
                fcb     0
