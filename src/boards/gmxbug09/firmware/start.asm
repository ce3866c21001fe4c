* The table of entry points, cold start and warm start.

VIDEO_ROM_MARK  equ     $12             NOP
ACIA_MODE       equ     $15             8 bits, 1 stop bit, clock/16

                fdb     coldStart               MONITR
                fdb     warmStart               NXTCMD
                fdb     getChar                 INCH
                fdb     getEchoed               INCHE
                fdb     testInput               INCHEK
                fdb     putChar                 OUTCH
                fdb     putText                 PDATA
                fdb     putNewLine              PCRLF
                fdb     putLine                 PSTRNG
                fdb     getBank                 LRA
                bra     toWarmStart             FLEX jumps here
                fdb     putSpace                PSPACE
                fdb     putOwnRegisters         PREGS
                fdb     putByte                 PBYTE
                fdb     pollKey                 INKEY
                fdb     getCapital              INCAPS
                fdb     getHex                  HEXIN
                fdb     byteToDigits            BINHEX
                fdb     textToWord              HEXBIN
                fdb     getLine                 LINEIN
                fdb     searchTable             TBSRCH
                fdb     moveBlock               MOVBLK
                fdb     printChar               PRINT

toWarmStart     jmp     warmStart

coldStart       lds     #FIRST_STACK
                ldx     #VIDEO_ROM
                lda     ,x
                cmpa    #VIDEO_ROM_MARK
                bne     serial@
                jmp     ,x
serial@         ldx     #CONSOLE_ACIA
                stx     consoleAddress
                ldd     #ACIA_RESET*256+ACIA_MODE
                sta     ,x
                stb     ,x
                sta     PRINTER_ACIA-CONSOLE_ACIA,x
                stb     PRINTER_ACIA-CONSOLE_ACIA,x
                ldu     #serialVectors
                pulu    d,x,y
                ldu     ,u
                lds     #printVector
                pshs    d,x,y,u
                bra     consoleReady

* A video driver comes back to this address.
                org     $F864
consoleReady    lds     #FIRST_STACK
                ldu     #lineEnd
                ldd     #printOnPrinter
                ldx     #nmiHandler
                ldy     #LINE_BUFFER
                pshu    d,x,y
                ldx     #memoryMode
clear@          clr     ,x+
                cmpx    #flagsEnd
                blo     clear@
                jsr     setSbugVectors
                bra     showBanner

warmStart       nop                             a place of its own, for a debugger to watch
showBanner      pshs    cc,d,dp,x,y,u,pc
                ldx     #banner
                jsr     putLine
                ldx     #warmStart
* In: X = the PC for the frame at S.
startCommands   stx     FRAME_PC,s
                bsr     selectScratchpad
                jsr     adoptFrame
                bra     leaveMemoryMode

* Masks interrupts too. Uses A.
selectScratchpad orcc   #MASKS
                lda     #SCRATCHPAD/256
                tfr     a,dp
                rts
