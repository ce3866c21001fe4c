* Processor 2's disk routines. Each sets FDSTAT, and C=1 for an error.

DISK_COMMAND    equ     DISK                    and status
DISK_DRIVE      equ     DISK+1
DISK_SECTOR     equ     DISK+2
DISK_ADDRESS    equ     DISK+4
DISK_LENGTH     equ     DISK+6
DISK_SIDES      equ     DISK+7                  zero with no disk

CHECK_END       equ     0
READ_SECTOR     equ     1
VERIFY_SECTOR   equ     2
WRITE_SECTOR    equ     3
FILL_SECTOR     equ     4
MARK_SECTOR     equ     5
SEEK_SECTOR     equ     6

DISK_OK         equ     '0
SECTOR_SIZE     equ     128
BOOT_SECTOR     equ     $17
BOOT_ADDRESS    equ     $0020

                org     $F800
                jmp     loadSystem              OSLOAD
                jmp     startDisk               FDINIT
                jmp     readSectors             READSC
                org     $F80A
                jmp     readPartial             READPS
                jmp     verifySectors           RDCRC
                jmp     fillAndVerify           RWTEST
                jmp     restoreHead             RESTOR
                jmp     seekSector              SEEK
                jmp     fillSectors             WRTEST
                jmp     markSectors             WRDDAM
                jmp     writeAndVerify          WRVERF
                jmp     writeSectors            WRITSC
                include "disk-errors.asm"

* Runs a routine for the 6809. In: A = the low byte of its entry point.
serveDisk       psha
                ldaa    #$F8
                psha
                rts

* A boot block that starts with two equal bytes is blank. With no disk, the prompt goes on looking for one.
bootIfPossible  tst     skipBoot
                bne     skip@
                clr     DISK_DRIVE
                ldaa    #1
                tst     DISK_SIDES
                beq     await@
                clr     awaitsDisk
                bsr     readBootBlock
                ldaa    BOOT_ADDRESS
                cmpa    BOOT_ADDRESS+1
                bne     runBootBlock
skip@           clra
await@          staa    awaitsDisk
                clr     skipBoot
                rts

loadSystem      clr     request                 the 6809 need not wait
                jsr     unplant
                bsr     readBootBlock
                bcs     diskFailed
runBootBlock    ldx     #PROGRAM_STACK
                jsr     setStack
                ldx     #BOOT_ADDRESS
                jmp     startProgram

readBootBlock   clr     diskDrive
                ldx     #BOOT_SECTOR
                stx     firstSector
                ldx     #2
                stx     sectorCount
                ldx     #BOOT_ADDRESS
                stx     diskAddress
readSectors     ldaa    #SECTOR_SIZE
                staa    lastLength
readPartial     ldab    #READ_SECTOR
                bra     transfer

fillAndVerify   bsr     fillSectors
                bra     thenVerify
writeAndVerify  bsr     writeSectors
thenVerify      bcs     diskDone
verifySectors   ldab    #VERIFY_SECTOR
                bra     transfer
fillSectors     ldab    #FILL_SECTOR
                bra     transfer
markSectors     ldab    #MARK_SECTOR
                bra     transfer
writeSectors    ldab    #WRITE_SECTOR
* Gives the command in B for each sector. The controller moves the sector and the address on.
transfer        bsr     selectDrive
                ldx     sectorCount
                stx     sectorsLeft
                ldaa    firstSector+1
                adda    sectorCount+1
                staa    DISK_SECTOR+1
                ldaa    firstSector
                adca    sectorCount
                bcc     end@
                ldaa    #$FF
end@            staa    DISK_SECTOR
                ldaa    #CHECK_END
                bsr     runDisk
                bcc     start@
                ldx     sectorCount             the first sector is the one at fault
                dex
                stx     sectorsLeft
start@          ldx     firstSector
                stx     DISK_SECTOR
                ldx     diskAddress
                stx     DISK_ADDRESS
next@           bcs     diskDone
                ldx     DISK_ADDRESS
                stx     diskAddress
                ldx     sectorsLeft
                beq     diskDone
                ldaa    #SECTOR_SIZE
                dex
                stx     sectorsLeft
                bne     length@
                ldaa    lastLength
length@         staa    DISK_LENGTH
                tba
                bsr     runDisk
                bra     next@

startDisk       ldaa    #DISK_OK
                bra     setStatus

restoreHead     ldx     #0
                bra     seekTo
seekSector      ldx     firstSector
seekTo          stx     DISK_SECTOR
                bsr     selectDrive
                ldaa    #SEEK_SECTOR
runDisk         staa    DISK_COMMAND
                ldaa    DISK_COMMAND
setStatus       staa    diskStatus
                adda    #255-DISK_OK
diskDone        rts

* Bit 7 of diskSides is set for a single-sided disk, as on the EXORdisk. Uses A.
selectDrive     ldaa    diskDrive
                staa    DISK_DRIVE
                ldaa    DISK_SIDES
                lsra
                rora
                anda    #$80
                staa    diskSides
                rts
