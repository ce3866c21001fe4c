* Showing and changing the program's registers.

WIDE            equ     $80             a 16-bit register
STACK_POINTER   equ     FRAME_SIZE+WIDE it has no place in the frame

* Each entry is a name of one or two letters, and the register's place in the frame.
registerTable   fcb     'P,'C,FRAME_PC+WIDE
                fcb     'A,0,FRAME_A
                fcb     'B,0,FRAME_B
                fcb     'X,0,FRAME_X+WIDE
                fcb     'Y,0,FRAME_Y+WIDE
                fcb     'U,0,FRAME_U+WIDE
                fcb     'S,0,STACK_POINTER
                fcb     'C,'C,FRAME_CC
                fcb     'D,'P,FRAME_DP
                fcb     0

* Prints the name at Y. Out: B = the register's place; U = its address; Y = the next entry. Uses A.
putRegisterName lda     ,y+
                lbsr    putChar
                lda     ,y+
                beq     dash@
                lbsr    putChar
dash@           lbsr    putInline
                fcb     '-
                ldb     ,y
                andb    #~WIDE&$FF
                ldu     frame
                leau    b,u
                ldb     ,y+
                rts

putTraceLine    leax    label@,pcr
                lbsr    putText
                ldx     [tracedPc,pcr]
                lbsr    putWordSpace
                bra     putRegisters
label@          fcc     "OP-"
                fcb     EOT

putRegisters    leay    registerTable,pcr
next@           bsr     putRegisterName
                bmi     wide@
                lda     ,u
                lbsr    putByteSpace
                bra     test@
wide@           ldx     ,u
                cmpb    #STACK_POINTER
                bne     word@
                lbsr    getProgramStack
word@           lbsr    putWordSpace
test@           tst     ,y
                bne     next@
                lbra    putNewLine

* R shows the registers, then offers each in turn until a CR.
registerCommand bsr     putRegisters
                leay    registerTable,pcr
next@           bsr     putRegisterName
                lbsr    readValue
                bcs     skip@
                cmpb    #STACK_POINTER
                beq     stack@
                tstb
                bmi     wide@
                tfr     x,d
                stb     ,u
                bra     test@
wide@           stx     ,u
                bra     test@
stack@          lbsr    setProgramStack
                bra     test@
skip@           cmpa    #CR
                beq     done@
                tstb
                bpl     narrow@
                bsr     gap@
narrow@         bsr     gap@
test@           lda     lastKey
                cmpa    #CR
                beq     done@
                tst     ,y
                bne     next@
                lbsr    putNewLine
done@           rts
gap@            lbsr    putSpace
                lbra    putSpace
