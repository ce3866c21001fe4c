import { closeClients, debug, debugToStop, type DebugOptions } from '../support/client';
import { FarEnd, type FarEndOptions } from '../support/far-end';

const opened: FarEnd[] = [];

export async function closeAll() {
  await closeClients();
  for (const each of opened.splice(0)) each.close();
}

export async function farEnd(board: string, options?: FarEndOptions) {
  const far = await new FarEnd(board, options).listen();
  opened.push(far);
  return far;
}

const on6809 = (print: string, read: string) => `        org $2000
start   lda #5          ; @start
        ldb #0
loop    bsr twice       ; @call
        inc count       ; @after
        deca
        bne loop        ; @branch
        lda #'!
        ${print.replace('\n', ' ; @print\n')}
        ${read}
        sta key         ; @key
        rts             ; @end
twice   bsr once        ; @twice
        bsr once        ; @second
        rts
once    incb            ; @once
        rts
count   fcb 0
key     fcb 0
        end start
`;
const throughTable = on6809('jsr [$F80A]\n', 'jsr [$F804]');

/** The same program for each monitor: it counts in `total` and in memory, prints "!", and reads a key. */
export const SUBJECTS = {
  assist09: {
    source: on6809('swi\n        fcb 1', 'swi\n        fcb 0'),
    rounds: 'A',
    total: 'B',
    rom: 0xf800,
    chip: 0xe008,
  },
  ptmon69: { source: throughTable, rounds: 'A', total: 'B', rom: 0xf900, chip: 0xe004 },
  gmxbug09: { source: throughTable, rounds: 'A', total: 'B', rom: 0xf900, chip: 0xe004 },
  tutor: {
    source: `        org $2000
start   moveq #5,d2     ; @start
        moveq #0,d3
loop    bsr twice       ; @call
        addq.b #1,count ; @after
        subq.l #1,d2
        bne loop        ; @branch
        moveq #'!',d0
        move.b #248,d7
        trap #14        ; @print
        move.b #247,d7
        trap #14
        move.b d0,key   ; @key
        rts             ; @end
twice   bsr once        ; @twice
        bsr once        ; @second
        rts
once    addq.l #1,d3    ; @once
        rts
count   dc.b 0
key     dc.b 0
        end start
`,
    rounds: 'D2',
    total: 'D3',
    rom: 0x8100,
    chip: 0x10041,
  },
};

export type Name = keyof typeof SUBJECTS;

/** Launches on a board behind a socket, and waits for the first stop. */
export async function stoppedOn(
  board: Name,
  options: DebugOptions = {},
  source = SUBJECTS[board].source,
  far?: FarEnd,
) {
  far ??= await farEnd(board);
  return Object.assign(await debugToStop(source, { board, ...far.launch, ...options }), { far });
}

/** The message with which a launch ends. */
export async function failureOf(options: DebugOptions, source = SUBJECTS.assist09.source) {
  const client = await debug(source, { board: 'assist09', ...options });
  const { exitCode } = await client.event('exited');
  return `${exitCode} ${client.log}`;
}
