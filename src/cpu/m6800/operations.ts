/**
 * What each mnemonic does, once its operand is decoded. Each handler is a function literal of its own, because
 * closures from one factory would share their inline caches and run far slower.
 */
import * as alu from './alu';
import * as stack from './stack';
import { Flag, Signal, type State } from './state';

export type Operation = (cpu: State, operand: number) => number | void;
type Operations = Readonly<Record<string, Operation>>;

/** These are given their operand's value, immediate or from memory. */
export const valueOperations: Operations = {
  LDAA: (cpu, value) => (cpu.a = alu.move8(cpu, value)),
  LDAB: (cpu, value) => (cpu.b = alu.move8(cpu, value)),
  ADDA: (cpu, value) => (cpu.a = alu.add(cpu, cpu.a, value, 0)),
  ADDB: (cpu, value) => (cpu.b = alu.add(cpu, cpu.b, value, 0)),
  ADCA: (cpu, value) => (cpu.a = alu.add(cpu, cpu.a, value, cpu.cc & Flag.C)),
  ADCB: (cpu, value) => (cpu.b = alu.add(cpu, cpu.b, value, cpu.cc & Flag.C)),
  SUBA: (cpu, value) => (cpu.a = alu.subtract(cpu, cpu.a, value, 0)),
  SUBB: (cpu, value) => (cpu.b = alu.subtract(cpu, cpu.b, value, 0)),
  SBCA: (cpu, value) => (cpu.a = alu.subtract(cpu, cpu.a, value, cpu.cc & Flag.C)),
  SBCB: (cpu, value) => (cpu.b = alu.subtract(cpu, cpu.b, value, cpu.cc & Flag.C)),
  CMPA: (cpu, value) => alu.subtract(cpu, cpu.a, value, 0),
  CMPB: (cpu, value) => alu.subtract(cpu, cpu.b, value, 0),
  ANDA: (cpu, value) => (cpu.a = alu.move8(cpu, cpu.a & value)),
  ANDB: (cpu, value) => (cpu.b = alu.move8(cpu, cpu.b & value)),
  ORAA: (cpu, value) => (cpu.a = alu.move8(cpu, cpu.a | value)),
  ORAB: (cpu, value) => (cpu.b = alu.move8(cpu, cpu.b | value)),
  EORA: (cpu, value) => (cpu.a = alu.move8(cpu, cpu.a ^ value)),
  EORB: (cpu, value) => (cpu.b = alu.move8(cpu, cpu.b ^ value)),
  BITA: (cpu, value) => alu.move8(cpu, cpu.a & value),
  BITB: (cpu, value) => alu.move8(cpu, cpu.b & value),
  TST: alu.test,
  LDX: (cpu, value) => (cpu.x = alu.move16(cpu, value)),
  LDS: (cpu, value) => (cpu.sp = alu.move16(cpu, value)),
  CPX: alu.compareIndex,
};

/** These give the value to store at their operand's address. */
export const storeOperations: Operations = {
  STAA: (cpu) => alu.move8(cpu, cpu.a),
  STAB: (cpu) => alu.move8(cpu, cpu.b),
  STX: (cpu) => alu.move16(cpu, cpu.x),
  STS: (cpu) => alu.move16(cpu, cpu.sp),
};

/** These are given the byte at their operand's address, and give the one to put back. */
export const modifyOperations: Operations = {
  NEG: alu.negate,
  COM: alu.complement,
  INC: alu.increment,
  DEC: alu.decrement,
  LSR: alu.lsr,
  ASR: alu.asr,
  ROR: alu.ror,
  ASL: alu.asl,
  ROL: alu.rol,
  // The chip reads first, which clears a device's flags.
  CLR: (cpu) => alu.test(cpu, 0),
};

