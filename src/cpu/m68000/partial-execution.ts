/**
 * The core does an instruction's parts in their logical order, but the chip overlaps them with its prefetch. When an
 * access fails, this works out how far the chip would have got: the PC that it stacks, its registers and its time.
 */
import { BusError } from '../cpu';
import { accessCycles, addressModes, isRegister, type Size } from './forms';
import type { AddressError } from './memory';
import { decodeOpcode, type Opcode, type OpcodeOperand } from './opcodes';
import { Register, type State } from './state';

export interface FaultFrame {
  returnAddress: number;
  address: number;
  isProgramSpace: boolean;
}

const PREFETCH_CYCLES = 8;
const BUS_CYCLE = 4;

/** The frame for an access that was not an operand's. */
export function plainFrame(cpu: State, { address, access }: BusError | AddressError): FaultFrame {
  return { returnAddress: cpu.pc, address, isProgramSpace: access === 'fetch' };
}

function failedJump(cpu: State, { form }: Opcode, fault: AddressError): FaultFrame {
  const isJsr = form.mnemonic === 'JSR';
  cpu.budget.remaining += isJsr ? 2 * PREFETCH_CYCLES : PREFETCH_CYCLES;
  return { ...plainFrame(cpu, fault), returnAddress: isJsr ? cpu.pc : cpu.instructionAddress + 2 };
}

function usesBus({ mode, field }: OpcodeOperand): boolean {
  if (mode === 'immediate') return field === 'ea' || field === 'immediate' || field === 'word';
  return mode === 'registerList' || (mode in addressModes && !isRegister(mode));
}

/** For an operand in memory. */
function extensionBytes({ mode }: OpcodeOperand): number {
  return mode === 'absoluteLong' ? 4 : /displacement|indexed|absolute/i.test(mode) ? 2 : 0;
}

/** The cycles before the failed access, which belongs to the last of these operands. */
function cyclesUntil(operands: readonly OpcodeOperand[], size: Size | undefined): number {
  const cycles = operands.map(({ mode }, index) => {
    if (mode === 'registerList') return BUS_CYCLE;
    return index === operands.length - 1 ? accessCycles(mode, 'w') - BUS_CYCLE : accessCycles(mode, size);
  });
  return cycles.reduce((sum, each) => sum + each, 0);
}

function failedOperand(cpu: State, { form, operands }: Opcode, fault: BusError | AddressError): FaultFrame {
  const frame = plainFrame(cpu, fault);
  const listFirst = [...operands].sort((a, b) => Number(b.field === 'list') - Number(a.field === 'list'));
  const accessed = listFirst.filter(usesBus);
  const inMemory = accessed.filter(({ mode }) => mode !== 'immediate' && mode !== 'registerList');
  const tableCycles = form.cycles(operands.map(({ mode }) => mode));
  if (inMemory.length === 0) {
    cpu.budget.remaining += tableCycles;
    return { ...frame, returnAddress: cpu.pc + (form.mnemonic === 'UNLK' ? 2 : 0) };
  }

  const isMove = form.mnemonic === 'MOVE';
  const isPair = inMemory.length === 2 && !isMove;
  const firstWorked = isPair ? (cpu.registers[Register.A0 + inMemory[0].value] & 1) === 0 : fault.access === 'write';
  const culprit = firstWorked ? inMemory[inMemory.length - 1] : inMemory[0];
  const { mode } = culprit;
  const isLong = form.size === 'l';
  const isMultiple = form.mnemonic === 'MOVEM';
  const isStore = isMove && fault.access === 'write';

  const done = accessed.slice(0, accessed.indexOf(culprit) + 1);
  for (const later of accessed.slice(done.length)) frame.returnAddress -= extensionBytes(later);
  cpu.budget.remaining += tableCycles - cyclesUntil(done, form.size);
  // A store prefetches in place of the pause before -(An); MOVEM and the second of a pair have no pause.
  if (mode === 'predecrement') cpu.budget.remaining += isStore ? -2 : isMultiple || (isPair && firstWorked) ? 2 : 0;

  const register = Register.A0 + culprit.value;
  if (mode === 'predecrement' && isLong && (isPair || isStore || isMultiple)) {
    frame.address += 2; // these go through a long word from its low half
    if (!isMultiple) cpu.registers[register] += 4;
  } else if (mode === 'postincrement' && !isMultiple && form.size !== 'b' && (isLong || isPair || isStore)) {
    cpu.registers[register] -= isLong ? 4 : 2;
  }

  const hasOffset = /displacement|indexed/i.test(mode);
  if (isPair || isMultiple || (isStore && !hasOffset && !mode.startsWith('absolute'))) frame.returnAddress += 2;
  else if (hasOffset && !isStore) frame.returnAddress -= 2;
  else if (mode === 'predecrement' && !isLong) frame.returnAddress += 2;
  return { ...frame, isProgramSpace: mode.startsWith('pc') };
}

/** Takes back what the running instruction would not yet have done, and gives the frame to stack. */
export function rewindToFault(cpu: State, fault: BusError | AddressError): FaultFrame {
  const opcode = decodeOpcode(cpu.opcode);
  if (!opcode || (fault instanceof BusError && fault.access === 'fetch')) return plainFrame(cpu, fault);
  return fault.access === 'fetch' ? failedJump(cpu, opcode, fault) : failedOperand(cpu, opcode, fault);
}
