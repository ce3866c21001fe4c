* The report, the prompt, and the keys of a command.

commandLoop     lds     #MONITOR_STACK
                claim
                ldaa    isServer
                beq     report@
                staa    serverAway
report@         ldab    reason
                clr     reason
                cmpb    #BY_ABORT
                bcs     prompt@
                ldx     #savedPc
                jsr     putReport
prompt@         jsr     putNewLine
                ldaa    #PROMPT
                jsr     putChar
prompted        clr     isOpen
readValue       clr     hasValue
                ldx     #0
                stx     value
readKey         bsr     getCommandKey
                tab
                jsr     hexToNibble
                bmi     command@
                psha
                ldaa    isOpen
                beq     digit@
                tst     hasValue
                bne     digit@
                jsr     putSpace                between the old content and the new
digit@          tba
                staa    hasValue
                jsr     putChar
                pula
                ldx     #value
                jsr     appendDigit
                bra     readKey
command@        bsr     echo
                ldx     #commandKeys
* Jumps to the routine for A in the table at X.
dispatch        bsr     lookUp
                bcs     refuse
                jmp     0,x

refuse          ldaa    #'?
                jsr     putChar
toPrompt        jmp     commandLoop

* In: B = the reason's letter; X = the address of a PC.
putReport       jsr     putNewLine
                tba
                jsr     putChar
                ldaa    #';
                jsr     putChar
                jmp     putWordAt

* Out: A = a key in upper case, which has been echoed.
getEchoed       bsr     getCommandKey
echo            cmpa    #BLANK
                bcs     done@
                jmp     putChar
done@           rts

* Out: A = a key other than a space, in upper case. The other processor may take the console meanwhile.
getCommandKey   ldaa    owner
                cmpa    #IS_P1
                beq     poll@
                jmp     rest
poll@
                if      IS_P1==0
                jsr     watchDrive
                endc
                jsr     pollKey
                beq     getCommandKey
                clr     awaitsDisk
                cmpa    #CANCEL
                beq     toPrompt
                cmpa    #BLANK
                beq     getCommandKey
                jmp     toUpperCase

* Finds A in the table at X. Out: C=0 and X = its word; or C=1.
lookUp          cmpa    0,x
                beq     found@
                inx
                inx
                inx
                tst     0,x
                bne     lookUp
                sec
                rts
found@          ldx     1,x
                rts

semicolonKey    bsr     getEchoed
                ldx     #semicolonKeys
                bra     dispatch

switchMonitor   tst     CARD
                beq     refuse
                bsr     getEchoed
                cmpa    #CR
                bne     refuse
                jmp     handOver

relocate        ldx     #relocation
                bra     addWord
addIndex        ldx     #savedFrame+FRAME_X
addWord         ldaa    value
                ldab    value+1
                addb    1,x
                adca    0,x
                staa    value
                stab    value+1
                ldaa    #1
                staa    hasValue
                jmp     readKey
