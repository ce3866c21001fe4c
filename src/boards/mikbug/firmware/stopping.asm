* The ways in which a program comes to the monitor.

* START and CONTRL. The program's last registers go to the first frame, whose PC stays for G to start from again.
* Every store alters the flags, so they are taken first, with one byte of the program's stack.
programLeft     psha
                tpa
                sei
                staa    FIRST_FRAME+FRAME_CC
                pula
                staa    FIRST_FRAME+FRAME_A
                stab    FIRST_FRAME+FRAME_B
                stx     FIRST_FRAME+FRAME_X
                sts     apartStack
                ldx     #FIRST_FRAME
                stx     apartFrame
                bra     restart

powerOn         ldx     #0
                stx     apartFrame
                ldx     #FIRST_FRAME
restart         stx     frame
                clr     isCovering
                ldaa    #ACIA_RESET
                staa    CONSOLE_ACIA
                ldaa    #ACIA_MODE
                staa    CONSOLE_ACIA
                bra     commandLoop

* An interrupt whose vector is still zero stops the program.
irqHandler      ldx     irqVector
                beq     irqArrived
                jmp     0,x
irqArrived      bra     reportStop

nmiHandler      ldx     nmiVector
                beq     nmiArrived
                jmp     0,x
nmiArrived      bra     reportStop

* A program that a debugger has called returns here, and comes straight back if it is resumed.
programReturned swi

* PC is left on the SWI.
swiHandler      tsx
                ldaa    FRAME_PC-1,x
                ldab    FRAME_PC,x
                subb    #1
                sbca    #0
                staa    FRAME_PC-1,x
                stab    FRAME_PC,x
reportStop      sts     frame
                ldx     #0
                stx     apartFrame
                clr     isCovering
                ldx     frame
                ldx     FRAME_PC,x
                cpx     #programReturned
                beq     commandLoop
* A debugger enters here, with the frame already set.
debuggerBreak   lds     #MONITOR_STACK
                jsr     putNewLine
* R
registerCommand ldx     frame
                inx
                jsr     putByteSpace            CC
                jsr     putByteSpace            B
                jsr     putByteSpace            A
                jsr     putWordSpace            X
                jsr     putWordSpace            PC
                ldx     #frame
                jsr     putWordSpace
