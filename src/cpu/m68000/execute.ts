import { type Decoded, Destination, Source } from './decoded';
import { decode } from './decoder';
import { Address, checkTarget, effectiveAddress, fetchWord, read, write } from './memory';
import { type State, System } from './state';

/** By opcode, for the user state and then for the supervisor state. Each is filled in when it is first met. */
const decodeTable = new Array<Decoded | undefined>(0x20000).fill(undefined);

/**
 * Runs at least one instruction, and more until the budget is used up, a signal needs attention or PC is marked.
 * The loop and the operands are one function so that V8 compiles them as one. Bus and address errors are thrown.
 */
export function execute(cpu: State, marks: Uint8Array): void {
  const { registers, budget, bus } = cpu;
  const table = decodeTable;
  const markMask = marks.length - 1;
  do {
    const start = cpu.pc;
    const next = (start + 2) | 0;
    cpu.instructionAddress = start;
    cpu.pc = next;
    const opcode = bus.fetchWord(start & Address.Mask);
    cpu.opcode = opcode;
    const supervisor = cpu.system & System.Supervisor;
    const decoded = (table[(supervisor << 3) | opcode] ??= decode(opcode, supervisor !== 0));
    budget.remaining -= decoded.cycles;

    const kind = decoded.source;
    let source = decoded.sourceValue;
    if (kind <= Source.Register) {
      if (kind === Source.Register) source = registers[source];
    } else if (kind === Source.Branch) {
      if ((decoded.condition >> cpu.nzvc) & 1) {
        budget.remaining -= 10 - decoded.cycles;
        cpu.pc = checkTarget((next + source) | 0);
      }
      continue;
    } else if (kind <= Source.Address) {
      source = effectiveAddress(cpu, decoded.sourceMode, source, decoded.bytes);
      if (kind === Source.Memory) source = read(cpu, source, decoded.bytes);
    } else {
      cpu.pc = (next + 2) | 0;
      const word = (bus.fetchWord(next & Address.Mask) << 16) >> 16;
      if (kind === Source.Word) source = word;
      else if (kind === Source.Long) source = (word << 16) | fetchWord(cpu);
      else {
        longBranch(cpu, decoded, (next + word) | 0);
        continue;
      }
    }

    const { destination, destinationRegister } = decoded;
    if (destination === Destination.Register) {
      const value = registers[destinationRegister];
      const result = decoded.operation(cpu, source, value, decoded) as number;
      registers[destinationRegister] = value ^ ((value ^ result) & decoded.resultMask);
    } else if (destination === Destination.None) {
      decoded.operation(cpu, source, 0, decoded);
    } else {
      operateOnMemory(cpu, source, decoded);
    }
  } while (budget.remaining > 0 && (cpu.signals | marks[cpu.pc & markMask]) === 0);
}

function operateOnMemory(cpu: State, source: number, decoded: Decoded): void {
  const { destination, bytes } = decoded;
  const address = effectiveAddress(cpu, decoded.destinationMode, decoded.destinationRegister, bytes);
  const value = destination === Destination.Write ? 0 : read(cpu, address, bytes);
  const result = decoded.operation(cpu, source, value, decoded) as number;
  if (destination !== Destination.Read) write(cpu, address, bytes, result);
}

/** Bcc with a word's offset, and DBcc. */
function longBranch(cpu: State, decoded: Decoded, target: number): void {
  const holds = (decoded.condition >> cpu.nzvc) & 1;
  if (holds ? decoded.source === Source.DecrementAndBranch : decoded.source === Source.LongBranch) {
    cpu.budget.remaining -= 2;
    return;
  }
  checkTarget(target);
  if (!holds) {
    const counter = cpu.registers[decoded.sourceValue];
    cpu.registers[decoded.sourceValue] = (counter & ~0xffff) | ((counter - 1) & 0xffff);
    if ((counter & 0xffff) === 0) {
      cpu.budget.remaining -= 4;
      return;
    }
  }
  cpu.pc = target;
}
