* The system calls for 16-bit numbers. In BA, B is the high byte.

addToMemory     adda    1,x
                staa    1,x
                ldab    0,x
                adcb    #0
                bra     storeHigh
takeFromMemory  tab
                ldaa    1,x
                sba
                staa    1,x
                ldab    0,x
                sbcb    #0
storeHigh       stab    0,x
                tsx
                jsr     keepWordFlags
                rti

shiftMemoryLeft tsta
                beq     shifted
                asl     1,x
                rol     0,x
                deca
                bra     shiftMemoryLeft
shiftMemoryRight tsta
                beq     shifted
                lsr     0,x
                ror     1,x
                deca
                bra     shiftMemoryRight

addBToX         tba
addAToX         clrb
addBaToX        tsx
                adda    FRAME_X+1,x
                adcb    FRAME_X,x
resultToX       bsr     keepWordFlags
baToX           tsx
                stab    FRAME_X,x
                staa    FRAME_X+1,x
shifted         rti

takeBFromX      tba
takeAFromX      clrb
takeBaFromX     stab    scratch
                staa    scratch+1
                bsr     loadX
                suba    scratch+1
                sbcb    scratch
                bra     resultToX

shiftXRight     bsr     loadX
                asrb
                rora
                bra     resultToX
shiftXLeft      bsr     loadX
                asla
                rolb
                bra     resultToX

addXToBa        tsx
                adda    FRAME_X+1,x
                adcb    FRAME_X,x
                bsr     keepWordFlags
                bra     storeBa
takeXFromBa     bsr     subtractX
                bra     storeBa
compareBaX      bsr     subtractX
                rti

exchangeBaX     stx     scratch
                tsx
                stab    FRAME_X,x
                staa    FRAME_X+1,x
                ldab    scratch
                ldaa    scratch+1
                bra     storeBa
xToBa           bsr     loadX
storeBa         stab    FRAME_B,x
                staa    FRAME_A,x
                rti

* Out: BA = the caller's X; X = the frame.
loadX           tsx
                inx
                inx
                ldab    FRAME_X,x
                ldaa    FRAME_X+1,x
                rts

* Takes the caller's X from BA. Out: X = the frame.
subtractX       tsx
                inx
                inx
                suba    FRAME_X+1,x
                sbcb    FRAME_X,x
* Gives the frame at X the flags of the word in BA, whose high byte has just set them.
keepWordFlags   pshb
                psha
                tpa
                pulb
                tstb
                beq     merge@
                anda    #~ZERO&$FF
merge@          bsr     mergeFlags
                tba
                pulb
                rts

* Gives the frame at X the N, Z, V and C that are in A.
mergeFlags      eora    FRAME_CC,x
                anda    #$0F
                eora    FRAME_CC,x
                staa    FRAME_CC,x
                rts

pushIndex       stx     scratch
                des
                des
                tsx
                ldab    #FRAME_SIZE
next@           ldaa    2,x
                staa    0,x
                inx
                decb
                bne     next@
                ldaa    scratch
                staa    0,x
                ldaa    scratch+1
                staa    1,x
                rti

pullIndex       tsx
                ldaa    FRAME_SIZE,x
                staa    FRAME_X,x
                ldaa    FRAME_SIZE+1,x
                staa    FRAME_X+1,x
                ldab    #FRAME_SIZE
top@            inx
                decb
                bne     top@
                ldab    #FRAME_SIZE
next@           dex
                ldaa    0,x
                staa    2,x
                decb
                bne     next@
                ins
                ins
                rti
