import { type CachedInstruction, CodeCache, type CoreState, TRANSLATED } from './code-cache';
import type { Bus, CpuModel } from './cpu';
import type { Dialect } from './translation/dialect';
import { Translator } from './translation/translator';

/** How one kind of processor's instructions are decoded, run and translated. */
export interface InstructionSet<S extends CoreState, T extends CachedInstruction> {
  decode(bus: Bus, address: number): T;
  /** Runs `first`, and more while links hold, signals are clear and the budget is above `floor`. Returns the last. */
  followLinks(cpu: S, first: T, floor: number): T;
  dialect: Dialect<S, T>;
}

/** No budget is above this floor. */
const ONE_INSTRUCTION = 0x3fffffff;
/** The interpreter runs about so many instructions between looks for hot code. */
const SAMPLE_INSTRUCTIONS = 29;

/** Runs a core's instructions: by its interpreter, or by a translation where there is one. */
export class Engine<S extends CoreState, T extends CachedInstruction> {
  readonly code: CodeCache<T>;
  private readonly translator: Translator<S, T> | undefined;
  private readonly sampleCycles: number;
  private stepsSinceSample = 0;

  constructor(
    model: CpuModel,
    private readonly cpu: S,
    private readonly instructions: InstructionSet<S, T>,
  ) {
    const { bus } = cpu;
    this.code = new CodeCache((address) => instructions.decode(bus, address));
    this.translator = bus.direct && new Translator(model, cpu, instructions.dialect, this.code, bus.direct);
    this.sampleCycles = SAMPLE_INSTRUCTIONS * model.typicalCycles;
  }

  /** Whether the instruction at PC is marked, and has no gate to let it pass. */
  isStopped(marks: Uint8Array): boolean {
    const { pc, listener } = this.cpu;
    return marks[pc & (marks.length - 1)] !== 0 && (marks.length === 1 || listener.gateAt?.(pc)?.() !== true);
  }

  /** Runs at least one instruction, and more until the budget is used up, a signal needs attention or it is stopped. */
  run(marks: Uint8Array): void {
    const { cpu, translator } = this;
    const { budget } = cpu;
    if (marks.length === 1 || cpu.signals !== 0) return this.interpret(marks, ONE_INSTRUCTION);
    do {
      if (translator === undefined || translator.isForbidden) {
        this.interpret(marks, 0);
      } else if (!translator.attempt(marks)) {
        const { pc } = cpu;
        const { remaining } = budget;
        this.interpret(marks, remaining - this.sampleCycles);
        translator.noteInterpreted(pc, Math.max(0, Math.min(remaining - budget.remaining, this.sampleCycles)), marks);
      }
    } while (budget.remaining > 0 && cpu.signals === 0 && !this.isStopped(marks));
  }

  /** As `Cpu.runTranslated`. */
  runTranslated(marks: Uint8Array): boolean {
    const { cpu, translator } = this;
    if (translator === undefined || translator.isForbidden || marks.length === 1 || cpu.signals !== 0) return false;
    let hasRun = false;
    while (translator.attempt(marks)) {
      hasRun = true;
      if (cpu.budget.remaining <= 0 || cpu.signals !== 0 || this.isStopped(marks)) break;
    }
    if (hasRun || ++this.stepsSinceSample < SAMPLE_INSTRUCTIONS) return hasRun;
    this.stepsSinceSample = 0;
    translator.noteInterpreted(cpu.pc, this.sampleCycles, marks);
    return false;
  }

  report(): void {
    this.translator?.report();
  }

  private interpret(marks: Uint8Array, until: number): void {
    const { cpu, code, instructions } = this;
    const floor = Math.max(0, until);
    for (let decoded = code.at(cpu.pc); ;) {
      decoded = instructions.followLinks(cpu, decoded, floor);
      if (cpu.budget.remaining <= floor || cpu.signals !== 0 || marks[cpu.pc & (marks.length - 1)] !== 0) return;
      decoded = code.link(decoded, cpu.pc);
      if (decoded.address === TRANSLATED) return;
    }
  }
}
