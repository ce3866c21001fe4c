// Random programs for each processor, with calls, stack tricks, waits and services.
import fc from 'fast-check';

/**
 * Statements are separated by "|". A label ends with a colon, and "#N" in a name makes it unique. A last word in braces
 * says what the statement does to the depth of calls, which is how the model knows where a step must end:
 * {call}, {return}, {abandon} (back to the main routine), {wait}, {service}, and {odd} where only Step In has one meaning.
 */
interface Forms {
  start: string;
  simple: string[];
  store: string;
  call: string;
  return: string;
  push: [string, string];
  loop: [string, string];
  inline: string;
  whereAmI: string;
  fail: string;
  coroutine: string;
  library: string;
  end: string;
  /** Registers to compare, and one for conditions. */
  registers: string[];
}

export const FORMS: Record<string, Forms> = {
  6809: {
    start: 'lds #$5000 | ldx #co | stx $47FE | ldx #$47FE | stx other',
    simple: ['adda #7', 'incb', 'leay 3,y', 'eorb #$5A', 'exg a,b'],
    store: 'inc count',
    call: 'jsr',
    return: 'rts {return}',
    push: ['pshs a,y', 'puls a,y'],
    loop: ['ldu #2 | again#N: leau -1,u', 'cmpu #0 | lbgt again#N'],
    inline: 'jsr take {call} | fcb 5',
    whereAmI: 'bsr here#N {odd} | here#N: puls x {odd}',
    fail: 'jsr outer {call} | nop | back#N: lds #$5000 {abandon}',
    coroutine: 'jsr yield {call}',
    library:
      'take: puls x | adda ,x+ | jmp ,x {return} | outer: pshs b | jsr inner {call} | rts | inner: jmp [escape] | ' +
      'yield: ldx other {odd} | sts other {odd} | tfr x,s {odd} | rts {switch} | co: incb {odd} | jsr yield {odd} | bra co {odd} | ' +
      'count: fcb 0 | spare: fcb 0 | other: fdb 0 | escape: fdb 0',
    end: 'swi',
    registers: ['b', 'a', 'x', 'y', 'u', 's'],
  },
  6800: {
    start: 'lds #$5000 | ldx #co | stx $47FE | ldx #$47FD | stx other',
    simple: ['adda #7', 'incb', 'aba', 'eorb #$5A', 'rola'],
    store: 'inc count',
    call: 'jsr',
    return: 'rts {return}',
    push: ['psha', 'pula'],
    loop: ['ldaa #2 | staa rounds | again#N: dec rounds', 'tst rounds | ble done#N | jmp again#N | done#N: nop'],
    inline: 'jsr take {call} | fcb 5',
    whereAmI: 'bsr here#N {odd} | here#N: pula {odd} | pulb {odd}',
    fail: 'jsr outer {call} | nop | back#N: lds #$5000 {abandon}',
    coroutine: 'jsr yield {call}',
    library:
      'take: tsx | ldx 0,x | ins | ins | adda 0,x | jmp 1,x {return} | outer: pshb | jsr inner {call} | rts | inner: ldx escape | jmp 0,x | ' +
      'yield: ldx other {odd} | sts other {odd} | inx {odd} | txs {odd} | rts {switch} | co: incb {odd} | jsr yield {odd} | bra co {odd} | ' +
      'count: fcb 0 | spare: fcb 0 | rounds: fcb 0 | other: fdb 0 | escape: fdb 0',
    end: 'swi',
    registers: ['b', 'a', 'x', 'sp'],
  },
  68000: {
    start: 'lea $5000,sp | move.l #co,$47FC | move.l #$47FC,other',
    simple: ['addq.l #7,d0', 'addq.b #1,d1', 'swap d0', 'eor.w d0,d1', 'exg d0,d1'],
    store: 'addq.b #1,count',
    call: 'jsr',
    return: 'rts {return}',
    push: ['movem.l d0/a1,-(sp)', 'movem.l (sp)+,d0/a1'],
    loop: ['moveq #2,d3 | again#N: subq.l #1,d3', 'tst.l d3 | bgt again#N'],
    inline: 'jsr take {call} | dc.w 5',
    whereAmI: 'bsr.w here#N {odd} | here#N: move.l (sp)+,a0 {odd}',
    fail: 'jsr outer {call} | nop | back#N: lea $5000,sp {abandon}',
    coroutine: 'jsr yield {call}',
    library:
      'take: move.l (sp)+,a0 | add.w (a0)+,d0 | jmp (a0) {return} | outer: move.w d1,-(sp) | jsr inner {call} | rts | inner: move.l escape,a0 | jmp (a0) | ' +
      'yield: move.l other,a0 {odd} | move.l sp,other {odd} | move.l a0,sp {odd} | rts {switch} | co: addq.b #1,d1 {odd} | jsr yield {odd} | bra co {odd} | ' +
      'other: dc.l 0 | escape: dc.l 0 | count: dc.b 0 | spare: dc.b 0',
    end: 'stop #$2700',
    registers: ['d1', 'd0', 'd3', 'a0', 'a7'],
  },
};

