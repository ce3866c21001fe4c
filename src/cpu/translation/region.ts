import type { CachedInstruction, CoreState } from '../code-cache';
import type { Disassembly, DirectMemory, Gate, Meter } from '../cpu';
import type { Dialect, Piece } from './dialect';
import { GIVE_UP, Script } from './script';

export interface Member<T> extends Pick<Disassembly, 'flow' | 'target'> {
  instruction: T;
  bytes: readonly number[];
  gate: Gate | undefined;
}

/** Where a region can stop, and the cycles that it has by then charged for instructions which have not run. */
interface Exit {
  address: number;
  refund: number;
}

/** A run of the instruction at `address` that took `cycles`. */
interface Tick {
  address: number;
  cycles: number;
}

type Code = (entry: number, cycles: number, reserve: number, expiries: number) => number;

/** For an exit or a last instruction: the state already says which it is. */
const PUBLISHED = -1;
/** More than a branch adds to the table's cycles, and more than any budget. */
const OPEN = 4;
const CLOSED = 0x3fffffff;
/** A new region returns often, or the engine would compile it twice: once more to replace the loop that is running. */
const FIRST_RUNS = 1500;
const CYCLES_IN_A_FIRST_RUN = 2000;

/**
 * Instructions that lead to each other, as one function. It is a `switch` over its blocks, each of which is charged
 * for as it begins. A block begins only if it will leave some of the budget, so the interpreter ends each burst.
 */
export class Region<S extends CoreState, T extends CachedInstruction> {
  /** The number of each block, by its address. */
  readonly entries = new Map<number, number>();
  private readonly script: Script;
  private readonly pieces: Piece[];
  private readonly exits: Exit[];
  private readonly ticks: Tick[] = [];
  private readonly counts: Int32Array;
  /** For each block, its members, and the cycles that must be left over after it if it is to begin. */
  private readonly blocks: Member<T>[][] = [];
  private readonly margins: Int32Array;
  /** The member that ran last. */
  private readonly last = Int32Array.of(PUBLISHED);
  private readonly code: Code | undefined;
  private runs = 0;

  /** @param members in the order of their addresses */
  constructor(
    private readonly cpu: S,
    private readonly dialect: Dialect<S, T>,
    private readonly memory: DirectMemory,
    private readonly meter: Meter | undefined,
    readonly members: readonly Member<T>[],
    head: number,
  ) {
    this.script = new Script(memory);
    this.pieces = members.map(({ instruction }) => dialect.pieceOf(instruction, this.script, cpu));
    this.exits = members.map(({ instruction }) => ({ address: instruction.start, refund: 0 }));
    this.counts = new Int32Array(meter ? 2 * members.length : 0);
    this.findBlocks(head);
    this.margins = new Int32Array(this.blocks.length).fill(OPEN);
    this.code = this.script.compile<Code>(this.functionText());
  }

  get isCompiled(): boolean {
    return this.code !== undefined;
  }

  isOpen(entry: number): boolean {
    return this.margins[entry] === OPEN;
  }

  /** Opens a block if all its members may run, and else closes it, which leaves it to the interpreter. */
  review(entry: number, mayRun: (member: Member<T>) => boolean): void {
    this.margins[entry] = this.blocks[entry].every(mayRun) ? OPEN : CLOSED;
  }

  /** Runs from the start of a block. Returns whether any instruction ran. */
  run(entry: number): boolean {
    const { cpu } = this;
    const { budget } = cpu;
    const { remaining } = budget;
    const isNew = this.runs < FIRST_RUNS;
    if (isNew) this.runs++;
    const cycles = isNew ? Math.min(remaining, CYCLES_IN_A_FIRST_RUN) : remaining;
    const exit = this.code!(entry, cycles, remaining - cycles, this.memory.code.expiries);
    if (exit === PUBLISHED) return true;
    cpu.pc = this.exits[exit].address;
    budget.remaining += this.exits[exit].refund;
    const last = this.last[0];
    if (last !== PUBLISHED) this.dialect.begin(cpu, this.members[last].instruction);
    return last !== PUBLISHED || budget.remaining !== remaining;
  }

  /** Tells the meter of the instructions that have been counted since the last time. */
  report(): void {
    const { counts, ticks } = this;
    for (let index = 0; index < ticks.length; index++) {
      if (counts[index] !== 0)
        this.meter!.add(ticks[index].address, counts[index], counts[index] * ticks[index].cycles);
      counts[index] = 0;
    }
  }

  private findBlocks(head: number): void {
    const { members, pieces, exits } = this;
    const targets = new Set([head, ...members.map(({ target }) => target)]);
    for (const piece of pieces) if (piece.kind === 'branch') targets.add(piece.target);
    members.forEach(({ instruction: { start }, gate }, index) => {
      const follows = index > 0 && pieces[index - 1].kind === 'plain' && members[index - 1].instruction.end === start;
      if (!follows || gate || targets.has(start)) this.entries.set(start, this.blocks.push([]) - 1);
      this.blocks.at(-1)!.push(members[index]);
    });
    for (let index = members.length - 1; index >= 0; index--)
      exits[index].refund = members[index].instruction.cycles + (this.endsBlock(index) ? 0 : exits[index + 1].refund);
  }

