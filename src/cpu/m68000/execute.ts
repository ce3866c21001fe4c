import { add, compare, nz } from './arithmetic';
import { type Decoded, Shortcut, Source } from './decoded';
import type { State } from './state';

/**
 * Returns the last instruction that ran. Bus and address errors are thrown. Nothing can see the state during a shortcut,
 * so it is brought up to date late.
 */
export function followLinks(cpu: State, first: Decoded, floor: number): Decoded {
  let remaining = cpu.budget.remaining | 0;
  for (let decoded = first; ;) {
    const { shortcut } = decoded;
    let pc: number;
    let next: Decoded;
    remaining = (remaining - decoded.cycles) | 0;

    if (shortcut === Shortcut.None) {
      publish(cpu, decoded, decoded.end, remaining);
      decoded.run(cpu, decoded.sourceValue, decoded.destinationValue, decoded);
      if (cpu.signals !== 0) return decoded;
      remaining = cpu.budget.remaining | 0;
      pc = cpu.pc;
      next = pc === decoded.end ? decoded.next : decoded.other;
    } else if (shortcut === Shortcut.Branch) {
      if ((decoded.condition >> cpu.nzvc) & 1) {
        pc = decoded.sourceValue;
        next = decoded.other;
      } else {
        remaining = (remaining - decoded.cyclesIfNotTaken) | 0;
        pc = decoded.end;
        next = decoded.next;
      }
    } else if (shortcut === Shortcut.Loop) {
      const counter = cpu.registers[decoded.sourceValue];
      if (counter & 0xffff) {
        cpu.registers[decoded.sourceValue] = counter - 1;
        pc = decoded.destinationValue;
        next = decoded.other;
      } else {
        cpu.registers[decoded.sourceValue] = counter | 0xffff;
        remaining = (remaining - 4) | 0;
        pc = decoded.end;
        next = decoded.next;
      }
    } else {
      const { registers } = cpu;
      const { shift, destinationValue: place } = decoded;
      let result = decoded.source === Source.Register ? registers[decoded.sourceValue] : decoded.sourceValue;
      const value = registers[place];
      if (shortcut === Shortcut.Compare) {
        compare(cpu, result, value, 0, shift);
      } else {
        if (shortcut === Shortcut.Add) result = add(cpu, result, value, 0, shift);
        else cpu.nzvc = nz(result << shift);
        registers[place] = value ^ ((value ^ result) & decoded.resultMask);
      }
      pc = decoded.end;
      next = decoded.next;
    }

    if (remaining <= floor || next.address !== pc) {
      publish(cpu, decoded, pc, remaining);
      return decoded;
    }
    decoded = next;
  }
}

function publish(cpu: State, decoded: Decoded, pc: number, remaining: number): void {
  cpu.instructionAddress = decoded.start;
  cpu.opcode = decoded.opcode;
  cpu.pc = pc;
  cpu.budget.remaining = remaining;
}
