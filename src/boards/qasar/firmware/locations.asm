* Opening, changing and closing locations.

openNamed       jsr     getEchoed
                clrb
                ldx     #byteNames
                jsr     lookUp
                bcc     found@
                incb
                ldx     #wordNames
                jsr     lookUp
                bcs     refuseKey
found@          stab    isWord
                stx     openAddress
                stx     sequenceStart
                jsr     putSpace
                jmp     showContent

openByte        clrb
                bra     openTyped
openWord        ldab    #1
openTyped       stab    isWord
                ldx     openAddress
                tst     hasValue
                beq     start@
                ldx     value
                stx     openAddress
start@          stx     sequenceStart
                jmp     showContent

openStart       bsr     storeValue
                ldx     sequenceStart
                bra     openAt

openIndirect    tst     isWord
                beq     refuseKey
                bsr     storeValue
                stx     sequenceStart
                ldx     0,x
openAt          stx     openAddress
                jmp     showLocation

refuseKey       jmp     refuse

closeLocation   tst     isOpen
                beq     done@
                bsr     storeValue
done@           jmp     commandLoop

* Stores the value, if one has been typed. Out: X = the open location.
storeValue      tst     isOpen
                beq     refuseKey
                ldx     openAddress
                tst     hasValue
                beq     done@
                ldaa    value+1
                tst     isWord
                beq     byte@
                ldab    value
                stab    0,x
                staa    1,x
done@           rts
byte@           staa    0,x
                rts

openPrevious    bsr     storeValue
                dex
                tst     isWord
                beq     openAt
                dex
                bra     openAt

* Only the 6809 has long branches.
openBranch
                if      IS_6809==0
                tst     isWord
                bne     refuseKey
                endc
                bsr     storeValue
                stx     sequenceStart
                clra
                ldab    0,x
                bpl     extended@
                coma
extended@
                if      IS_6809
                tst     isWord
                beq     add@
                ldd     0,x
                endc
add@            addb    openAddress+1
                adca    openAddress
                staa    openAddress
                stab    openAddress+1
                clr     hasValue
openNext        bsr     storeValue
                inx
                tst     isWord
                beq     openAt
                inx
                bra     openAt
