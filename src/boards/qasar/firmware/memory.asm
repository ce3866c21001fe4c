* The board's addresses, and the firmware's RAM. The manual's names are in the comments.
*
* All three ROMs are built from these files, which are written in the 6800's mnemonics. For the 6809, the assembler
* turns each into the instructions that do the same. Each ROM sets IS_6809 and IS_P1.

                if      IS_6809
                include "../../shared/firmware/definitions.asm"
                else
                include "../../shared/firmware/eight-bit.asm"
* The registers that an interrupt pushes, counted from X after TSX
FRAME_CC        equ     0
FRAME_B         equ     1
FRAME_A         equ     2
FRAME_X         equ     3
FRAME_PC        equ     5
FRAME_SIZE      equ     7
                endc

FORM_FEED       equ     $0C
FIRST_CC        equ     $D0

TVT_CURSOR      equ     $FCC0                   $FFFF if there is no text display
TVT_WINDOW      equ     $FCC3           while it is not zero, processor 2 of two 6800s reaches the text display too
DISK            equ     $FCE0
CLOCK           equ     $FCF0
CARD            equ     $FCF2                   not zero if processor 1 is a 6809
PRINTER_FAULT   equ     $FCF3           not zero while the printer is off line
CONSOLE_ACIA    equ     $FCF4
PRINTER_ACIA    equ     $FCF6

* The disk routines' parameters
                org     $0000
diskDrive       rmb     1                       CURDRV
firstSector     rmb     2                       STRSCT
sectorCount     rmb     2                       NUMSCT
lastLength      rmb     1                       LSCTLN
diskAddress     rmb     2                       CURADR
diskStatus      rmb     1                       FDSTAT
                org     $000B
sectorsLeft     rmb     2                       SCTCNT
diskSides       rmb     1

* Shared RAM. One processor is the server, which works the ports for the other: processor 1 of two 6800s, or else the
* 6800.
                org     $FE00
trigger         rmb     1
triggerStart    rmb     2
triggerReturn   rmb     2
owner           rmb     1                       who has the console: 1 for processor 1, 0 for processor 2
serverAway      rmb     1                       not zero while the server is out of its loop
bypass          rmb     1                       set by a debugger: its monitor works the console itself
busy1           rmb     1                       not zero while that processor runs a program
busy2           rmb     1
request         rmb     1                       what the server is to do, until it is done
requestData     rmb     1
skipBoot        rmb     1                       set by a debugger that has a program to run
queueEnd        rmb     2
awaitsDisk      rmb     1               not zero from a start with no disk until a command is typed
                org     $FE1A
breakFlag       rmb     1                       STFLAG
                org     $FE2A
nextKey         rmb     1                       KFERPT
                org     $FE34
userTimer       rmb     1
                org     $FE40
QUEUE_SIZE      equ     32
keyQueue        rmb     QUEUE_SIZE
time            rmb     8                       TIME
date            rmb     8                       DATE
seconds         rmb     1

                if      IS_P1
myBusy          equ     busy1
otherBusy       equ     busy2
PROGRAM_STACK   equ     $7FFF+IS_6809
                else
myBusy          equ     busy2
otherBusy       equ     busy1
PROGRAM_STACK   equ     $BFFF
                endc

* Each processor's own RAM. A 6809's stack pointer is one higher than a 6800's for the same stack.
TRIGGER_STACK   equ     $FF4F+IS_6809
MONITOR_STACK   equ     $FF7F+IS_6809
BREAKPOINT_COUNT equ     8
ENTRY_SIZE      equ     3                       a breakpoint's address and its opcode

                org     $FF80
isServer        rmb     1
savedFrame      rmb     FRAME_SIZE
savedS          rmb     2
savedPc         equ     savedFrame+FRAME_PC
restingS        rmb     2                       S as it was with no program under way
savedIndex      rmb     2                       X, while a program waits for a key
scratch         rmb     2                       for system calls and disk routines
swiTarget       rmb     2                       $H
* A restart clears the rest.
reason          rmb     1                       why the program stopped, until that has been reported
wasTriggered    rmb     1
breakpoints     rmb     BREAKPOINT_COUNT*ENTRY_SIZE
breakpointsEnd
planted         rmb     1
steppedOver     rmb     2                       the breakpoint that ;P left out
cursor          rmb     2
value           rmb     2                       the number that is being typed
hasValue        rmb     1
isOpen          rmb     1
isWord          rmb     1
openAddress     rmb     2
sequenceStart   rmb     2
relocation      rmb     2
nullCount       rmb     1
                assert  *<=$FFC9,"AECHO comes next"
                org     $FFC9
noEcho          rmb     1                       AECHO
variablesEnd
printerIndex    rmb     2               X, while the printer is awaited
tvtIndex        rmb     2                       X, while a character is shown
                org     $FFD9
rangeStart      rmb     2
rangeEnd        rmb     2

FIRST_VECTOR    equ     $FFE0
LOWEST_VECTOR   equ     FIRST_VECTOR-16*IS_6809 a 6809 has those of levels 8 to 15 below the rest
SWI_VECTOR      equ     $FFFA
NMI_VECTOR      equ     $FFFC

* Values of `reason`. Zero is a program's end, and a letter is shown in the report.
BY_RESTART      equ     1
BY_DISK_ERROR   equ     2
BY_ABORT        equ     'A
BY_BREAKPOINT   equ     'B
BY_CALL         equ     'C
BY_INTERRUPT    equ     'I
BY_QDOS         equ     'Q

* Values of `request`
TO_CONSOLE      equ     1
TO_PRINTER      equ     2
RESET_PORTS     equ     3
RUN_DISK        equ     4                       the data is the low byte of an entry point

* An entry of a table for lookUp.
key             macro
                fcb     \1
                fdb     \2
                endm

* Makes this processor the console's owner, and keeps A, B and X.
claim           macro
                if      IS_P1
                psha
                ldaa    #1
                staa    owner
                pula
                else
                clr     owner
                endc
                endm
