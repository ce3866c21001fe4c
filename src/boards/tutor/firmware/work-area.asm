; The monitor's RAM. The options, BUFFER and SYSSTACK are where programs expect them. The monitor has its own line and
; stack, so a program that uses those two keeps what it has there across a breakpoint.

BREAKPOINT_SLOTS equ    8               ; and one more for GT and TT
SLOT_ADDRESS    equ     0               ; zero in a free slot
SLOT_COUNT      equ     4
SLOT_OPCODE     equ     8
SLOT_SIZE       equ     10
TYPE_AHEAD_SIZE equ     32

                org     $400
savedD0         ds.l    8
savedA0         ds.l    7
savedSs         ds.l    1
savedUs         ds.l    1
clearedAtReset
savedPc         ds.l    1
savedSr         ds.w    1
offsets         ds.l    8               ; R0 to R7
breakpoints     ds.b    BREAKPOINT_SLOTS*SLOT_SIZE
temporarySlot   ds.b    SLOT_SIZE
functionTable   ds.l    1               ; the first table that TRAP #14 searches
repeatCommand   ds.l    1               ; what an empty line does, or zero
nextAddress     ds.l    1               ; where MD goes on
traceCount      ds.l    1
faultFrame      ds.w    4               ; a bus or address error's status, address and opcode
cause           ds.b    1
runMode         ds.b    1
planted         ds.b    1               ; how many slots have their breakpoints in memory
outputPort      ds.b    1
repeatPort      ds.b    1
printerAttached ds.b    1
hidesFunctions  ds.b    1               ; set by the debugger: a trace passes through TRAP #14 as one step
badDigit        ds.b    1

                org     $4E6
options
hostStartByte   ds.b    1               ; asks the host for each record of a load
hostStopByte    ds.b    1               ; follows each record
alwaysLineFeed  ds.b    1
shortDisplay    ds.b    1
trailingByte    ds.b    1               ; sent to the host after transparent mode
exitByte        ds.b    1               ; ends transparent mode

portFormats     ds.b    2               ; each of these is for port 1, then port 2
characterNulls  ds.b    2
returnNulls     ds.b    2
typedAhead      ds.w    1               ; how many keys came during output
typeAhead       ds.b    TYPE_AHEAD_SIZE

                org     $540
BUFFER          ds.b    LONGEST_LINE+1

                org     $786
SYSSTACK
commandLine     ds.b    LONGEST_LINE+1

MONITOR_STACK   equ     $900
