* The 6800's routines behind VBOOT, LINS and LINSC.

announceBoot    jsr     resetIo
putBootMessage  ldx     #message@
                jmp     putLine
message@        fcc     "LOAD SYSTEM DISK IN DRIVE 0"
                fcb     EOT

listLine        ldaa    #CR
                jsr     listChar
                ldaa    #LF
next@           jsr     listChar
listText        ldaa    0,x
                cmpa    #EOT
                beq     done@
                inx
                bra     next@
done@           rts
