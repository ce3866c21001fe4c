* Shows a complaint until the printer is on line, and then rubs it out. Keeps A and X. Uses B.
awaitPrinter    psha
                stx     printerIndex
                ldx     #printerComplaint
show@           ldaa    0,x
                jsr     writeConsole
                inx
                cpx     #printerComplaintEnd
                bne     show@
wait@           tst     PRINTER_FAULT
                bne     wait@
rub@            ldaa    #BACKSPACE
                bsr     write@
                ldaa    #BLANK
                bsr     write@
                ldaa    #BACKSPACE
                bsr     write@
                dex
                cpx     #printerComplaint
                bne     rub@
                ldx     printerIndex
                pula
                rts
write@          jmp     writeConsole

printerComplaint fcc    "PRINTER NOT READY"
printerComplaintEnd
