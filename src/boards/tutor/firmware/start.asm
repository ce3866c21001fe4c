; Reset, and function 229.

restart         move.w  #MONITOR_SR,sr          ; a privilege violation in the user state, as documented
                lea     MONITOR_STACK,sp
                bsr     removeBreakpoints
reset           movem.l d0-d7/a0-a6,savedD0
                move.l  usp,a0
                move.l  a0,savedUs
                bsr     setUpWorkArea
                bsr     setUpVectors
                bsr     setUpPorts
                bra     prompt

; Uses A0.
setUpWorkArea   lea     clearedAtReset,a0
.clear          clr.w   (a0)+
                cmpa.l  #BUFFER,a0
                blo     .clear
                move.l  #SYSSTACK,savedSs
                move.w  #MONITOR_SR,savedSr
                move.l  #functions,functionTable
                move.b  #CTRL_X,trailingByte
                move.b  #CTRL_A,exitByte
                rts

; Each vector up to the last TRAP gets its own stub, and the rest share one. Uses A0 and A1.
setUpVectors    lea     4*BUS_ERROR,a0
                lea     stubs,a1
.next           move.l  a1,(a0)+
                cmpa.l  #4*OTHER_VECTOR,a0
                bhi     .shared
                addq.l  #STUB_SIZE,a1
.shared         cmpa.l  #4*256,a0
                blo     .next
                move.l  #traceHandler,4*TRACE
                move.l  #functionHandler,4*TRAP_14
                rts

setUpPorts      move.b  #ACIA_RESET,ACIA_1
                move.b  #ACIA_RESET,ACIA_2
                move.b  #ACIA_FORMAT,portFormats
                move.b  #ACIA_FORMAT,portFormats+1
                bsr     applyFormats
                move.b  #0,PIT_TIMER
                move.b  #$30,PIT_GENERAL        ; mode 0, with all four handshake lines
                move.b  #0,PIT_SERVICE
                move.b  #$FF,PIT_A_DIRECTION    ; the printer's data
                move.b  #0,PIT_B_DIRECTION      ; its status
                move.b  #STROBE_OFF,PIT_A_CONTROL
                move.b  #$A8,PIT_B_CONTROL      ; a pulse on H4 initialises it
                move.b  #$A0,PIT_B_CONTROL
                rts

applyFormats    move.b  portFormats,ACIA_1
                move.b  portFormats+1,ACIA_2
                rts
