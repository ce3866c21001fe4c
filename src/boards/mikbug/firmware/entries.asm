* The addresses that programs call. They are fixed, so the routines are elsewhere, and the gaps hold other code.

                org     $E000
                include "tape-load.asm"
                assert  *<=$E047,"the loader has run into BADDR"

                org     $E047
BADDR           jmp     addressEntry

                org     $E055
BYTE            jmp     byteEntry

                org     $E067
OUTHL           jmp     putHighDigit

                org     $E06B
OUTHR           jmp     putLowDigit

                org     $E075
OUTCH           jmp     putChar
INCH            jmp     getEchoed

                org     $E07E
PDATA1          jmp     putText

                org     $E0AA
INHEX           jmp     digitEntry

                org     $E0BF
OUT2H           jmp     putByteAt
wordAndSpace    jmp     putWordSpace
byteAndSpace    jmp     putByteSpace
OUT4HS          bra     wordAndSpace
OUT2HS          bra     byteAndSpace
OUTS            jmp     putSpace

                org     $E0D0
START           jmp     programLeft

                org     $E0E3
CONTRL          jmp     programLeft

                include "tape-punch.asm"
                assert  *<=$E1AC,"the punch has run into INEEE"

                org     $E1AC
INEEE           jmp     getEchoed

                org     $E1D1
OUTEEE          jmp     putChar
