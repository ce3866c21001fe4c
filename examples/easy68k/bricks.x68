; A game: knock down the wall. The arrow keys move the bat, Space or a click serves, and Escape ends.
; Each frame is drawn out of sight, and then shown at once.

        include "easy68k.inc"

WIDTH   equ     640
HEIGHT  equ     480
BAT_Y   equ     440
BAT_HALF equ    45
RADIUS  equ     7
WALL_TOP equ    64
COLUMNS equ     10              ; a brick is 64 by 24
ROWS    equ     5

task    macro
        move.b  #\1,d0
        trap    #15
        endm

colour  macro                   ; sets both the pen and the fill
        move.l  \1,d1
        task    PEN_COLOR
        task    FILL_COLOR
        endm

        org     $1000

start   moveq   #17,d1          ; draw out of sight
        task    DRAW_MODE
frame   move.l  #$1B202527,d1   ; Escape, Space, left and right
        task    KEYS_DOWN
        move.l  d1,d7
        bmi     quit
        bsr     moveBat
        bsr     moveBall
        bsr     draw
        moveq   #1,d1
        task    DELAY
        bra     frame
quit    simhalt

; In: D7 has the keys.
moveBat tst.b   d7
        beq     .left
        cmp.w   #WIDTH-BAT_HALF,batX
        bge     .left
        addq.w  #5,batX
.left   btst    #8,d7
        beq     .done
        cmp.w   #BAT_HALF,batX
        ble     .done
        subq.w  #5,batX
.done   rts

; A ball that is not moving sits on the bat.
moveBall tst.w  speedY
        bne     fly
        move.w  batX,ballX
        move.w  #BAT_Y-RADIUS-1,ballY
        moveq   #0,d1
        task    READ_MOUSE
        swap    d7
        or.b    d7,d0           ; the left button, or Space
        btst    #0,d0
        beq     .done
        move.w  #2,speedX
        move.w  #-3,speedY
.done   rts

fly     movem.w ballX,d1-d4     ; its place, and then its speed
        add.w   d3,d1
        add.w   d4,d2
        cmp.w   #WIDTH,d1       ; unsigned, so this catches both sides
        blo     .top
        sub.w   d3,d1
        neg.w   d3
.top    cmp.w   #RADIUS,d2
        bge     .bat
        moveq   #3,d4
.bat    cmp.w   #BAT_Y-RADIUS,d2
        blt     .wall
        move.w  d1,d0
        sub.w   batX,d0
        add.w   #BAT_HALF,d0
        cmp.w   #2*BAT_HALF,d0
        bhi     .missed
        sub.w   #BAT_HALF-8,d0  ; the bat's ends send it out at an angle
        asr.w   #4,d0
        move.w  d0,d3
        moveq   #-3,d4
.missed cmp.w   #HEIGHT,d2
        blt     .done
        clr.w   d4
.wall   moveq   #0,d0
        move.w  d2,d0
        sub.w   #WALL_TOP,d0
        cmp.w   #24*ROWS,d0
        bhs     .done
        divu    #24,d0
        mulu    #COLUMNS,d0
        move.w  d1,d5
        lsr.w   #6,d5
        add.w   d5,d0
        lea     wall,a0
        bclr    #0,(a0,d0.w)
        beq     .done
        neg.w   d4
        addq.l  #1,score
.done   movem.w d1-d4,ballX
        rts

draw    move.w  #$FF00,d1       ; clear the window
        task    SET_CURSOR
        lea     wall,a0
        lea     colours,a2
        move.w  #WALL_TOP,d2
.row    colour  (a2)+
        clr.w   d1
.brick  move.w  d1,d3
        add.w   #60,d3
        move.w  d2,d4
        add.w   #20,d4
        tst.b   (a0)+
        beq     .next
        task    FILL_RECTANGLE
.next   add.w   #64,d1
        cmp.w   #WIDTH,d1
        blo     .brick
        add.w   #24,d2
        cmp.w   #WALL_TOP+24*ROWS,d2
        blo     .row

        colour  #$FFFFFF
        move.w  batX,d1
        sub.w   #BAT_HALF,d1
        move.w  d1,d3
        add.w   #2*BAT_HALF,d3
        move.w  #BAT_Y,d2
        move.w  #BAT_Y+10,d4
        task    FILL_RECTANGLE
        movem.w ballX,d1-d2
        movem.w ballX,d3-d4
        subq.w  #RADIUS,d1
        subq.w  #RADIUS,d2
        addq.w  #RADIUS,d3
        addq.w  #RADIUS,d4
        task    FILL_ELLIPSE

        colour  #0
        move.l  score,d0
        divu    #10,d0
        add.l   #$00300030,d0   ; two digits
        move.b  d0,digits
        swap    d0
        move.b  d0,digits+1
        lea     heading,a1
        moveq   #16,d1
        moveq   #24,d2
        task    DRAW_STRING
        task    REPAINT
        rts

colours dc.l    $4040E0,$3090F0,$40D0E0,$60C050,$E09040
score   dc.l    0
batX    dc.w    WIDTH/2
ballX   dc.w    0
ballY   dc.w    0
speedX  dc.w    0
speedY  dc.w    0
wall    dcb.b   COLUMNS*ROWS,1
heading dc.b    'Bricks: '
digits  dc.b    '00     The arrow keys move the bat. Space serves, and Escape ends.',0

        end     start
