; The board, and the constants that several files share.

; A board with another map defines all of these before it assembles the monitor.
                ifnd    ROM_START
ROM_START       equ     $8000
PIT             equ     $10000
ACIA_1          equ     $10040
ACIA_2          equ     $10041
ACIA_DATA       equ     2               ; from the control and status register
HELPER          equ     $1FF00
                endc

ROM_END         equ     ROM_START+$4000

PIT_GENERAL     equ     PIT+$01
PIT_SERVICE     equ     PIT+$03
PIT_A_DIRECTION equ     PIT+$05
PIT_B_DIRECTION equ     PIT+$07
PIT_C_DIRECTION equ     PIT+$09
PIT_A_CONTROL   equ     PIT+$0D
PIT_B_CONTROL   equ     PIT+$0F
PIT_A_DATA      equ     PIT+$11
PIT_B_DATA      equ     PIT+$13
PIT_C_DATA      equ     PIT+$19
PIT_STATUS      equ     PIT+$1B
PIT_TIMER       equ     PIT+$21

ACIA_RESET      equ     $03
ACIA_FORMAT     equ     $15             ; clock/16, 8 bits, 1 stop bit
RECEIVED_BIT    equ     0
SEND_READY_BIT  equ     1
FRAMING_BIT     equ     4

; The emulator's helper, which is not on the real board. See helper-port.ts.
HELPER_ADDRESS  equ     HELPER
HELPER_TEXT     equ     HELPER+4
HELPER_REQUEST  equ     HELPER+8
HELPER_REPLY    equ     HELPER+9
DISASSEMBLE     equ     1
ASSEMBLE        equ     2
CUE_INPUT       equ     3

TERMINAL        equ     1
HOST            equ     2
PRINTER         equ     3
TAPE            equ     4

CTRL_A          equ     $01
EOT             equ     $04             ; also Ctrl-D
BELL            equ     $07
BACKSPACE       equ     $08
LF              equ     $0A
CR              equ     $0D
CTRL_W          equ     $17
CTRL_X          equ     $18
SPACE           equ     $20
QUOTE           equ     $27
DEL             equ     $7F
LONGEST_LINE    equ     127

MONITOR_SR      equ     $2700
TRACE_BIT       equ     7               ; in the high byte of SR
SUPERVISOR_BIT  equ     5

; What has the processor.
IN_MONITOR      equ     0
RUNNING         equ     1
STEPPING_OFF    equ     2               ; a program, for one instruction, to get past a breakpoint
TRACING         equ     3

; Why the monitor has it back. Below these, the cause is an exception's vector.
BUS_ERROR       equ     2
ADDRESS_ERROR   equ     3
ILLEGAL_OPCODE  equ     4
TRACE           equ     9
LINE_F          equ     11
ABORT           equ     31
TRAP_14         equ     46
OTHER_VECTOR    equ     48
BY_END          equ     49
BY_BREAKPOINT   equ     50
BY_BREAK_KEY    equ     51
BY_UNDEFINED    equ     52
BY_BAD_NUMBER   equ     53
BY_BAD_DIGIT    equ     54

; Prints its argument, which is text and bytes as for DC.B.
print           macro
                bsr     putInline
                dc.b    \1,0
                even
                endm
