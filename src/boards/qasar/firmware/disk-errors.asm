* CHKERR and PRNTER.

                org     $F825
checkDisk       bcs     diskFailed              CHKERR
                rts
                org     $F82C
putDiskError    ldaa    #'E                     PRNTER
                jsr     putChar
                ldaa    >diskStatus
                jsr     putChar
                jsr     putSpace
                jmp     putSpace

diskFailed      bsr     putDiskError
                ldaa    #BY_DISK_ERROR
                staa    reason
                jmp     programReturned
