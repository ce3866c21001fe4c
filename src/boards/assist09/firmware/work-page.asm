* The monitor's RAM. DP points here whenever the monitor runs. Each ORG fixes an address that programs may rely on.

MOST_BREAKPOINTS equ    8

* Values of stepMode; zero means that the program runs freely.
STEPPING_OFF    equ     1               one step, to get past a breakpoint
TRACING         equ     2

                setdp   WORK_PAGE/256

defaultStack    equ     WORK_PAGE+$51

                org     WORK_PAGE+$58
resumeScratch   rmb     6
movedFrame      rmb     2
movedStack      rmb     2
frame           rmb     2               the stopped program's registers
officialFrame   rmb     2               MONITR's frame: the stack to fall back on

                org     WORK_PAGE+$66
extensionRam    rmb     40

                org     WORK_PAGE+$8E
lastKey         rmb     1
tapeActive      rmb     1               not zero while a tape runs: input is not echoed
traceCount      rmb     2
tracedPc        rmb     2               the instruction being stepped
heldPc          rmb     2               where to step from, after an interrupt that came first
steppedService  rmb     2               the frame of a service that counts as the step, or zero
stepMode        rmb     1
stepArmed       rmb     1               not zero while the timer's NMI is expected
commandActive   rmb     1               not zero while the command handler has the processor
displayByLength rmb     1               1 if D was given a length, so that its stop address is not shown
tapeResult      rmb     1

                org     WORK_PAGE+$9E
memoryPointer   rmb     2
window          rmb     2
savedOpcodes    rmb     MOST_BREAKPOINTS
breakpointCount rmb     1
planted         rmb     1               not zero while the breakpoints are in memory
leftOut         rmb     2               the address that was not planted then

                org     WORK_PAGE+$B2
breakpoints     rmb     2*MOST_BREAKPOINTS

* The vector table. An entry's offset is its code for VCTRSW.
vectors
tableVector     rmb     2
firstCommands   rmb     2
reservedVector  rmb     2
swi3Vector      rmb     2
swi2Vector      rmb     2
firqVector      rmb     2
irqVector       rmb     2
swiVector       rmb     2
nmiVector       rmb     2
resetVector     rmb     2
inputOnVector   rmb     2
inputVector     rmb     2
inputOffVector  rmb     2
outputOnVector  rmb     2
outputVector    rmb     2
outputOffVector rmb     2
displayVector   rmb     2
tapeOnVector    rmb     2
tapeVector      rmb     2
tapeOffVector   rmb     2
pauseVector     rmb     2
expressionVector rmb    2
secondCommands  rmb     2
aciaAddress     rmb     2
padCounts       rmb     2               NULs after other characters, and after CR
echoOff         rmb     2
timerAddress    rmb     2

stackLevel      rmb     2

                org     WORK_PAGE+$FC
pauseRoutine    rmb     4
