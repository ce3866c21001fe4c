import { type CodeCache, floorFor } from '../code-cache';
import { Accumulator, Base, type Decoded, Kind } from './decoder';
import { getD, type State } from './state';

/** Runs at least one instruction, and more until the budget is used up, a signal needs attention or PC is marked. */
export function execute(cpu: State, code: CodeCache<Decoded>, marks: Uint8Array): void {
  const { bus, budget } = cpu;
  const floor = floorFor(marks);
  let pc = cpu.pc;
  let decoded = code.at(pc);
  for (;;) {
    const { kind, end } = decoded;
    let { operand } = decoded;
    cpu.instructionAddress = pc;
    budget.remaining -= decoded.cycles;
    if (kind === Kind.Branch) {
      const isTaken = (decoded.condition >> (cpu.cc & 0x0f)) & 1;
      if (isTaken) budget.remaining -= decoded.cyclesIfTaken;
      pc = cpu.pc = isTaken ? operand : end;
    } else {
      cpu.pc = end;
      if (kind === Kind.Indexed) operand = indexedAddress(cpu, decoded);
      else if (kind === Kind.Direct) operand |= cpu.dp << 8;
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

/** Also steps the base register. */
function indexedAddress(cpu: State, decoded: Decoded): number {
  const { base, step } = decoded;
  let address = 0;
  if (base === Base.X) cpu.x = ((address = cpu.x) + step) & 0xffff;
  else if (base === Base.U) cpu.u = ((address = cpu.u) + step) & 0xffff;
  else if (base === Base.Y) cpu.y = ((address = cpu.y) + step) & 0xffff;
  else if (base === Base.S) cpu.s = ((address = cpu.s) + step) & 0xffff;
  const { accumulator } = decoded;
  const offset = accumulator === Accumulator.None ? decoded.operand : offsetIn(cpu, accumulator);
  address = (address + offset) & 0xffff;
  return decoded.isIndirect ? cpu.bus.readWord(address) : address;
}

function offsetIn(cpu: State, accumulator: Accumulator): number {
  if (accumulator === Accumulator.D) return getD(cpu);
  return ((accumulator === Accumulator.A ? cpu.a : cpu.b) << 24) >> 24;
}
