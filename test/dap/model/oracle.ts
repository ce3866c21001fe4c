// What a program does, from a plain run through the library, and so where each request must stop.
import { assemble } from '../../../src/assembler/assemble';
import { createMachine, type MachineOptions } from '../../../src/index';
import { FORMS } from './programs';

/** The program just before one of its own instructions, outside its interrupt handler. */
export interface Moment {
  line: number;
  tag?: string;
  depth: number;
  registers: number[];
  count: number;
}

const HANDLER = 0x3800;

export function traceOf(source: string, cpu: string, options: MachineOptions, initial: Record<string, number>) {
  const program = assemble(source, { cpu: cpu as never });
  const lines = new Map(
    program.placements.filter(({ address }) => address < HANDLER).map(({ address, line }) => [address, line]),
  );
  const texts = source.split('\n');
  const machine = createMachine(options);
  if (!options.board.startsWith('bare')) machine.run({ maxCycles: 3e6 });
  machine.load(program);
  for (const [name, value] of Object.entries(initial)) machine.setRegister(name, value);
  const count = program.symbols.find(({ name }) => name === 'count')!.value;

  const moments: Moment[] = [];
  let [depth, isInCoroutine] = [0, false];
  for (let steps = 0; steps < 1e6; steps++) {
    const line = lines.get(machine.getRegister('pc'));
    const last = moments.at(-1);
    // An interrupt or a wait may come between reaching an instruction and running it.
    if (line !== undefined && line === last?.line) moments.pop();
    else if (line !== undefined) {
      if (last?.tag === 'switch') isInCoroutine = !isInCoroutine;
      const isReturn = last?.tag === 'return' || (last?.tag === 'switch' && !isInCoroutine);
      depth = last?.tag === 'abandon' ? 0 : depth + (last?.tag === 'call' ? 1 : isReturn ? -1 : 0);
    }
    if (line !== undefined) {
      const registers = FORMS[cpu].registers.map((name) => machine.getRegister(name));
      moments.push({ line, tag: /; (\w+)$/.exec(texts[line - 1])?.[1], depth, registers, count: machine.peek(count) });
      if (texts[line - 1].trim() === FORMS[cpu].end && !/fcb/.test(texts[line])) return moments;
      if (moments.at(-1)!.tag === 'wait') runWait(machine, (address) => lines.has(address));
      else machine.step();
    } else machine.step();
  }
  throw new Error('The program never ended.');
}

/** A waiting processor's PC is at the next instruction already, with its registers on the stack. */
function runWait(machine: ReturnType<typeof createMachine>, isOwn: (address: number) => boolean) {
  do machine.step();
  while (isOwn(machine.getRegister('pc')));
}

/** The debugger as it should be. */
export class Model {
  index = 0;
  hasEnded = false;
  /** By line: whether it stops only when the first register is even. */
  breakpoints = new Map<number, boolean>();
  watchesCount = false;
  private isAtAccess = false;
  private trail: number[] = [];

  constructor(readonly moments: Moment[]) {}

  get now() {
    return this.moments[this.index];
  }

  forward(request: 'continue' | 'next' | 'stepIn' | 'stepOut' | 'trace') {
    const { depth } = this.now;
    const isDone = {
      continue: () => false,
      next: (each) => each.depth <= depth,
      stepOut: (each) => each.depth < depth,
    }[request];
    this.trail = request === 'continue' || request === 'trace' ? [] : [...this.trail, this.index];
    const found = this.moments.findIndex(
      (each, at) => at > this.index && (this.stopsAt(at) || (isDone?.(each) ?? true)),
    );
    this.moveTo(found < 0 ? this.moments.length - 1 : found, found >= 0 && this.isAccess(found));
    this.hasEnded = found < 0;
  }

  stepBack() {
    this.moveTo(this.trail.pop() ?? Math.max(0, this.index - 1), false);
  }

  reverseContinue() {
    const isOwnAccess = (at: number) => at === this.index && !this.isAtAccess && this.isAccess(at);
    const found = this.moments.findLastIndex((_, at) => isOwnAccess(at) || (at < this.index && this.stopsAt(at)));
    this.trail = [];
    this.moveTo(Math.max(0, found), found >= 0 && this.isAccess(found));
  }

  private moveTo(index: number, isAtAccess: boolean) {
    Object.assign(this, { index, isAtAccess, hasEnded: false });
  }

  private isAccess(at: number) {
    return this.watchesCount && at > 0 && this.moments[at].count !== this.moments[at - 1].count;
  }

  private stopsAt(at: number) {
    const { line, registers } = this.moments[at];
    return this.isAccess(at) || (this.breakpoints.has(line) && !(this.breakpoints.get(line) && registers[0] % 2));
  }
}
