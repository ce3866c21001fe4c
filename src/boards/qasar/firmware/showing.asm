* Showing a location, and the commands that work out or store values.

showLocation    jsr     putNewLine
                bsr     putOpenAddress
                ldaa    #'/
                tst     isWord
                beq     mark@
                ldaa    #$5C                    a backslash
mark@           jsr     putChar
showContent     ldx     openAddress
                tst     isWord
                beq     last@
                jsr     putNextByte
last@           jsr     putNextByte
                ldaa    #1
                staa    isOpen
                jmp     readValue

* Leaves out leading zeros. B counts the digits.
putOpenAddress  clrb
                ldaa    openAddress
                bsr     high@
                ldaa    openAddress
                jsr     lowDigit
                bsr     show@
                ldaa    openAddress+1
                bsr     high@
                ldaa    openAddress+1
                jmp     putDigit
high@           jsr     highDigit
show@           cmpa    #'0
                bne     print@
                tstb
                bne     print@
                rts
print@          incb
                jmp     putChar

offsetCommand   tst     isOpen
                beq     refuse@
                if      IS_6809==0
                tst     isWord
                bne     refuse@
                endc
                jsr     putSpace
                ldaa    value
                ldab    value+1
                sec                             the offset counts from the next byte
                sbcb    openAddress+1
                sbca    openAddress
                if      IS_6809
                tst     isWord
                beq     short@
                subd    #1
                jsr     putByte
                bra     show@
                endc
short@          tstb
                bpl     check@
                inca
check@          tsta
                beq     show@
                ldaa    #'R
                jsr     putChar
refuse@         jmp     refuse
show@           tba
                jsr     putByte
                jmp     showLocation

                if      IS_6809==0
fillCommand     jsr     getRange
                ldaa    value+1
                ldx     rangeStart
                dex
next@           inx
                staa    0,x
                cpx     rangeEnd
                bne     next@
                jmp     commandLoop
                endc
