* The QDOS system calls that need no file system. Each routine starts with the caller's A, B and X, changes the frame
* at S, and ends with RTI.

systemCall      tsx
                inc     FRAME_PC+1,x
                bne     code@
                inc     FRAME_PC,x
code@           ldx     FRAME_PC,x
                dex
                ldaa    0,x
                ldx     #systemCalls
                jsr     lookUp
                bcs     missing@
                jmp     enterHandler
missing@        jsr     putCallName
                ldx     #needsQdos
                jsr     putText
                ldab    #BY_QDOS
                jmp     stopProgram

needsQdos       fcc     " needs QDOS, which is not included"
                fcb     EOT

systemCalls     key     $09,readLine            KEYIN
                key     $0A,displayLine         DSPLY
                key     $0B,displayText         DSPLX
                key     $0C,displayPart         DSPLZ
                key     $0D,checkBreak          CKBRK
                key     $10,moveString          MOVE
                key     $11,compareString       CMPAR
                key     $12,fillBlanks          STCHB
                key     $13,fillString          STCHR
                key     $14,checkLetter         ALPHA
                key     $15,checkDigit          NUMD
                key     $16,addToMemory         ADDAM
                key     $17,takeFromMemory      SUBAM
                key     $18,shiftMemoryLeft     MMA
                key     $19,shiftMemoryRight    DMA
                key     $1A,endProgram          MDENT
                key     $24,xToBa               TXBA
                key     $25,baToX               TBAX
                key     $26,exchangeBaX         XBAX
                key     $27,addBToX             ADBX
                key     $28,addAToX             ADAX
                key     $29,addBaToX            ADBAX
                key     $2A,addXToBa            ADXBA
                key     $2B,takeBFromX          SUBX
                key     $2C,takeAFromX          SUAX
                key     $2D,takeBaFromX         SUBAX
                key     $2E,takeXFromBa         SUXBA
                key     $2F,compareBaX          CPBAX
                key     $30,shiftXRight         ASRX
                key     $31,shiftXLeft          ASLX
                key     $32,pushIndex           PSHX
                key     $33,pullIndex           PULX
                key     $34,printLine           PRINT
                key     $35,printText           PRINX
                fcb     0
