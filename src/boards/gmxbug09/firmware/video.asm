* The driver ROM for the 80x24 video board and the parallel keyboard. It is fitted only with that board.

VIDEO_RAM       equ     $E800
VIDEO_CURSOR    equ     $E3F0           the board's register: the address of the character with the cursor
COLUMNS         equ     80
VIDEO_END       equ     VIDEO_RAM+24*COLUMNS
BOTTOM_LINE     equ     VIDEO_END-COLUMNS
KEYBOARD_DATA   equ     $E040           side A of the PIA
KEYBOARD_STATUS equ     $E041           bit 7 is set by a key
PIA_DATA_INPUT  equ     $04
FORM_FEED       equ     $0C

videoAddress    equ     SCRATCHPAD+$3A  CURSOR
videoRoom       equ     SCRATCHPAD+$3E  WRAP: the places left on the line

                org     VIDEO_ROM
videoStart      nop                             the mark that reset looks for
                clr     KEYBOARD_STATUS
                clr     KEYBOARD_DATA           all inputs
                lda     #PIA_DATA_INPUT
                sta     KEYBOARD_STATUS
                ldd     #ACIA_RESET*256+ACIA_MODE
                sta     PRINTER_ACIA
                stb     PRINTER_ACIA
                ldx     #CONSOLE_ACIA
                stx     consoleAddress
                ldu     #videoVectors
                ldx     #inputVector
copy@           ldd     ,u++
                std     ,x++
                cmpx    #printVector
                blo     copy@
                lbsr    clearScreen
                lbsr    placeCursor
                jmp     consoleReady

videoVectors    fdb     keyboardInput,keyboardKey,keyboardTest,videoOutput

keyboardInput   bsr     keyboardKey
                beq     keyboardInput
                rts

* Out: Z=0 and A = a key, if there is one.
keyboardKey     bsr     keyboardTest
                beq     done@
                lda     KEYBOARD_DATA
                jmp     foldKey
done@           rts

* Out: Z=0 if a key is waiting.
keyboardTest    pshs    a
                lda     KEYBOARD_STATUS
                bita    #$80
                puls    a,pc

* Shows A. The serial port gets it too, so that a terminal there keeps a record.
videoOutput     pshs    d,x,u
                ldx     videoAddress
                ldb     videoRoom
                anda    #$7F
                bsr     showCode
                bsr     placeCursor
                puls    d,x,u
                jmp     serialOutput

* In and out, from here on: X = the cursor's address, B = the places left on its line.
placeCursor     stx     videoAddress
                stx     VIDEO_CURSOR
                stb     videoRoom
                rts

showCode        cmpa    #CR
                beq     startLine
                cmpa    #LF
                beq     nextLine
                cmpa    #BACKSPACE
                beq     backSpace
                cmpa    #FORM_FEED
                beq     clearScreen
                cmpa    #BLANK
                blt     done@
                cmpa    #RUBOUT
                beq     done@
                tstb                            a full line ends only when there is more to show
                bne     store@
                pshs    a
                bsr     startLine
                bsr     nextLine
                puls    a
store@          sta     ,x+
                decb
done@           rts

startLine       abx
                leax    -COLUMNS,x
                ldb     #COLUMNS
                rts

backSpace       cmpb    #COLUMNS
                beq     done@
                leax    -1,x
                incb
done@           rts

nextLine        leau    b,x                     the end of this line
                cmpu    #VIDEO_END
                bhs     scroll
                leax    COLUMNS,x
                rts

scroll          pshs    b
                ldu     #VIDEO_RAM
move@           ldd     COLUMNS,u
                std     ,u++
                cmpu    #BOTTOM_LINE
                blo     move@
                bsr     blankToEnd
                puls    b,pc

clearScreen     ldu     #VIDEO_RAM
                bsr     blankToEnd
                ldx     #VIDEO_RAM
                ldb     #COLUMNS
                rts

* In: U = where to begin. Uses D.
blankToEnd      ldd     #BLANK*256+BLANK
fill@           std     ,u++
                cmpu    #VIDEO_END
                blo     fill@
                rts
