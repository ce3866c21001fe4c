* The boot ROM, which U calls. It is fitted only with a disk, and only if the user has no ROM for its socket.

BOOT_ADDRESS    equ     $C000
DISK_SELECT     equ     $E3B0           and the card's status
DMA_CONTROL     equ     $E3B1
DMA_ADDRESS     equ     $E3B2
DISK_COMMAND    equ     $E3B4           and the FD1797's status
DISK_SECTOR     equ     $E3B6
FIRST_DRIVE     equ     $21             drive 0, in single density
EIGHT_INCH      equ     $C0
DMA_FROM_DISK   equ     $10             into bank 0
DISK_RESTORE    equ     $0B
DISK_READ       equ     $88
DISK_BUSY       equ     $01
DISK_ERRORS     equ     $9C

* Reads track 0, sector 1 of drive 0 and runs it. It waits for a disk, and tries again after an error.
                org     USER_ROM
bootDisk        lda     #FIRST_DRIVE
                ldb     DISK_SELECT
                lsrb                            the switch for the boot drive's size
                bcc     select@
                ora     #EIGHT_INCH
select@         sta     DISK_SELECT
                lda     #DISK_RESTORE
                bsr     diskCommand
                bpl     read@
wait@           tst     DISK_COMMAND
                bmi     wait@                   not ready
                bra     bootDisk
read@           ldd     #DMA_FROM_DISK*256+1
                sta     DMA_CONTROL
                stb     DISK_SECTOR
                ldx     #BOOT_ADDRESS
                stx     DMA_ADDRESS
                lda     #DISK_READ
                bsr     diskCommand
                bita    #DISK_ERRORS
                bne     bootDisk
                jmp     ,x

* Runs the command in A. Out: A = the status, and N=1 if the drive is not ready. Uses B.
diskCommand     sta     DISK_COMMAND
                ldb     #24
settle@         decb
                bne     settle@
busy@           lda     DISK_COMMAND
                bita    #DISK_BUSY
                bne     busy@
                tsta
                rts
