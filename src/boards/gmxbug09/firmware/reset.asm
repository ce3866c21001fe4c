* Reset. It must be in the top 256 bytes, which are all that can be reached before the DAT is set.

TASK_COUNT      equ     16
FIRST_IO_PAGE   equ     $0E
IO_BANK         equ     $F0

* Every task gets the same map: RAM in bank 0, and the last two pages in bank $F. Task 0 is left selected.
reset           ldb     #TASK_COUNT-1
task@           stb     TASK_SELECT
                ldx     #DAT
                clra
page@           sta     ,x+
                inca
                cmpa    #FIRST_IO_PAGE
                blo     page@
                ldu     #(IO_BANK+FIRST_IO_PAGE)*256+IO_BANK+FIRST_IO_PAGE+1
                stu     ,x
                decb
                bpl     task@
                jmp     finishReset
