; The prompt, and the table of commands.

prompt          lea     MONITOR_STACK,sp
                move.b  #TERMINAL,outputPort
                clr.l   temporarySlot+SLOT_ADDRESS
                print   <CR,LF,"TUTOR  1.3 ">
                cmpi.l  #traceOnce,repeatCommand
                bne     .arrow
                print   <":">
.arrow          print   <$3E,SPACE>
prompted        move.l  repeatCommand,d1
                clr.l   repeatCommand
                bsr     readReply
                bne     .named
                movea.l d1,a0
                tst.l   d1
                bne     .run
.named          bsr     findCommand
.run            jsr     (a0)
                bra     prompt

; Reads a line into the monitor's own buffer. Out: A5 = its first character but spaces; A6 = its end; Z=1 if blank.
readReply       bsr     startReply
                bsr     readLine
                clr.b   (a6)
                bra     skipSpaces

startReply      lea     commandLine,a5
                movea.l a5,a6
                rts

; Out: A0 = the command that A5 names; A5 is after the name. Uses D0, A1 and A2.
findCommand     lea     commands,a1
.entry          movea.l a5,a2
                movea.l (a1)+,a0
                move.l  (a1)+,d0
                beq     unknownCommand
.letter         rol.l   #8,d0
                cmpi.b  #SPACE,d0
                beq     .found
                cmp.b   (a2)+,d0
                bne     .entry
                move.b  #SPACE,d0
                bra     .letter
.found          cmpi.b  #SPACE,-3(a1)           ; a one-letter name is not the start of a longer word
                bne     .done
                cmpi.b  #'A',(a5)
                blo     .done
                cmpi.b  #'A',(a2)
                bhs     .entry
.done           movea.l a2,a5
                rts

unknownCommand  print   <"WHAT",CR,LF>
                bra     prompt

command         macro
                dc.l    \2
                dc.b    \1
                endm

; A name comes before any that it begins with.
commands        command "BF  ",fillCommand
                command "BM  ",moveCommand
                command "BR  ",breakCommand
                command "BS  ",searchCommand
                command "BT  ",testCommand
                command "DC  ",convertCommand
                command "DF  ",showRegisters
                command "DU  ",dumpCommand
                command "GD  ",goDirectCommand
                command "GO  ",goCommand
                command "GT  ",goUntilCommand
                command "G   ",goCommand
                command "HE  ",helpCommand
                command "LO  ",loadCommand
                command "MDS ",displayPageCommand
                command "MD  ",displayCommand
                command "MM  ",modifyCommand
                command "MS  ",setCommand
                command "M   ",modifyCommand
                command "NOBR",noBreakCommand
                command "NOPA",detachCommand
                command "OF  ",showOffsets
                command "PA  ",attachCommand
                command "PF  ",formatCommand
                command "TM  ",transparentCommand
                command "TR  ",traceCommand
                command "TT  ",traceUntilCommand
                command "T   ",traceCommand
                command "VE  ",verifyCommand
                command "*   ",messageCommand
                command ".   ",registerCommand
                dc.l    0,0

; Reads a port's digit, if one stands alone just after the command's name. In: D7 = the default. Out: D7. Uses D0.
readPort        move.b  (a5),d0
                subi.b  #'1',d0
                cmpi.b  #TAPE,d0
                bhs     .done
                addq.l  #1,a5
                bsr     isAtSeparator
                subq.l  #1,a5
                bne     .done
                move.b  (a5)+,d7
                subi.b  #'0',d7
.done           rts

helpCommand     print   <".PC .SR .US .SS .D .D0-.D7 .A .A0-.A7 .R0-.R6  show or set",CR,LF>
                print   <"DF  registers       OF  offsets         DC  convert",CR,LF>
                print   <"MD  display memory  MM  modify memory   MS  set memory",CR,LF>
                print   <"BF  block fill      BM  block move      BS  block search    BT  block test",CR,LF>
                print   <"BR  breakpoints     NOBR  remove them   TR  trace           TT  trace until",CR,LF>
                print   <"GO  go              GD  go direct       GT  go until",CR,LF>
                print   <"LO  load            VE  verify          DU  dump",CR,LF>
                print   <"PA  attach printer  NOPA  detach it     PF  port format",CR,LF>
                print   <"TM  talk to host    *   message to it   HE  this list",CR,LF>
                rts
