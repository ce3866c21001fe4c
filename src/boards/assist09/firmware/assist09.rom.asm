* A monitor that behaves as Motorola's ASSIST09 manual describes.
* mon68: cpu=6809 dialect=lwasm
*
* It is position-independent: both blocks of ROM and the work page move together. The core is in the 2K that the
* manual documents. The commands are in a second 2K, which leaves the extension ROM's socket free between them.

ROM_START       equ     $F800
EXTENSION_ROM   equ     ROM_START-$0800

* A board with another map defines all four before it assembles the monitor.
                ifndef  WORK_PAGE
COMMAND_ROM     equ     ROM_START-$1000
WORK_PAGE       equ     ROM_START-$1900
CONSOLE_ACIA    equ     $E008
STEP_TIMER      equ     $E000           zero if no timer drives NMI
                endc

                include "../../shared/firmware/definitions.asm"
                include "work-page.asm"

                org     ROM_START
                include "start.asm"
                include "interrupts.asm"
                include "services.asm"
                include "console.asm"
                include "../../shared/firmware/text.asm"
                include "../../shared/firmware/frame.asm"
                include "stepping.asm"
                include "breakpoints.asm"
                include "registers.asm"

                org     ROM_START+$07F0
                fdb     reservedJump,swi3Jump,swi2Jump,firqJump,irqJump,swiJump,nmiJump,reset

                org     COMMAND_ROM
                include "command-line.asm"
                include "expressions.asm"
                include "run-commands.asm"
                include "memory-commands.asm"
                include "../../shared/firmware/dump.asm"
                include "calculators.asm"
                include "tape.asm"
                include "../../shared/firmware/srecords.asm"
                assert  *<=COMMAND_ROM+$0600,"a board with another map leaves six pages for the commands"
