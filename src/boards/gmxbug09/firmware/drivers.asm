* The serial console and the printers: the defaults behind the vectors.

PIA_IDLE        equ     $3E             the data register, with the strobe high
PIA_STROBE      equ     $36

serialVectors   fdb     serialInput,serialKey,serialTest,serialOutput

serialInput     bsr     serialKey
                beq     serialInput
                rts

* Out: Z=0 and A = a key, if there is one.
serialKey       bsr     serialTest
                bne     read@
                rts
read@           lda     CONSOLE_ACIA+ACIA_DATA
* In and out: A = a key. Out: Z=0.
foldKey         anda    #$7F
                tst     upperCase
                beq     found@
                cmpa    #'a
                blo     found@
                cmpa    #'z
                bhi     found@
                suba    #'a-'A
found@          andcc   #~ZERO&$FF
                rts

* Out: Z=0 if a key is waiting.
serialTest      pshs    a
                lda     CONSOLE_ACIA
                bita    #ACIA_RECEIVED
                puls    a,pc

serialOutput    pshs    b,x
                ldx     #CONSOLE_ACIA
                bsr     writeAcia
                puls    b,x
                tst     copyToPrinter
                bne     printOnPrinter
                rts

printOnPrinter  pshs    d,x
                bsr     writePrinter
                cmpa    #CR
                bne     done@
                lda     printerNuls
pad@            beq     done@
                pshs    a
                clra
                bsr     writePrinter
                puls    a
                deca
                bra     pad@
done@           puls    d,x,pc

* Sends A. Uses B and X.
writePrinter    ldx     #PRINTER_ACIA
                tst     useParallel
                bne     writeParallel
writeAcia       ldb     ,x
                bitb    #ACIA_READY
                beq     writeAcia
                sta     ACIA_DATA,x
                rts

* The printer is ready once it has acknowledged a byte, so it is sent a NUL to begin with. Uses D.
startParallel   clr     PRINTER_CONTROL
                ldd     #$FF00+PIA_IDLE         all outputs
                std     PRINTER_DATA
                clra
                bra     strobeParallel

writeParallel   ldb     PRINTER_CONTROL
                bpl     writeParallel
strobeParallel  ldb     PRINTER_DATA            forgets the last acknowledgement
                ldb     #PIA_STROBE
                std     PRINTER_DATA
                ldb     #PIA_IDLE
                stb     PRINTER_CONTROL
                rts