  private endsBlock(index: number): boolean {
    return index === this.members.length - 1 || this.entries.has(this.members[index + 1].instruction.start);
  }

  /** A way out does nothing but set `at`. The engine would throw its work away on first meeting any more than that. */
  private functionText(): string {
    const { script, cpu, members } = this;
    return `function at${(members[0].instruction.start >>> 0).toString(16)}x${members.length}(to, left, reserve, expiries) {
      const cpu = ${script.bind(cpu)}, budget = ${script.bind(cpu.budget)};
      let at = 0, last = ${PUBLISHED}, ${['a', 'b', 'o', 'p', 'q', 's', 'd', 'r', ...this.dialect.variables].join(' = 0, ')} = 0;
      ${this.loadText()}
      to |= 0; left |= 0;
      run: for (;;) switch (to) {
        ${members.map((_, index) => this.startText(index) + this.memberText(index)).join('\n')}
      }
      ${this.saveText()}
      budget.remaining = left + reserve | 0;
      ${script.bind(this.last)}[0] = last;
      return at;
    }`;
  }

  private loadText(): string {
    return this.dialect.variables.map((name) => `${name} = cpu.${name} | 0;`).join('');
  }

  private saveText(): string {
    return this.dialect.variables.map((name) => `cpu.${name} = ${name};`).join('');
  }

  private startText(index: number): string {
    const { instruction, gate } = this.members[index];
    const entry = this.entries.get(instruction.start);
    if (entry === undefined) return `at = ${index};`;
    return `case ${entry}: at = ${index};
      left = left - ${this.exits[index].refund} | 0;
      if (left <= ${this.script.bind(this.margins)}[${entry}]) ${GIVE_UP}
      ${gate ? `${this.saveText()} if (!${this.script.bind(gate)}()) ${GIVE_UP}` : ''}`;
  }

  private memberText(index: number): string {
    const piece = this.pieces[index];
    const { end } = this.members[index].instruction;
    if (piece.kind === 'general') return (piece.prepare ?? '') + this.generalText(index, piece.text);
    const goOn = this.members[index + 1]?.instruction.start === end ? '' : this.jumpText(end);
    if (piece.kind === 'plain') return `${piece.text} ${this.countText(index, 0)} last = ${index}; ${goOn}`;
    const { condition, cyclesIfTaken: taken, cyclesIfNotTaken: notTaken } = piece;
    const tick = (extra: number): number => this.tickOf(index, extra);
    return `r = (${condition}); last = ${index};
      ${taken || notTaken ? `left = left - (r ? ${taken} : ${notTaken}) | 0;` : ''}
      ${this.meter && taken !== notTaken ? `s = r ? ${tick(taken)} : ${tick(notTaken)}; ${this.addOneText('s')}` : this.countText(index, taken)}
      if (r) { ${this.jumpText(piece.target)} }
      ${goOn}`;
  }

  private countText(index: number, extraCycles: number): string {
    return this.meter ? this.addOneText(this.tickOf(index, extraCycles)) : '';
  }

  private tickOf(index: number, extraCycles: number): number {
    const { start, cycles } = this.members[index].instruction;
    return this.ticks.push({ address: start, cycles: cycles + extraCycles }) - 1;
  }

  private addOneText(tick: number | string): string {
    const count = `${this.script.bind(this.counts)}[${tick}]`;
    return `${count} = ${count} + 1 | 0;`;
  }

  private generalText(index: number, text: string): string {
    const { script, members } = this;
    const { instruction, flow, target } = members[index];
    const returnAddresses = members.flatMap((each) => (each.flow === 'call' ? each.instruction.end : []));
    const likely = flow === 'return' ? returnAddresses : [target, ...(flow === 'call' ? [] : [instruction.end])];
    const jumps = likely.map((to) => (this.entries.has(to!) ? `if (a === ${to}) { ${this.jumpText(to!)} }` : ''));
    const meter = this.meter && script.bind(this.meter);
    return `${this.saveText()}
      ${script.bind(this.dialect.begin)}(cpu, ${script.bind(instruction)});
      cpu.pc = ${instruction.end};
      budget.remaining = left + reserve | 0;
      ${meter ? `${meter}.begin(${instruction.start}, ${instruction.cycles});` : ''}
      ${text}
      ${meter ? `${meter}.end();` : ''}
      ${this.loadText()}
      left = budget.remaining - reserve | 0;
      a = cpu.pc;
      at = last = ${PUBLISHED};
      if (cpu.signals !== 0 || ${script.bind(this.memory.code)}.expiries !== expiries) break run;
      ${jumps.join('')}
      break run;`;
  }

  private jumpText(address: number): string {
    const entry = this.entries.get(address);
    if (entry !== undefined) return `to = ${entry}; continue;`;
    return `at = ${this.exits.push({ address, refund: 0 }) - 1}; break run;`;
  }
}
