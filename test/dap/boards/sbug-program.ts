/** The shared suite's program, for the monitors with SBUG-E's table of entry points. */
export const sbugProgram = `
        org     $1000
atFirst ldb     #3              ; @first
atCall  bsr     greet           ; @call
atCount decb                    ; @count
        bne     atCall
atNops  nop                     ; @nops
${'        nop\n'.repeat(11)}
atLast  rts                     ; @last

greet   lda     #'%             ; @inside
atService jsr   [$F80A]         ; @service
atAfter nop                     ; @after
        rts

spare   fcb     0
`;
