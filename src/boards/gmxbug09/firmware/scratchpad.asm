* The board's addresses, and the monitor's RAM. The manual's names are in the comments.

PRINTER_ACIA    equ     $E000
PRINTER_DATA    equ     $E042           side B of the PIA
PRINTER_CONTROL equ     $E043
SCRATCHPAD      equ     $E400
SWITCH_ROUTINE  equ     $E500           where O runs while the ROM is changed
LINE_BUFFER     equ     $E700
FIRST_STACK     equ     $E7FF
STACK_TOP       equ     $E800
USER_ROM        equ     $F000
VIDEO_ROM       equ     $F400
TASK_SELECT     equ     $FF7F           write only

BREAKPOINT_COUNT equ    4
ENTRY_SIZE      equ     4               a breakpoint's address, its opcode and a spare byte
ENTRY_OPCODE    equ     2

                org     SCRATCHPAD
inputVector     rmb     2               INVEC
keyVector       rmb     2               KEYVEC
testVector      rmb     2               TSTVEC
outputVector    rmb     2               OUTVEC
printVector     rmb     2               PRTVEC
nmiVector       rmb     2               NMIVEC
lineStart       rmb     2               LINBUF
lineEnd         rmb     2               ENDLIN
breakpoints     rmb     BREAKPOINT_COUNT*ENTRY_SIZE
memoryMode      rmb     1               MMODE
upperCase       rmb     1               UPCASE
rangeStart      rmb     2               BEGIN1
rangeEnd        rmb     2               END1
moveTarget      rmb     2               BEGIN2

                org     SCRATCHPAD+$2A
sumHigh         rmb     1               SUBTOT

                org     SCRATCHPAD+$2F
suspended       rmb     1               WAIT
memoryPointer   rmb     2               MEMPTR
callTarget      rmb     2               POINTR
printerNuls     rmb     1               NULLS
useParallel     rmb     1               PRTFLG
copyToPrinter   rmb     1               DEST
matchBytes      rmb     3               MATCH1 to MATCH3
flagsEnd

* Clear of the video driver's variables
                org     SCRATCHPAD+$F0
frame           rmb     2
movedFrame      rmb     2
movedStack      rmb     2
resumeScratch   rmb     6
