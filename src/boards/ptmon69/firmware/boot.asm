* U and W, which boot from a disk.

BOOT_ADDRESS    equ     $C000
SECTOR_SIZE     equ     256

DRIVE_SELECT    equ     $E014
FDC_COMMAND     equ     $E018           and status
FDC_SECTOR      equ     $E01A
FDC_DATA        equ     $E01B
FDC_RESTORE     equ     $0B
FDC_READ        equ     $8C
FDC_BUSY        equ     $01
FDC_REQUEST     equ     $02
FDC_ERRORS      equ     $9C

* Reads track 0, sector 1 of drive 0 and runs it. It waits for a disk, and tries again after an error.
floppyCommand   clra
                sta     DRIVE_SELECT
                lda     #FDC_RESTORE
                bsr     startFloppy
restore@        ldb     FDC_COMMAND
                bmi     restore@                not ready
                bitb    #FDC_BUSY
                bne     restore@
                lda     #1
                sta     FDC_SECTOR
                ldx     #BOOT_ADDRESS
                lda     #FDC_READ
                bsr     startFloppy
                bra     status@
byte@           lda     FDC_DATA
                sta     ,x+
status@         ldb     FDC_COMMAND
                bitb    #FDC_REQUEST
                bne     byte@
                bitb    #FDC_BUSY
                bne     status@
                bitb    #FDC_ERRORS
                bne     floppyCommand
                ldx     #BOOT_ADDRESS
                jmp     callProgram

* Gives the command in A, then waits until the status is valid. Uses B.
startFloppy     sta     FDC_COMMAND
                ldb     #12
wait@           decb
                bne     wait@
                rts

IDE_DATA        equ     $E008
IDE_COUNT       equ     $E00A
IDE_SECTOR      equ     $E00B
IDE_TRACK       equ     $E00C
IDE_PARTITION   equ     $E00D
IDE_DRIVE       equ     $E00E
IDE_COMMAND     equ     $E00F           and status
IDE_MASTER      equ     $E0             addressed by block number
IDE_READ        equ     $20
IDE_ERROR       equ     $01
IDE_READY       equ     $40

LINK_OFFSET     equ     5               of the system file's track and sector, in the boot sector
SECTOR_HEADER   equ     4               the next track and sector, and a record number
DATA_RECORD     equ     $02
START_RECORD    equ     $16

* Loads the FLEX binary file that the boot sector links to, and runs it. Bytes come straight from the drive, so that
* the file can load anywhere.
ideCommand      ldd     #$0001
                bsr     readIdeSector
                ldb     #LINK_OFFSET
skip@           lda     IDE_DATA
                decb
                bne     skip@
                bsr     readIdeLink
                ldb     #SECTOR_SIZE-LINK_OFFSET-2
rest@           lda     IDE_DATA
                decb
                bne     rest@
                stb     sectorLeft
                ldy     #0                      the start address
record@         tst     sectorLeft
                bne     type@
                ldd     nextSector
                beq     loaded@
type@           bsr     readFileByte
                cmpa    #START_RECORD
                beq     start@
                cmpa    #DATA_RECORD
                bne     record@
                bsr     readFileWord
                bsr     readFileByte
                tfr     a,b
data@           subb    #1
                bcs     record@
                bsr     readFileByte
                sta     ,x+
                bra     data@
start@          bsr     readFileWord
                leay    ,x
                bra     record@
loaded@         leax    ,y
                lbne    callProgram
bootFailed      ldx     #cannotBoot
                jsr     putText
                jmp     abandon

* In: A, B = a track and a sector. It waits for a drive. Uses D.
readIdeSector   pshs    a
                lda     #IDE_MASTER
                sta     IDE_DRIVE
                bsr     ready@
                puls    a
                sta     IDE_TRACK
                stb     IDE_SECTOR
                clra
                sta     IDE_PARTITION
                inca
                sta     IDE_COUNT
                lda     #IDE_READ
                sta     IDE_COMMAND
                bsr     ready@
                bita    #IDE_ERROR
                bne     bootFailed
                rts
ready@          lda     IDE_COMMAND
                bmi     ready@                  busy
                bita    #IDE_READY
                beq     ready@
                rts

* Uses D.
readIdeLink     lda     IDE_DATA
                ldb     IDE_DATA
                std     nextSector
                rts

* Out: X = the file's next two bytes. Uses D.
readFileWord    bsr     readFileByte
                tfr     a,b
                bsr     readFileByte
                exg     a,b
                tfr     d,x
                rts

* Out: A = the file's next byte.
readFileByte    tst     sectorLeft
                bne     take@
                pshs    b
                ldd     nextSector
                beq     bootFailed
                bsr     readIdeSector
                bsr     readIdeLink
                lda     IDE_DATA
                lda     IDE_DATA
                lda     #SECTOR_SIZE-SECTOR_HEADER
                sta     sectorLeft
                puls    b
take@           dec     sectorLeft
                lda     IDE_DATA
                rts

cannotBoot      fcc     " CANNOT BOOT"
                fcb     EOT
