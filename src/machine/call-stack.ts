import type { EntryKind } from '../cpu/cpu';

/** One call, trap or interrupt that has not returned. The fields are those of `FlowListener.entered`. */
export interface Call {
  kind: EntryKind;
  site: number;
  returnAddress: number;
  target: number;
  stack: number;
  vector: number;
  /** The depth of the call stack with this call innermost. */
  depth: number;
}

export interface CallStackState {
  words: Int32Array;
  forgotten: number;
  entries: number;
}

const KINDS: readonly EntryKind[] = ['call', 'trap', 'interrupt', 'fault'];
const STACK = 0;
const SITE = 1;
const RETURN_ADDRESS = 2;
const TARGET = 3;
const VECTOR = 4;
const KIND = 5;
const WORDS = 6;
const ENTRY_MASK = 0x3fffffff;
const MOST_CALLS = 4096;
/** A stack pointer further than this above a call's is another stack, or data, and says nothing of that call. */
const NEARBY_BYTES = 256;
/** How many calls are examined when a stack pointer is not the expected one. */
const SEARCH_DEPTH = 64;

/**
 * The calls that really happened. A return is matched by its stack pointer, not its address, so inline parameters,
 * computed jumps through the stack and dropped return addresses all keep it right.
 */
export class CallStack {
  /** How many calls there have been. It wraps round, so only differences mean anything. */
  entries = 0;
  /** The latest jump that was not the plain return of the innermost call, and where that call's stack pointer was. */
  readonly lastMiss: { target: number; stack: number | undefined } = { target: -1, stack: undefined };
  private readonly words = new Int32Array(MOST_CALLS * WORDS);
  private end = 0;
  /** The outermost calls that made room for deeper ones. */
  private forgotten = 0;

  get depth(): number {
    return this.forgotten + this.end / WORDS;
  }

  enter(kind: EntryKind, site: number, returnAddress: number, target: number, stack: number, vector: number): void {
    const words = this.words;
    if (this.end > 0 && (stack | 0) >= words[this.end - WORDS + STACK]) this.dropAbandoned(site | 0, stack | 0);
    if (this.end === words.length) this.forgetOutermost();
    const at = this.end;
    words[at + STACK] = stack;
    words[at + SITE] = site;
    words[at + RETURN_ADDRESS] = returnAddress;
    words[at + TARGET] = target;
    words[at + VECTOR] = vector;
    words[at + KIND] = kind === 'call' ? 0 : KINDS.indexOf(kind);
    this.end = at + WORDS;
    this.entries = (this.entries + 1) & ENTRY_MASK;
  }

  /** Returns whether it was the plain return of the innermost call. */
  leave(target: number, stack: number): boolean {
    const top = this.end - WORDS;
    const isPlain = top >= 0 && this.words[top + STACK] === (stack | 0);
    if (isPlain) this.end = top;
    else this.leaveUnexpectedly(target | 0, stack | 0);
    return isPlain;
  }

  /** The calls that are remembered, innermost first. */
  list(most: number = MOST_CALLS): Call[] {
    const calls: Call[] = [];
    for (let at = this.end - WORDS; at >= 0 && calls.length < most; at -= WORDS) {
      const word = (field: number): number => this.words[at + field] >>> 0;
      calls.push({
        kind: KINDS[word(KIND)],
        site: word(SITE),
        returnAddress: word(RETURN_ADDRESS),
        target: word(TARGET),
        stack: word(STACK),
        vector: word(VECTOR),
        depth: this.forgotten + at / WORDS + 1,
      });
    }
    return calls;
  }

  /** The calls that were made since `entries` had this value and have not returned, innermost first. */
  since(entries: number): Call[] {
    return this.list((this.entries - entries) & ENTRY_MASK);
  }

  /** Whether a call that was listed earlier is still there. */
  holds({ depth, stack, site }: Call): boolean {
    const at = (depth - this.forgotten - 1) * WORDS;
    return at < 0
      ? this.depth >= depth
      : at < this.end && this.words[at + STACK] === (stack | 0) && this.words[at + SITE] === (site | 0);
  }

  /** The innermost call has been passed on, as by a vector. */
  redirect(target: number): void {
    if (this.end > 0) this.words[this.end - WORDS + TARGET] = target;
  }

  get innermostTarget(): number | undefined {
    return this.end > 0 ? this.words[this.end - WORDS + TARGET] >>> 0 : undefined;
  }

  /** Of a stack that is not empty. */
  get innermostSite(): number {
    return this.words[this.end - WORDS + SITE];
  }

  unwindTo(depth: number): void {
    this.forgotten = Math.min(this.forgotten, depth);
    this.end = Math.min(this.end, (depth - this.forgotten) * WORDS);
  }

  save(): CallStackState {
    return { words: this.words.slice(0, this.end), forgotten: this.forgotten, entries: this.entries };
  }

  restore({ words, forgotten, entries }: CallStackState): void {
    this.words.set(words);
    this.end = words.length;
    this.forgotten = forgotten;
    this.entries = entries;
  }

  private leaveUnexpectedly(target: number, stack: number): void {
    // A return past inner calls, or by a routine that removed its arguments.
    const found = this.search(
      (at) =>
        this.words[at + STACK] === stack || (this.words[at + RETURN_ADDRESS] === target && this.isUnwound(at, stack)),
    );
    const top = this.end - WORDS;
    this.lastMiss.target = target;
    this.lastMiss.stack = top >= 0 ? this.words[top + STACK] >>> 0 : undefined;
    // A routine that has pushed something for its caller, or moved the stack. A service also passes its code byte.
    const beyond = top >= 0 ? target - this.words[top + RETURN_ADDRESS] : -1;
    const isBack = beyond === 0 || (beyond === 1 && KINDS[this.words[top + KIND]] === 'trap');
    if (found >= 0 || isBack) this.end = found >= 0 ? found : top;
    else this.dropUnwound(stack);
  }

  private dropAbandoned(site: number, stack: number): void {
    const repeated = this.search((at) => this.words[at + STACK] === stack && this.words[at + SITE] === site);
    if (repeated >= 0) this.end = repeated;
    this.dropUnwound(stack);
  }

  private dropUnwound(stack: number): void {
    while (this.end > 0 && this.isUnwound(this.end - WORDS, stack)) this.end -= WORDS;
  }

  private isUnwound(at: number, stack: number): boolean {
    const rise = stack - this.words[at + STACK];
    return rise > 0 && rise <= NEARBY_BYTES;
  }

  private search(matches: (at: number) => boolean): number {
    const last = Math.max(0, this.end - SEARCH_DEPTH * WORDS);
    for (let at = this.end - WORDS; at >= last; at -= WORDS) if (matches(at)) return at;
    return -1;
  }

  private forgetOutermost(): void {
    this.words.copyWithin(0, this.end / 2);
    this.end /= 2;
    this.forgotten += MOST_CALLS / 2;
  }
}
