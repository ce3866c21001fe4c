; Asks for your name and a number, with the tasks of TRAP #15.

        include "easy68k.inc"   ; the names of the tasks

        org     $1000

start   lea     askName,a1
        move.b  #PRINT_STRING,d0
        trap    #15
        lea     name,a1
        move.b  #READ_LINE,d0
        trap    #15

        lea     askNumber,a1
        move.b  #ASK_NUMBER,d0
        trap    #15             ; the number comes back in D1
        muls    d1,d1

        lea     name,a1
        move.b  #PRINT_STRING,d0
        trap    #15
        lea     answer,a1
        move.b  #PRINT_AND_NUMBER,d0
        trap    #15
        simhalt

askName dc.b    'Your name? ',0
askNumber dc.b  'A number? ',0
answer  dc.b    ', its square is ',0
name    ds.b    80

        end     start