/** What a board adds. Its handler changes nothing that is compared, so it may run at any time. */
export interface Fittings {
  cpu: string;
  setUp?: string;
  wait?: string;
  service?: string;
  handler?: string;
}

const SUBROUTINES = 3;

/** The statements of a random program. */
export function programs({ cpu, setUp, wait, service, handler }: Fittings) {
  const forms = FORMS[cpu];
  const aim = { 6809: 'ldx #back#N | stx escape', 6800: 'ldx #back#N | stx escape', 68000: 'move.l #back#N,escape' }[
    cpu
  ];
  const blocks = (routine: number) => {
    const callees = Array.from(
      { length: SUBROUTINES - routine },
      (_, index) => `${forms.call} sub${routine + index + 1} {call}`,
    );
    const tricks = [forms.store, forms.inline, forms.whereAmI, wait, service].filter((each) => each !== undefined);
    const one = fc.constantFrom(...forms.simple, ...callees, ...callees, ...tricks);
    const wrapped = ([before, after]: string[]) =>
      fc.array(one, { maxLength: 2 }).map((inner) => [before, ...inner, after].join(' | '));
    const inMain = [fc.constant(`${aim} | ${forms.fail}`), fc.constant(forms.coroutine), wrapped(forms.loop)];
    const block = fc.oneof({ arbitrary: one, weight: 5 }, wrapped(forms.push), ...(routine === 0 ? inMain : []));
    return fc.array(block, { minLength: routine === 0 ? 4 : 1, maxLength: routine === 0 ? 10 : 3 });
  };
  return fc
    .tuple(...Array.from({ length: SUBROUTINES + 1 }, (_, routine) => blocks(routine)))
    .map(([main, ...subroutines]) => {
      const all = [
        `org $2000 | start: nop | ${forms.start}`,
        ...(setUp ? [setUp] : []),
        ...main,
        forms.end,
        ...subroutines.flatMap((body, index) => [`sub${index + 1}: nop`, ...body, forms.return]),
        forms.library,
        ...(handler ? [`org $3800 | ${handler}`] : []),
      ];
      let unique = 0;
      // A trick may be repeated inside one block, so each of its labels is numbered as it is met.
      const numbered = all.map((block, index) =>
        block
          .replace(
            /bsr(\.w)? here#N (\S+ \| here)#N/g,
            (_, size = '', between) => `bsr${size} here${++unique} ${between}${unique}`,
          )
          .replaceAll('#N', `_${index}`),
      );
      return numbered.flatMap((block) => block.split(' | '));
    });
}

export function sourceOf(statements: string[]) {
  const line = (text: string) => (/^\w+:/.test(text) ? text : ` ${text}`).replace(/\{(\w+)\}$/, '; $1');
  return `${statements.map(line).join('\n')}\n`;
}
