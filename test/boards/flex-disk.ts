import { build } from './terminal';

export const SECTORS = 10;
export const offsetOf = (track, sector) => (track * SECTORS + sector - 1) * 256;

/** Follows the links of a FLEX binary file through the floppy controller, loads it and runs it. */
const BOOT_SECTOR = `
 org $C000
 bra start|fcb 0,0,0
link fdb 0
start ldd link|std $C300|ldy #$C400
record bsr byte|cmpa #$16|beq go|cmpa #2|bne record
 bsr word|tfr d,x|bsr byte|tfr a,b
data bsr byte|sta ,x+|decb|bne data|bra record
go bsr word|tfr d,pc
word bsr byte|tfr a,b|bsr byte|exg a,b|rts
byte cmpy #$C400|bne take
 pshs b|ldd $C300|stb FDCSEC|sta FDCDAT|lda #$1B|sta FDCCMD
seek lda FDCCMD|lsra|bcs seek
 ldy #$C300|lda #$8C|sta FDCCMD
read lda DRVSEL|beq read|bpl done|lda FDCDAT|sta ,y+|bra read
done ldy #$C304|puls b
take lda ,y+|rts`;

export function blankDisk(tracks = 35) {
  const image = new Uint8Array(tracks * SECTORS * 256);
  image.set([tracks - 1, SECTORS], offsetOf(0, 3) + 0x26);
  return image;
}

/** A disk whose boot sector links to the program, which is scattered backwards over the tracks. */
export function bootDisk({ segments }, entry) {
  const file = [];
  for (const { address, bytes } of segments) {
    for (let at = 0; at < bytes.length; at += 196) {
      const data = bytes.subarray(at, at + 196);
      file.push(2, (address + at) >> 8, (address + at) & 0xff, data.length, ...data, 0);
    }
  }
  file.push(0x16, entry >> 8, entry & 0xff);

  const image = blankDisk();
  const count = Math.ceil(file.length / 252);
  const place = (index) => (index < count ? [30 - 3 * index, 1 + ((7 * index) % SECTORS)] : [0, 0]);
  for (let index = 0; index < count; index++) {
    image.set(
      [...place(index + 1), 0, index + 1, ...file.slice(252 * index, 252 * (index + 1))],
      offsetOf(...place(index)),
    );
  }
  image.set(build('ptmon69', BOOT_SECTOR).segments[0].bytes);
  image.set(place(0), 5);
  return image;
}

/** `write` fills track 0, sector 5 of drive 0 with A, and leaves the controller's status in B. */
export const WRITE_SECTOR = `
write ldb #5|stb FDCSEC|ldb #$A8|stb FDCCMD
next ldb FDCCMD|bitb #2|beq done|sta FDCDAT|bra next
done rts
`.replaceAll('|', '\n ');

/** A stand-in for FLEX: it asks the date, prompts, and has PSTRNG, GETCHR and PUTCHR. It keeps the date's text at $CC30. */
export function flexLikeDisk() {
  const source = `
 org $CD00|jmp cold|jmp warm|org $CD15|jmp getchr|jmp putchr|org $CD1E|jmp pstrng|org $CE00
cold lds #$C07F|ldx #date|bsr pstrng|ldx #$CC30
digit bsr getchr|sta ,x+|cmpa #13|bne digit
warm lds #$C07F|ldx #prompt|bsr pstrng
line bsr getchr|cmpa #13|bne line|jmp $CD03
getchr jmp [INCHE]
putchr jmp [OUTCH]
pstrng jmp [PSTRNG]
date fcc "DATE (MM,DD,YY)? "|fcb EOT
prompt fcc "+++"|fcb EOT`;
  return bootDisk(build('ptmon69', source), 0xcd00);
}

export const FLEX_UTILITY = `
        org     $C100
start   ldx     #text           ; @first
        jsr     $CD1E           ; @print
        jsr     $CD15           ; @read
        jmp     $CD03           ; @last
text    fcc     "Hello"
        fcb     4
        end     start
`;
