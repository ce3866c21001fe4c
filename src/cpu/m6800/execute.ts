import { type CodeCache, floorFor } from '../code-cache';
import { type Decoded, Kind } from './decoder';
import { Signal, type State } from './state';

/** Runs at least one instruction, and more until the budget is used up, a signal needs attention or PC is marked. */
export function execute(cpu: State, code: CodeCache<Decoded>, marks: Uint8Array): void {
  const { bus, budget } = cpu;
  const floor = floorFor(marks);
  cpu.signals &= ~Signal.JustUnmasked;
  let pc = cpu.pc;
  let decoded = code.at(pc);
  for (;;) {
    const { kind, end } = decoded;
    let { operand } = decoded;
    cpu.instructionAddress = pc;
    budget.remaining -= decoded.cycles;
    if (kind === Kind.Branch) {
      pc = cpu.pc = (decoded.condition >> (cpu.cc & 0x0f)) & 1 ? operand : end;
    } else {
      cpu.pc = end;
      if (kind === Kind.Indexed) operand = (cpu.x + operand) & 0xffff;
      if (decoded.load !== 0) operand = decoded.load === 1 ? bus.read(operand) : bus.readWord(operand);
      decoded.operation(cpu, operand);
      pc = cpu.pc;
    }
    if (budget.remaining <= floor || cpu.signals !== 0) return;
    const guess = pc === end ? decoded.next : decoded.other;
    if (guess.address === pc) decoded = guess;
    else if (marks[pc & (marks.length - 1)] !== 0) return;
    else decoded = code.link(decoded, pc);
  }
}
