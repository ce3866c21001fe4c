* Work on the memory from rangeStart to rangeEnd. A range that ends before it starts is one byte long.

* In: X = an address in the range. Out: X = the next one; C=1 if that is in the range too.
nextInRange     cmpx    rangeEnd
                leax    1,x
                rts

* In: A = the value. Uses X.
fillRange       ldx     rangeStart
next@           sta     ,x
                bsr     nextInRange
                bcs     next@
                rts

* Writes a pattern that depends on the address and on the pass in B, then reads it back.
* Out: Z=1 if all was well; else X = the first bad address and A = its bad bits.
testRange       ldx     rangeStart
write@          bsr     pattern@
                sta     ,x
                bsr     nextInRange
                bcs     write@
                ldx     rangeStart
read@           bsr     pattern@
                eora    ,x
                bne     done@
                bsr     nextInRange
                bcs     read@
                clra
done@           rts
pattern@        pshs    x
                tfr     b,a
                adda    ,s+
                adda    ,s+
                rts
