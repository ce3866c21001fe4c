* P, and the rest of L.

RECORD_BYTES    equ     16
TAIL_PATIENCE   equ     4000            looks at the console, about 70 ms

* Out: A = a byte of a record, which is added to the checksum. Uses B.
getTapeByte     bsr     digit@
                tab
                bsr     digit@
                jmp     joinDigits
digit@          jsr     getChar
                jsr     digitValue
                bcs     loadFailed
                rts

checkRecord     inc     checksum
                bne     loadFailed
                jmp     loadCommand

loadFailed      ldaa    #'?
                jsr     putChar
* The rest of the record would otherwise be taken as commands.
skipTapeTail    ldx     #TAIL_PATIENCE
look@           ldaa    CONSOLE_ACIA
                bita    #ACIA_RECEIVED
                bne     key@
                dex
                bne     look@
                bra     done@
key@            jsr     getChar
                jsr     digitValue
                bcc     skipTapeTail
done@           jmp     commandLoop

* Writes the memory from punchStart to punchEnd as S1 records.
punchCommand    ldx     punchStart
record@         stx     lastAddress
                ldaa    punchEnd
                ldab    punchEnd+1
                subb    lastAddress+1
                sbca    lastAddress
                bcs     done@
                bne     full@
                cmpb    #RECORD_BYTES
                bcs     last@
full@           ldab    #RECORD_BYTES
                bsr     putRecord
                bra     record@
last@           incb
                bsr     putRecord
done@           jmp     commandLoop

* Writes B bytes from lastAddress. Out: X = the address after them. Uses A and B.
putRecord       ldx     #start@
                jsr     putText
                clr     checksum
                tba
                adda    #3
                bsr     byte@
                ldaa    lastAddress
                bsr     byte@
                ldaa    lastAddress+1
                bsr     byte@
                ldx     lastAddress
data@           ldaa    0,x
                bsr     byte@
                inx
                decb
                bne     data@
                ldaa    checksum
                coma
byte@           jsr     addToChecksum
                jmp     putByte
start@          fcb     CR,LF,'S,'1,EOT
