* A board with another map defines these four before it assembles the monitor.

                ifndef  CONSOLE_ACIA
CONSOLE_ACIA    equ     $8004
                endc
                ifndef  WORK_PAGE
WORK_PAGE       equ     $A000           128 bytes, laid out as programs expect
                endc
                ifndef  PRIVATE_RAM
PRIVATE_RAM     equ     $8020           PRIVATE_SIZE bytes that no program uses
                endc
                ifndef  PROGRAM_STACK
PROGRAM_STACK   equ     WORK_PAGE-1     for a program that a debugger calls
                endc

PRIVATE_SIZE    equ     64
ACIA_MODE       equ     $11             8 bits, 2 stop bits, clock/16

* The registers that an interrupt pushes, from the stack pointer that it leaves
FRAME_CC        equ     1
FRAME_B         equ     2
FRAME_A         equ     3
FRAME_X         equ     4
FRAME_PC        equ     6
FRAME_SIZE      equ     7

FIRST_FRAME     equ     WORK_PAGE+$42   so that a word loaded at WORK_PAGE+$48 is where G starts

                org     WORK_PAGE
irqVector       rmb     2
punchStart      rmb     2
punchEnd        rmb     2
nmiVector       rmb     2
frame           rmb     2               the stack pointer under the saved registers
checksum        rmb     1
bytesLeft       rmb     1
lastAddress     rmb     2

* Programs keep their stacks in the work page, so the monitor's is here, where it cannot spoil a stopped program's.
                org     PRIVATE_RAM
apartFrame      rmb     2               equals `frame` while that is not on the program's stack,
apartStack      rmb     2               and then this is the program's stack pointer
isCovering      rmb     1               whether a debugger has put the frame over other bytes,
coveredBytes    rmb     FRAME_SIZE      and those bytes
spareFrame      rmb     FRAME_SIZE      for a debugger to use when the program has no stack
MONITOR_STACK   equ     PRIVATE_RAM+PRIVATE_SIZE-1
