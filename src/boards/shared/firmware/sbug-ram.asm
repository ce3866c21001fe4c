* The addresses that SBUG-E made standard.

CONSOLE_ACIA    equ     $E004
DAT             equ     $FFF0           write only: a byte for each 4K page
FLEX_WARM_START equ     $CD03

                org     $DFC2
swi3Vector      rmb     2
swi2Vector      rmb     2
firqVector      rmb     2
irqVector       rmb     2
swiVector       rmb     2
supervisorTable rmb     2

                org     $DFD0
datImage        rmb     16              SWTPC's form: the complement of each page number
consoleAddress  rmb     2
