* Breakpoints and the NMI trap. A breakpoint's SWI stays in memory until it is killed.

swiHandler      jsr     selectScratchpad
                ldx     FRAME_PC,s
                leax    -1,x
                stx     FRAME_PC,s
                jsr     adoptFrame
breakArrived    nop                             a place of its own, for a debugger to watch
* A debugger enters here, with the frame already set.
debuggerBreak   jsr     selectScratchpad
                ldb     #BREAKPOINT_COUNT-1
find@           bsr     getEntry
                ldx     ,y
                cmpx    FRAME_PC,s
                beq     report@
                decb
                bpl     find@
report@         jsr     putNewLine
                jsr     putInline
                fcb     '#
                tfr     b,a
                jsr     putByte
                jsr     putSavedRegisters
                jmp     leaveMemoryMode

* The NMI may have interrupted the monitor itself, so Y keeps the frame that it was working on.
nmiHandler      jsr     selectScratchpad
                ldy     frame
                jsr     adoptFrame
nmiArrived      jsr     putSavedRegisters
                ldx     #restartQuestion
                jsr     putLine
askedRestart    jsr     getCapital
                cmpa    #'Y
                lbne    leaveMemoryMode
                sty     frame
                jmp     resumeProgram

restartQuestion fcc     "NMI: restart (Y/N)? "
                fcb     EOT

* Out: B = a breakpoint's number, and Y = its entry.
getNumber       jsr     getHex
                bvs     bad@
                cmpd    #BREAKPOINT_COUNT
                blo     getEntry
bad@            jmp     refuse

* In: B = a breakpoint's number. Out: Y = its entry.
getEntry        pshs    d
                lda     #ENTRY_SIZE
                mul
                addd    #breakpoints
                tfr     d,y
                puls    d,pc

breakCommand    bsr     getNumber
                jsr     getParameter
                leau    ,x
                leax    ,x
                beq     done@                   address 0 marks an empty entry
                bsr     killEntry
                stu     ,y
                lda     ,u
                sta     ENTRY_OPCODE,y
                lda     #SWI_OPCODE
                sta     ,u
done@           rts

* X is no digit, so it has been read as number 0.
killCommand     bsr     getNumber
                lda     [lineStart]
                cmpa    #'X
                bne     killEntry
all@            bsr     killEntry
                leay    ENTRY_SIZE,y
                cmpy    #breakpoints+(BREAKPOINT_COUNT*ENTRY_SIZE)
                blo     all@
                rts

* In: Y = the entry. Uses D and X.
killEntry       ldx     ,y
                beq     clear@
                lda     ,x
                cmpa    #SWI_OPCODE
                bne     clear@
                lda     ENTRY_OPCODE,y
                sta     ,x
clear@          clra
                clrb
                std     ,y
                sta     ENTRY_OPCODE,y
                rts

listBreaksCommand clrb
next@           jsr     putNewLine
                tfr     b,a
                jsr     putByteSpace
                bsr     getEntry
                ldx     ,y++
                jsr     putWordSpace
                lda     ,y
                jsr     putByte
                incb
                cmpb    #BREAKPOINT_COUNT
                blo     next@
                rts

goCommand       jsr     getLetter
                cmpa    #CR
                bne     done@
                lds     frame
                jmp     resumeProgram
done@           rts
