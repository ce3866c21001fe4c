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

* The manual's print puts its last four words one byte apart, which cannot be.
videoAddress    equ     SCRATCHPAD+$3A  CURSOR
escapeVector    equ     SCRATCHPAD+$3C  ESCVEC: called for ESC, as showCode is
videoRoom       equ     SCRATCHPAD+$3E  WRAP: the places left on the line
videoModes      equ     SCRATCHPAD+$3F  CHRSLT to PERIOD, which stay zero
videoColumn     equ     SCRATCHPAD+$45  ABSX
videoRow        equ     SCRATCHPAD+$46  ABSY
screenStart     equ     SCRATCHPAD+$47  VIDADD
screenEnd       equ     SCRATCHPAD+$49  VIDEND: just past the last character
bottomLine      equ     SCRATCHPAD+$4B  LOWLFT
videoRegisters  equ     SCRATCHPAD+$4D  REGADD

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
                ldx     #videoModes
clear@          clr     ,x+
                cmpx    #screenStart
                blo     clear@
place@          ldd     ,u++
                std     ,x++
                cmpx    #videoRegisters
                bls     place@
                ldx     #ignoreEscape
                stx     escapeVector
                lbsr    clearScreen
                lbsr    placeCursor
                jmp     consoleReady

videoVectors    fdb     keyboardInput,keyboardKey,keyboardTest,videoOutput
                fdb     VIDEO_RAM,VIDEO_END,BOTTOM_LINE,VIDEO_CURSOR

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
                stx     [videoRegisters]
                stb     videoRoom
                negb
                addb    #COLUMNS
                stb     videoColumn
                negb
                leau    b,x                     the start of this line
                clra
row@            cmpu    screenStart
                bls     done@
                leau    -COLUMNS,u
                inca
                bra     row@
done@           sta     videoRow
ignoreEscape    rts

showCode        cmpa    #ESCAPE
                bne     plain@
                jmp     [escapeVector]
plain@          cmpa    #CR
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
                cmpu    screenEnd
                bhs     scroll
                leax    COLUMNS,x
                rts

scroll          pshs    b
                ldu     screenStart
move@           ldd     COLUMNS,u
                std     ,u++
                cmpu    bottomLine
                blo     move@
                bsr     blankToEnd
                puls    b,pc

clearScreen     ldu     screenStart
                bsr     blankToEnd
                ldx     screenStart
                ldb     #COLUMNS
                rts

* In: U = where to begin. Uses D.
blankToEnd      ldd     #BLANK*256+BLANK
fill@           std     ,u++
                cmpu    screenEnd
                blo     fill@
                rts
