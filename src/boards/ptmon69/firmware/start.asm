* The table of entry points, and the two that lead to the prompt.

ACIA_MODE       equ     $11             8 bits, 2 stop bits, clock/16

                fdb     coldStart               MONITOR
                fdb     warmStart               NEXTCMD
                fdb     getByte                 INCH
                fdb     getEchoed               INCHE
                fdb     testInput               INCHEK
                fdb     putChar                 OUTCH
                fdb     textEntry               PDATA
                fdb     newLineEntry            PCRLF
                fdb     lineEntry               PSTRNG
                fdb     justReturn              LRA
                fdb     byteEntry               OUT2HS
                fdb     wordEntry               OUT4HS
                fdb     getHexByte              IN2HEX
                fdb     getHexWord              IN4HEX
                fdb     registerEntry           OUT4HEX

coldStart       orcc    #MASKS
                lds     #FIRST_STACK
                jsr     setSbugVectors
                ldx     #nmiHandler
                stx     nmiVector
                ldx     #NO_BREAKPOINT
                stx     breakpoint
                ldx     #CONSOLE_ACIA
                stx     consoleAddress
                ldd     #ACIA_RESET*256+ACIA_MODE
                sta     ,x
                stb     ,x
                ldx     #banner
                jsr     lineEntry
                ldb     #FRAME_SIZE-1
clear@          clr     ,-s
                decb
                bne     clear@
                lda     #ENTIRE+MASKS
                pshs    a
                bra     adoptAndPrompt

* G returns to a program that has called this as a subroutine.
warmStart       pshs    cc,d,dp,x,y,u,pc
                ldx     #justReturn
* In: X = the PC for the frame at S.
startCommands   stx     FRAME_PC,s
adoptAndPrompt  jsr     takeControl
                jsr     adoptFrame
                jmp     commandLoop

* Masks interrupts and zeroes DP. Uses A.
takeControl     orcc    #MASKS
                clra
                tfr     a,dp
justReturn      rts

banner          fcc     "PTMON-69 V1.6"
                fcb     EOT
