; Counts five seconds with the MC6840 timer's interrupt.
; Put a breakpoint in "tick" to see an interrupt in the call stack.
; mon68: board=assist09

        include "assist09.inc"

PERIOD  equ     50000           ; cycles: 1/20 second at 1 MHz
RATE    equ     20              ; interrupts each second
RUNNING equ     %01000010       ; interrupt on, counting the processor's clock
IRQMASK equ     %00010000

        org     $1000

start   clr     seconds
        lda     #RATE
        sta     ticks
        leax    tick,pcr        ; have the monitor send IRQ to our handler
        lda     #.IRQ
        swi
        fcb     VCTRSW
        stx     oldirq

        ldd     #PERIOD-1       ; use timer 2, as the monitor traces with timer 1
        std     PTMTM2
        lda     #RUNNING
        sta     PTMC2

second  lda     seconds
wait    cwai    #$FF-IRQMASK    ; allow IRQ, and sleep until it comes
        cmpa    seconds
        beq     wait
        ldx     #seconds
        swi
        fcb     OUT2HS
        lda     seconds
        cmpa    #5
        blo     second

        orcc    #IRQMASK        ; leave things as we found them
        clr     PTMC2
        ldx     oldirq
        lda     #.IRQ
        swi
        fcb     VCTRSW
        swi
        fcb     PCRLF
        rts

; The interrupt handler. IRQ has saved every register, and RTI restores them.
tick    lda     PTMSTA          ; reading the status, then the counter,
        ldd     PTMTM2          ; clears the interrupt
        dec     ticks
        bne     ticked
        lda     #RATE
        sta     ticks
        inc     seconds
ticked  rti

seconds rmb     1
ticks   rmb     1               ; interrupts left in this second
oldirq  rmb     2

        end     start
