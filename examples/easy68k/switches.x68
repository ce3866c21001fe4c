; The hardware window: the LEDs follow the switches, and a timer's interrupt counts on the last digit.
; Press button 0 to end.

        include "easy68k.inc"

LEVEL_1 equ     $64             ; the vector of the timer's interrupt

        org     $1000

start   lea     HW_DIGITS,a0
        moveq   #7,d2
blank   clr.w   (a0)+
        dbra    d2,blank

        move.l  #tick,LEVEL_1
        move.b  #HARDWARE,d0
        moveq   #5,d1           ; turn exceptions on
        trap    #15
        moveq   #6,d1           ; start a timer
        move.b  #$81,d2         ; on level 1
        move.l  #500,d3         ; every half second
        trap    #15

watch   move.b  HW_SWITCHES,HW_LEDS
        moveq   #1,d1
        move.b  #DELAY,d0
        trap    #15
        btst    #0,HW_BUTTONS   ; a button reads 0 while it is pressed
        bne     watch
        simhalt

tick    move.b  segments(pc,d7.w),HW_DIGITS+14
        addq.w  #1,d7
        cmp.w   #10,d7
        blo     done
        clr.w   d7
done    rte

segments dc.b   $3F,$06,$5B,$4F,$66,$6D,$7D,$07,$7F,$6F

        end     start
