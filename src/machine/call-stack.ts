import type { EntryKind } from '../cpu/cpu';

/** One call, trap or interrupt that has not returned. The fields are those of `FlowListener.entered`. */
export interface Call {
  kind: EntryKind;
  site: number;
  returnAddress: number;
  target: number;
  stack: number;
  vector: number;
}

export interface CallStackState {
  words: Int32Array;
  forgotten: number;
}

const KINDS: readonly EntryKind[] = ['call', 'trap', 'interrupt', 'fault'];
const STACK = 0;
const SITE = 1;
const RETURN_ADDRESS = 2;
const TARGET = 3;
const VECTOR = 4;
const KIND = 5;
const WORDS = 6;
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
      });
    }
    return calls;
  }

  /** The innermost call has been passed on, as by a vector. */
  redirect(target: number): void {
    if (this.end > 0) this.words[this.end - WORDS + TARGET] = target;
  }

  get innermostTarget(): number | undefined {
    return this.end > 0 ? this.words[this.end - WORDS + TARGET] >>> 0 : undefined;
  }

  unwindTo(depth: number): void {
    this.forgotten = Math.min(this.forgotten, depth);
    this.end = Math.min(this.end, (depth - this.forgotten) * WORDS);
  }

  save(): CallStackState {
    return { words: this.words.slice(0, this.end), forgotten: this.forgotten };
  }

  restore({ words, forgotten }: CallStackState): void {
    this.words.set(words);
    this.end = words.length;
    this.forgotten = forgotten;
  }

  private leaveUnexpectedly(target: number, stack: number): void {
    // A return past inner calls, or by a routine that removed its arguments.
    const found = this.search(
      (at) =>
        this.words[at + STACK] === stack || (this.words[at + RETURN_ADDRESS] === target && this.isUnwound(at, stack)),
    );
    const top = this.end - WORDS;
    // A service with a code byte, which has pushed something for its caller.
    const isPastCode =
      top >= 0 && KINDS[this.words[top + KIND]] === 'trap' && this.words[top + RETURN_ADDRESS] + 1 === target;
    if (found >= 0 || isPastCode) this.end = found >= 0 ? found : top;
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
