import { type Decoded, Kind } from './decoder';
import type { State } from './state';

/** Returns the last instruction that ran. It keeps few variables, because each has to be saved across a call. */
export function followLinks(cpu: State, first: Decoded, floor: number): Decoded {
  for (let decoded = first; ;) {
    let next: Decoded;
    cpu.instructionAddress = decoded.start;
    cpu.budget.remaining = (cpu.budget.remaining - decoded.cycles) | 0;
    if (decoded.kind !== Kind.Branch) {
      cpu.pc = decoded.end;
      const operand = decoded.kind === Kind.Indexed ? (cpu.x + decoded.operand) & 0xffff : decoded.operand;
      const { load } = decoded;
      const value = load === 0 ? operand : load === 1 ? cpu.bus.read(operand) : cpu.bus.readWord(operand);
      const result = decoded.operation(cpu, value) as number;
      if (decoded.store === 1) cpu.bus.write(operand, result);
      else if (decoded.store === 2) cpu.bus.writeWord(operand, result);
      next = cpu.pc === decoded.end ? decoded.next : decoded.other;
    } else if ((decoded.condition >> (cpu.cc & 0x0f)) & 1) {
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
