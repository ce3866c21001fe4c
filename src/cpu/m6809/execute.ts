import { Accumulator, Base, type Decoded, Kind } from './decoder';
import { getD, type State } from './state';

/** Returns the last instruction that ran. It keeps few variables, because each has to be saved across a call. */
export function followLinks(cpu: State, first: Decoded, floor: number): Decoded {
  for (let decoded = first; ;) {
    let next: Decoded;
    cpu.instructionAddress = decoded.start;
    cpu.budget.remaining = (cpu.budget.remaining - decoded.cycles) | 0;
    if (decoded.kind !== Kind.Branch) {
      cpu.pc = decoded.end;
      const operand = operandOf(cpu, decoded);
      const { load } = decoded;
      const value = load === 0 ? operand : load === 1 ? cpu.bus.read(operand) : cpu.bus.readWord(operand);
      const result = decoded.operation(cpu, value) as number;
      if (decoded.store === 1) cpu.bus.write(operand, result);
      else if (decoded.store === 2) cpu.bus.writeWord(operand, result);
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

export function operandOf(cpu: State, decoded: Decoded): number {
  if (decoded.kind === Kind.Indexed) return indexedAddress(cpu, decoded);
  return decoded.kind === Kind.Direct ? decoded.operand | (cpu.dp << 8) : decoded.operand;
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
