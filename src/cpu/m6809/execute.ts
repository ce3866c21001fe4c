import { type CodeCache, floorFor } from '../code-cache';
import { Accumulator, Base, type Decoded, Kind } from './decoder';
import { getD, type State } from './state';

/** Runs at least one instruction, and more until the budget is used up, a signal needs attention or PC is marked. */
export function execute(cpu: State, code: CodeCache<Decoded>, marks: Uint8Array): void {
  const floor = floorFor(marks);
  for (let decoded = code.at(cpu.pc); ; decoded = code.link(decoded, cpu.pc)) {
    decoded = followLinks(cpu, decoded, floor);
    if (cpu.budget.remaining <= floor || cpu.signals !== 0 || marks[cpu.pc & (marks.length - 1)] !== 0) return;
  }
}

/** Returns the last instruction that ran. It keeps few variables, because each has to be saved across a call. */
function followLinks(cpu: State, first: Decoded, floor: number): Decoded {
  for (let decoded = first; ;) {
    let next: Decoded;
    cpu.instructionAddress = decoded.start;
    cpu.budget.remaining = (cpu.budget.remaining - decoded.cycles) | 0;
    if (decoded.kind !== Kind.Branch) {
      let { operand } = decoded;
      cpu.pc = decoded.end;
      if (decoded.kind === Kind.Indexed) operand = indexedAddress(cpu, decoded);
      else if (decoded.kind === Kind.Direct) operand |= cpu.dp << 8;
      if (decoded.load !== 0) operand = decoded.load === 1 ? cpu.bus.read(operand) : cpu.bus.readWord(operand);
      decoded.operation(cpu, operand);
      next = cpu.pc === decoded.end ? decoded.next : decoded.other;
    } else if ((decoded.condition >> (cpu.cc & 0x0f)) & 1) {
      cpu.budget.remaining -= decoded.cyclesIfTaken;
      cpu.pc = decoded.operand;
      next = decoded.other;
    } else {
      cpu.pc = decoded.end;
      next = decoded.next;
    }
    if (next.address !== cpu.pc || cpu.budget.remaining <= floor || cpu.signals !== 0) return decoded;
    decoded = next;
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
