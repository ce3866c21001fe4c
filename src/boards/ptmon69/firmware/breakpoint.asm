* The one breakpoint, which removes itself when it is reached, and the commands that run a program.

* PC is left at the SWI, whether or not it is the breakpoint's.
swiHandler      jsr     takeControl
                ldx     FRAME_PC,s
                leax    -1,x
                stx     FRAME_PC,s
                jsr     adoptFrame
breakArrived    ldx     FRAME_PC,s
                cmpx    breakpoint
                bne     reportBreak
                bsr     removeBreakpoint
                bra     reportBreak

nmiHandler      jsr     takeControl
                jsr     adoptFrame
nmiArrived      bra     reportBreak

* A debugger enters here, with the frame already set.
debuggerBreak   jsr     takeControl
reportBreak     jsr     putRegisters
                jmp     commandLoop

breakCommand    jsr     getAddress
                leay    ,x
                bsr     removeBreakpoint
                leax    ,y
                ldb     ,x
                lda     #SWI_OPCODE
                jsr     storeByte
                lbne    putStoreFailed
                stx     breakpoint
                stb     savedOpcode
                rts

removeCommand   jsr     putSpace
* A byte that has been overwritten since is left as it is. Uses A and X.
removeBreakpoint ldx    breakpoint
                cmpx    #NO_BREAKPOINT
                beq     done@
                lda     ,x
                cmpa    #SWI_OPCODE
                bne     forget@
                lda     savedOpcode
                sta     ,x
forget@         ldx     #NO_BREAKPOINT
                stx     breakpoint
done@           rts

executeCommand  jsr     getAddress
                ldu     frame
                stx     FRAME_PC,u
goCommand       lds     frame
                jmp     resumeProgram

callCommand     jsr     getAddress
                jmp     callProgram

flexCommand     ldx     #FLEX_WARM_START
                jmp     callProgram
