* The ways into the monitor.

* Why the program stopped, in B at `arrived`. Only a debugger looks.
BY_MONITR       equ     1
BY_RETURN       equ     2
BY_BREAKPOINT   equ     3
BY_BRKPT        equ     4
BY_RESERVED     equ     5
BY_SWI3         equ     6
BY_SWI2         equ     7
BY_IRQ          equ     8
BY_NMI          equ     9
BY_BAD_SERVICE  equ     10
BY_BAD_STACK    equ     11

STACK_NEEDED    equ     21              bytes, with the frame

* afterStep tells these apart by their order: hardware interrupts, other jumps, then the default handlers.
firqJump        jmp     [firqVector,pcr]
irqJump         jmp     [irqVector,pcr]
reservedJump    jmp     [reservedVector,pcr]
swi3Jump        jmp     [swi3Vector,pcr]
swi2Jump        jmp     [swi2Vector,pcr]
swiJump         jmp     [swiVector,pcr]
nmiJump         jmp     [nmiVector,pcr]
swiHandler      leau    serveSwi,pcr
                bra     checkStack
nmiHandler      leau    serveNmi,pcr
                bra     checkStack
reservedHandler ldb     #BY_RESERVED
                bra     checkAndBreak
swi3Handler     ldb     #BY_SWI3
                bra     checkAndBreak
swi2Handler     ldb     #BY_SWI2
                bra     checkAndBreak
irqHandler      ldb     #BY_IRQ
                bra     checkAndBreak
handlersEnd

firqHandler     rti

* A routine started by C returns here, and comes straight back if it is resumed.
programReturned pshs    cc,d,dp,x,y,u,pc
                leax    programReturned,pcr
                stx     FRAME_PC,s
                ldb     #BY_RETURN
checkAndBreak   leau    breakIn,pcr

* Selects the work page and goes on at U, if the stack is in RAM. It cannot make calls until it knows. Keeps B.
checkStack      orcc    #MASKS
                leax    WORK_PAGE,pcr
                exg     d,x
                tfr     a,dp
                exg     d,x
                lda     FRAME_SIZE-1,s
                com     FRAME_SIZE-1,s
                cmpa    FRAME_SIZE-1,s
                beq     badStack
                sta     FRAME_SIZE-1,s
                lda     FRAME_SIZE-STACK_NEEDED,s
                com     FRAME_SIZE-STACK_NEEDED,s
                cmpa    FRAME_SIZE-STACK_NEEDED,s
                beq     badStack
                sta     FRAME_SIZE-STACK_NEEDED,s
                jmp     ,u

* Any NMI but the step timer's is the Abort button. During a command it only abandons that command.
serveNmi        tst     stepArmed
                lbne    afterStep
                tst     commandActive
                lbne    commandError
                ldb     #BY_NMI
breakIn         bsr     arrive
reportBreak     lbsr    putRegisters
                lbra    commandLoop

badStack        lds     officialFrame
                ldb     #BY_BAD_STACK
breakWithError  bsr     arrive
                lbsr    putNewLine
                lbsr    putError
                bra     reportBreak

* A debugger enters at one of these, with the frame and the work page already set.
debuggerBreak   bsr     takeControl
                bra     reportBreak
debuggerTrace   bsr     takeControl
                lbsr    putTraceLine
                lbra    commandLoop

* Takes the frame at the caller's S as that of a program which has stopped. In: B = why.
arrive          puls    u
                lbsr    adoptFrame
                lbsr    restoreHeldPc
                pshs    u
arrived         nop                             a place of its own, for a debugger to watch
takeControl     lbsr    removeBreakpoints
                clra
                clrb
                std     steppedService
                sta     stepMode
                sta     stepArmed
                inca
                sta     commandActive
                rts
