; What the monitor says when it has the processor back.

; In: cause is set.
report          moveq   #0,d0
                move.b  cause,d0
                cmpi.b  #ILLEGAL_OPCODE,d0
                beq     reportIllegal
                cmpi.b  #ABORT,d0
                beq     reportAbort
                subi.b  #BY_END,d0
                blo     reportException
                lsl.w   #2,d0
                lea     .reports,a0
                movea.l 0(a0,d0.w),a0
                jmp     (a0)
.reports        dc.l    reportEnd,reportBreakpoint,reportBreakKey,reportUndefined,plainError,reportBadDigit

reportEnd       bclr    #TRACE_BIT,savedSr
                bra     prompt

reportBreakpoint print  <CR,LF,"AT BREAKPOINT",CR,LF>
reportRegisters bsr     showStop
                bra     prompt

reportIllegal   print   <CR,LF,"ILLEGAL INSTRUCTION",CR,LF>
                bra     reportRegisters

reportAbort     print   <CR,LF,LF,LF,"SOFTWARE ABORT",CR,LF>
                bra     reportRegisters

reportUndefined print   <"UNDEFINED TRAP 14",CR,LF>
                bra     reportRegisters

reportBreakKey  moveq   #0,d0
                bsr     putChar
                print   <CR,LF,LF,LF,"BREAK",CR,LF,LF>
                bra     prompt

reportBadDigit  move.b  badDigit,d0
                bsr     putChar
                print   <"  IS NOT A HEX DIGIT",CR,LF>
                bra     prompt

reportException bsr     putNewLine
                cmpi.b  #ADDRESS_ERROR,cause
                bhi     .name
                bsr     putFaultFrame
.name           moveq   #0,d0
                move.b  cause,d0
                lsl.w   #2,d0
                lea     exceptionNames-4*BUS_ERROR,a5
                adda.w  d0,a5
                lea     4(a5),a6
                bsr     putRange
                print   <" TRAP ERROR",CR,LF>
                bra     reportRegisters

; Uses D0.
putFaultFrame   move.w  faultFrame,d0
                bsr     putHex4
                bsr     putSpace
                move.l  faultFrame+2,d0
                bsr     putHex8
                bsr     putSpace
                move.w  faultFrame+6,d0
                bsr     putHex4
                bra     putNewLine

; By vector, from 2.
exceptionNames  dc.b    "BUS ","ADDR","????","DIV0","CHCK","TP V","PRIV","????","1010","1111"
                dcb.b   4*12,'?'
                dc.b    "SPUR","AV#1","AV#2","AV#3","AV#4","AV#5","AV#6","AV#7"
                dc.b    "UT 0","UT 1","UT 2","UT 3","UT 4","UT 5","UT 6","UT 7"
                dc.b    "UT 8","UT 9","UT A","UT B","UT C","UT D","UT E","UT F","????"

; The errors that end a command.

syntaxError     move.b  #TERMINAL,outputPort
                print   <"SYNTAX ">
plainError      bsr     putError
                bra     prompt

putError        print   <"ERROR ",CR,LF>
                rts

; In: D0 = the address.
invalidAddress  move.b  #TERMINAL,outputPort
                print   <"INVALID ADDRESS=">
                bsr     putHex8
                bsr     putNewLine
                bra     prompt

didNotStore     print   <CR,LF,"DATA DID NOT STORE",CR,LF,CR,LF>
                bra     prompt