export const inherentOperations: Operations = {
  NEGA: (cpu) => (cpu.a = alu.negate(cpu, cpu.a)),
  NEGB: (cpu) => (cpu.b = alu.negate(cpu, cpu.b)),
  COMA: (cpu) => (cpu.a = alu.complement(cpu, cpu.a)),
  COMB: (cpu) => (cpu.b = alu.complement(cpu, cpu.b)),
  INCA: (cpu) => (cpu.a = alu.increment(cpu, cpu.a)),
  INCB: (cpu) => (cpu.b = alu.increment(cpu, cpu.b)),
  DECA: (cpu) => (cpu.a = alu.decrement(cpu, cpu.a)),
  DECB: (cpu) => (cpu.b = alu.decrement(cpu, cpu.b)),
  LSRA: (cpu) => (cpu.a = alu.lsr(cpu, cpu.a)),
  LSRB: (cpu) => (cpu.b = alu.lsr(cpu, cpu.b)),
  ASRA: (cpu) => (cpu.a = alu.asr(cpu, cpu.a)),
  ASRB: (cpu) => (cpu.b = alu.asr(cpu, cpu.b)),
  RORA: (cpu) => (cpu.a = alu.ror(cpu, cpu.a)),
  RORB: (cpu) => (cpu.b = alu.ror(cpu, cpu.b)),
  ASLA: (cpu) => (cpu.a = alu.asl(cpu, cpu.a)),
  ASLB: (cpu) => (cpu.b = alu.asl(cpu, cpu.b)),
  ROLA: (cpu) => (cpu.a = alu.rol(cpu, cpu.a)),
  ROLB: (cpu) => (cpu.b = alu.rol(cpu, cpu.b)),
  CLRA: (cpu) => (cpu.a = alu.test(cpu, 0)),
  CLRB: (cpu) => (cpu.b = alu.test(cpu, 0)),
  TSTA: (cpu) => alu.test(cpu, cpu.a),
  TSTB: (cpu) => alu.test(cpu, cpu.b),

  ABA: (cpu) => (cpu.a = alu.add(cpu, cpu.a, cpu.b, 0)),
  SBA: (cpu) => (cpu.a = alu.subtract(cpu, cpu.a, cpu.b, 0)),
  CBA: (cpu) => alu.subtract(cpu, cpu.a, cpu.b, 0),
  TAB: (cpu) => (cpu.b = alu.move8(cpu, cpu.a)),
  TBA: (cpu) => (cpu.a = alu.move8(cpu, cpu.b)),
  DAA: (cpu) => (cpu.a = alu.decimalAdjust(cpu, cpu.a)),
  INX: (cpu) => alu.stepIndex(cpu, 1),
  DEX: (cpu) => alu.stepIndex(cpu, -1),
  INS: (cpu) => (cpu.sp = (cpu.sp + 1) & 0xffff),
  DES: (cpu) => (cpu.sp = (cpu.sp - 1) & 0xffff),
  TSX: (cpu) => (cpu.x = (cpu.sp + 1) & 0xffff),
  TXS: (cpu) => (cpu.sp = (cpu.x - 1) & 0xffff),

  TPA: (cpu) => (cpu.a = cpu.cc),
  CLC: (cpu) => (cpu.cc &= ~Flag.C),
  SEC: (cpu) => (cpu.cc |= Flag.C),
  CLV: (cpu) => (cpu.cc &= ~Flag.V),
  SEV: (cpu) => (cpu.cc |= Flag.V),
  SEI: (cpu) => (cpu.cc |= Flag.I),

  NOP: () => {},
};

export function computedJump(cpu: State, target: number): void {
  cpu.pc = target;
  cpu.listener.returned(target, cpu.sp);
}

function setConditionCodes(cpu: State, value: number): void {
  if (cpu.cc & ~value & Flag.I) cpu.signals |= Signal.JustUnmasked;
  cpu.cc = value | Flag.Unused;
}

/**
 * Only these may use PC, the bus, the signals, the budget or the listener, which translated code relies on. They are
 * given their operand's address.
 */
export const controlOperations: Operations = {
  PSHA: (cpu) => stack.push8(cpu, cpu.a),
  PSHB: (cpu) => stack.push8(cpu, cpu.b),
  PULA: (cpu) => (cpu.a = stack.pull8(cpu)),
  PULB: (cpu) => (cpu.b = stack.pull8(cpu)),
  JMP: (cpu, target) => (cpu.pc = target),
  JSR: stack.call,
  BSR: stack.call,
  TAP: (cpu) => setConditionCodes(cpu, cpu.a),
  CLI: (cpu) => setConditionCodes(cpu, cpu.cc & ~Flag.I),
  RTS: stack.returnFromCall,
  RTI: stack.returnFromInterrupt,
  SWI: stack.softwareInterrupt,
  WAI: stack.waitForInterrupt,
};
