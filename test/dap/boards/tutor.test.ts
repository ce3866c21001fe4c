import { describeBoard } from './suite';

describeBoard({
  title: 'TUTOR',
  launch: { board: 'tutor', fileName: 'main.x68' },
  source: `
        org     $1000
atFirst moveq   #3,d2           ; @first
atCall  bsr     greet           ; @call
atCount subq.l  #1,d2           ; @count
        bne     atCall
atNops  nop                     ; @nops
${'        nop\n'.repeat(11)}
atLast  rts                     ; @last

greet   moveq   #'%',d0         ; @inside
        move.b  #248,d7
atService trap  #14             ; @service
atAfter nop                     ; @after
        rts

spare   dc.b    0
        end     atFirst
`,
  counter: 'D2',
  serviceName: /TRAP\s+#14 \(OUTCH\)/,
  banner: /TUTOR {2}1\.3 /,
  prompt: /> $/,
  capacity: 8,
  report: (pc) => new RegExp(`PC=0000${pc} SR=`),
  listBreakpoints: 'BR\r',
  addBreakpoint: (address) => `BR ${address}\r`,
  removeBreakpoint: (address) => `NOBR ${address}\r`,
  showRegisters: 'DF\r',
  counterShown: (value) => new RegExp(`DF\\s+PC=[^]* D2=0000000${value} [^]*> $`),
  setCounter: (value) => `.D2 ${value}\r`,
  setByte: (address, value) => `MS ${address} ${value}\r`,
  go: 'GO\r',
  trace: 'TR\r',
});
