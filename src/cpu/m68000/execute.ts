import { type CodeCache, floorFor } from '../code-cache';
import { add, compare, nz } from './arithmetic';
import { type Decoded, Destination, Shortcut, Source } from './decoded';
import { refuseInstruction, Vector } from './exceptions';
import { checkTarget, effectiveAddress, read, write } from './memory';
import { type State, System } from './state';

/**
 * Runs at least one instruction, and more until the budget is used up, a signal needs attention or PC is marked. Bus
 * and address errors are thrown.
 */
export function execute(cpu: State, code: CodeCache<Decoded>, marks: Uint8Array): void {
  const { registers, budget } = cpu;
  const floor = floorFor(marks);
  let pc = cpu.pc;
  let decoded = code.at(pc);
  for (;;) {
    const { source: kind, end } = decoded;
    let source = decoded.sourceValue;
    cpu.instructionAddress = pc;
    cpu.opcode = decoded.opcode;
    cpu.pc = end;
    budget.remaining -= decoded.cycles;

    if (kind < Source.Branch) {
      if (kind === Source.Register) {
        source = registers[source];
      } else if (kind !== Source.Constant) {
        source = effectiveAddress(cpu, decoded.sourcePlace);
        if (kind === Source.Memory) source = read(cpu, source, decoded.bytes);
      }

      const { destination, shift } = decoded;
      let place = decoded.destinationValue;
      let value = 0;
      if (destination === Destination.Register) {
        value = registers[place];
      } else if (destination !== Destination.None) {
        place = effectiveAddress(cpu, decoded.destinationPlace);
        if (destination !== Destination.Write) value = read(cpu, place, decoded.bytes);
      }

      let result = source;
      const { shortcut } = decoded;
      if (shortcut === Shortcut.Move) cpu.nzvc = nz(source << shift);
      else if (shortcut === Shortcut.Add) result = add(cpu, source, value, 0, shift);
      else if (shortcut === Shortcut.Compare) compare(cpu, source, value, 0, shift);
      else result = decoded.operation(cpu, source, value, decoded) as number;

      if (destination === Destination.Register) registers[place] = value ^ ((value ^ result) & decoded.resultMask);
      else if (destination >= Destination.Write) write(cpu, place, decoded.bytes, result);
    } else if (kind === Source.Branch) {
      if ((decoded.condition >> cpu.nzvc) & 1) cpu.pc = checkTarget(source);
      else budget.remaining -= decoded.cyclesIfNotTaken;
    } else if (kind === Source.DecrementAndBranch) {
      decrementAndBranch(cpu, decoded);
    } else {
      runPrivileged(cpu, decoded);
    }

    pc = cpu.pc;
    if (budget.remaining <= floor || cpu.signals !== 0) return;
    const guess = pc === end ? decoded.next : decoded.other;
    if (guess.address === pc) decoded = guess;
    else if (marks[pc & (marks.length - 1)] !== 0) return;
    else decoded = code.link(decoded, pc);
  }
}

function decrementAndBranch(cpu: State, decoded: Decoded): void {
  if ((decoded.condition >> cpu.nzvc) & 1) {
    cpu.budget.remaining -= 2;
    return;
  }
  const target = checkTarget(decoded.destinationValue);
  const counter = cpu.registers[decoded.sourceValue];
  cpu.registers[decoded.sourceValue] = (counter & ~0xffff) | ((counter - 1) & 0xffff);
  if (counter & 0xffff) cpu.pc = target;
  else cpu.budget.remaining -= 4;
}

/** All of these but MOVE USP,An have no destination of the usual kind. */
function runPrivileged(cpu: State, decoded: Decoded): void {
  if (!(cpu.system & System.Supervisor)) {
    cpu.budget.remaining += decoded.cycles;
    return refuseInstruction(cpu, Vector.Privilege);
  }
  const { privilegedSource: kind, sourceValue, sourcePlace, bytes } = decoded;
  let source = kind === Source.Register ? cpu.registers[sourceValue] : sourceValue;
  if (kind === Source.Memory) source = read(cpu, effectiveAddress(cpu, sourcePlace), bytes);
  const result = decoded.operation(cpu, source, 0, decoded) as number;
  if (decoded.destination === Destination.Register) cpu.registers[decoded.destinationValue] = result;
}
