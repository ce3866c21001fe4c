* The names of the system calls that are missing.

* Prints the name of the call in A on a new line, or else its code.
putCallName     tab
                jsr     putNewLine
                tba
                cmpa    #$40
                bcs     named@
                jmp     putByte
named@          ldx     #callNames-1
find@           inx
                cmpa    0,x
                bne     find@
next@           inx
                ldaa    0,x
                cmpa    #'A
                bcs     done@
                jsr     putChar
                bra     next@
done@           rts

callName        macro
                fcb     \1
                fcc     "\2"
                endm

callNames       callName $00,RESRV
                callName $01,RELES
                callName $02,OPEN
                callName $03,CLOSE
                callName $04,GETRC
                callName $05,PUTRC
                callName $06,REWND
                callName $07,GETLS
                callName $08,PUTLS
                callName $0E,DREAD
                callName $0F,DWRIT
                callName $1B,LOAD
                callName $1C,DIRSM
                callName $1D,PFNAM
                callName $1E,ALUSM
                callName $1F,CHANG
                callName $20,MDERR
                callName $21,ALLOC
                callName $22,DEALC
                callName $23,EWORD
                callName $36,GETFD
                callName $37,PUTFD
                callName $38,PUTEF
                callName $39,EREAD
                callName $3A,EWRIT
                callName $3B,MREAD
                callName $3C,MWRIT
                callName $3D,MERED
                callName $3E,MEWRT
                callName $3F,BOOT
                fcb     0
