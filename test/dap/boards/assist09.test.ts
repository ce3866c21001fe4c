import { byte, describeBoard } from './suite';

describeBoard({
  title: 'ASSIST09',
  launch: { board: 'assist09' },
  source: `
        org     $1000
atFirst ldb     #3              ; @first
atCall  bsr     greet           ; @call
atCount decb                    ; @count
        bne     atCall
atNops  nop                     ; @nops
${'        nop\n'.repeat(11)}
atLast  rts                     ; @last

greet   lda     #'%             ; @inside
atService swi                   ; @service
        fcb     1
atAfter nop                     ; @after
        rts

spare   fcb     0
`,
  counter: 'B',
  serviceName: /SWI OUTCH/,
  banner: /ASSIST09\r\n/,
  prompt: /[\r\n]>$/,
  capacity: 8,
  report: (pc) => new RegExp(`PC-${pc} A-`),
  listBreakpoints: 'B\r',
  addBreakpoint: (address) => `B ${address}\r`,
  removeBreakpoint: (address) => `B -${address}\r`,
  showRegisters: 'R\r\r',
  counterShown: (value) => new RegExp(`R\\s+PC-.* B-${byte(value)} [^]*>$`),
  setCounter: (value) => `R\r  ${byte(value)}\r`,
  setByte: (address, value) => `${address}/${value}\r`,
  go: 'G\r',
  trace: '.',
});
