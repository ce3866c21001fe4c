import type { Pass } from '../pass';

export interface Directive {
  /** Reads the operand and acts. May return what to do once the line is finished, such as reading further lines. */
  run(pass: Pass): void | (() => void);
  /** Whether it deals with the label itself. Otherwise the label gets the address before it runs. */
  ownsLabel?: boolean;
  /** Its part in conditional assembly, which is followed even through lines that are skipped. */
  conditional?: 'if' | 'else' | 'end';
}

/** Each key is one or more names with blanks between. */
export type Directives = Readonly<Record<string, Directive | Directive['run']>>;

/** A later group overrides an earlier one. Every name may also be written with a leading dot. */
export function directiveTable(...groups: Directives[]): Map<string, Directive> {
  const table = new Map<string, Directive>();
  for (const [names, entry] of groups.flatMap((group) => Object.entries(group))) {
    const directive = typeof entry === 'function' ? { run: entry } : entry;
    for (const name of names.split(' ')) table.set(name, directive).set(`.${name}`, directive);
  }
  return table;
}

/** Reads a count of bytes, items or repeats. One that is unknown or out of range counts as 0. */
export function readCount(pass: Pass, highest: number): number {
  const count = pass.value();
  return pass.checkRange(count, 0, highest, 'The count') ? count.value : 0;
}
