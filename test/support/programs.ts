/** For ASSIST09: `startTimer` makes IRQ call `tick` every so many cycles. That counts in `ticks`. */
export const timerRoutines = (period: number) => `
startTimer ldx  #tick
        lda     #12             ; the IRQ vector
        swi
        fcb     9
        ldd     #${period - 1}
        std     $E004
        lda     #$43            ; timer 2: interrupts, on the processor's clock
        sta     $E001
        andcc   #$EF
        rts

tick    lda     $E001           ; @tick
        ldd     $E004
        bsr     countTick
        rti
countTick inc   ticks           ; @countTick
        rts
ticks   fcb     0
`;
