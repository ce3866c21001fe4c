* The 6800's entry points for the printer and for resetting.

                org     $F7D6
                jmp     announceBoot            VBOOT
                org     $F7DC
                jmp     listChar                LIST
                jmp     listText                LINS
                jmp     listLine                LINSC
                jmp     resetIo                 VIORST

listChar        pshb
                ldab    #TO_PRINTER
                jsr     askServer
                pulb
                rts

                org     $F7F4
                psha                            VRESET
                ldaa    #FORM_FEED
                jsr     putRaw
                pula
                rts
