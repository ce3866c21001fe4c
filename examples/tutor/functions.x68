; Adds a function of its own to TRAP #14, and calls it from the user state.
; Step In on the TRAP after SHOUT goes into "capitals".
; mon68: board=tutor

        include "tutor.inc"

SHOUT   equ     1               ; 0 to 127 are free for programs
LEAVE   equ     0               ; the TRAP that ends the program

        org     $1000

start   lea     table,a0
        move.b  #LINKIT,d7
        trap    #14
        move.l  a0,link         ; the search goes on in TUTOR's own table
        move.l  #finish,$80+4*LEAVE

        andi.w  #$DFFF,sr       ; to the user state: A7 is now USP
        lea     message,a5
        move.b  #SHOUT,d7
        trap    #14
        trap    #LEAVE

finish  move.b  #TUTOR,d7       ; this function needs the supervisor state
        trap    #14

; Prints the text at A5, up to a zero byte, in capitals. A function ends with RTS, not RTE.
capitals
        move.b  (a5)+,d0
        beq     printed
        cmpi.b  #'a',d0
        blo     print
        subi.b  #'a'-'A',d0
print   move.b  #OUTCH,d7
        trap    #14
        bra     capitals
printed rts

table   dc.l    (SHOUT<<24)+capitals
link    ds.l    1
message dc.b    'Hello from the user state',0

        end     start
