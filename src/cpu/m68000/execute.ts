import { type Decoded, Destination, Source } from './decoded';
import { decode } from './decoder';
import { checkTarget, effectiveAddress, fetchLong, fetchSigned, fetchWord, read, write } from './memory';
import { type State, System } from './state';

/** By opcode, for the user state and then for the supervisor state. Each is filled in when it is first met. */
const decodeTable = new Array<Decoded | undefined>(0x20000).fill(undefined);

/**
 * Runs at least one instruction, and more until the budget is used up, a signal needs attention or PC is marked.
 * The loop and the operands are one function so that V8 compiles them as one. Bus and address errors are thrown.
 */
export function execute(cpu: State, marks: Uint8Array): void {
  const { registers, budget } = cpu;
  const table = decodeTable;
  const markMask = marks.length - 1;
  do {
    cpu.instructionAddress = cpu.pc;
    const opcode = fetchWord(cpu);
    cpu.opcode = opcode;
    const supervisor = cpu.system & System.Supervisor;
    const decoded = (table[(supervisor << 3) | opcode] ??= decode(opcode, supervisor !== 0));
    budget.remaining -= decoded.cycles;

    let source = decoded.sourceValue;
    switch (decoded.source) {
      case Source.Constant:
        break;
      case Source.Register:
        source = registers[source];
        break;
      case Source.Word:
        source = fetchSigned(cpu);
        break;
      case Source.Long:
        source = fetchLong(cpu);
        break;
      case Source.Memory:
      case Source.Address:
        source = effectiveAddress(cpu, decoded.sourceMode, source, decoded.bytes);
        if (decoded.source === Source.Memory) source = read(cpu, source, decoded.bytes);
        break;
      case Source.Branch:
        if ((decoded.condition >> cpu.nzvc) & 1) {
          budget.remaining -= 10 - decoded.cycles;
          cpu.pc = checkTarget((cpu.pc + source) | 0);
        }
        continue;
      default: {
        const target = (cpu.pc + fetchSigned(cpu)) | 0;
        const holds = (decoded.condition >> cpu.nzvc) & 1;
        if (decoded.source === Source.LongBranch) {
          if (holds) cpu.pc = checkTarget(target);
          else budget.remaining -= 2;
        } else if (holds) {
          budget.remaining -= 2;
        } else {
          checkTarget(target);
          const counter = registers[source];
          registers[source] = (counter & ~0xffff) | ((counter - 1) & 0xffff);
          if (counter & 0xffff) cpu.pc = target;
          else budget.remaining -= 4;
        }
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
      const address = effectiveAddress(cpu, decoded.destinationMode, destinationRegister, decoded.bytes);
      const value = destination === Destination.Write ? 0 : read(cpu, address, decoded.bytes);
      const result = decoded.operation(cpu, source, value, decoded) as number;
      if (destination !== Destination.Read) write(cpu, address, decoded.bytes, result);
    }
  } while (budget.remaining > 0 && (cpu.signals | marks[cpu.pc & markMask]) === 0);
}
