* L, which reads S1 records up to the characters S9, and skips any other text.

loadCommand     jsr     getChar
isStart@        cmpa    #'S
                bne     loadCommand
                jsr     getChar
                cmpa    #'9
                beq     loaded@
                cmpa    #'1
                bne     isStart@
                clr     checksum
                jsr     getTapeByte
                suba    #2
                bls     failed@
                staa    bytesLeft               the data and the checksum
                jsr     getTapeByte
                staa    lastAddress
                jsr     getTapeByte
                staa    lastAddress+1
                ldx     lastAddress
data@           jsr     getTapeByte
                dec     bytesLeft
                beq     check@
                jsr     storeByte
                beq     data@
failed@         jmp     loadFailed
check@          jmp     checkRecord
loaded@         jmp     skipTapeTail
