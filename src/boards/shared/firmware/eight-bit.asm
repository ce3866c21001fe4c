* Constants that the 6800 and 6809 monitors have in common.

EOT             equ     $04             ends a string
BELL            equ     $07
BACKSPACE       equ     $08
LF              equ     $0A
CR              equ     $0D
DLE             equ     $10
READER_ON       equ     $11
PUNCH_ON        equ     $12
READER_OFF      equ     $13
PUNCH_OFF       equ     $14
CANCEL          equ     $18
ESCAPE          equ     $1B
BLANK           equ     $20
QUOTE           equ     $27
COMMA           equ     $2C
RUBOUT          equ     $7F

* Condition codes
CARRY           equ     $01
OVERFLOW        equ     $02
ZERO            equ     $04

SWI_OPCODE      equ     $3F
RTS_OPCODE      equ     $39

* The MC6850 serial port
ACIA_DATA       equ     1
ACIA_RECEIVED   equ     $01
ACIA_READY      equ     $02
ACIA_RESET      equ     $03
