/**
 * What each mnemonic does, once its operand is decoded. Each handler is a function literal of its own, because
 * closures from one factory would share their inline caches and run far slower.
 */
import * as alu from './alu';
import * as stacks from './stacks';
import { Vector } from './stacks';
import { Flag, getD, loadS, setD, Signal, type State } from './state';
import { exchange, transfer } from './transfers';

export type Operation = (cpu: State, operand: number) => number | void;
type Operations = Readonly<Record<string, Operation>>;

/** These are given their operand's value, immediate or from memory. */
export const valueOperations: Operations = {
  LDA: (cpu, value) => (cpu.a = alu.test8(cpu, value)),
  LDB: (cpu, value) => (cpu.b = alu.test8(cpu, value)),
  ADDA: (cpu, value) => (cpu.a = alu.add8(cpu, cpu.a, value, 0)),
  ADDB: (cpu, value) => (cpu.b = alu.add8(cpu, cpu.b, value, 0)),
  ADCA: (cpu, value) => (cpu.a = alu.add8(cpu, cpu.a, value, cpu.cc & Flag.C)),
  ADCB: (cpu, value) => (cpu.b = alu.add8(cpu, cpu.b, value, cpu.cc & Flag.C)),
  SUBA: (cpu, value) => (cpu.a = alu.subtract8(cpu, cpu.a, value, 0)),
  SUBB: (cpu, value) => (cpu.b = alu.subtract8(cpu, cpu.b, value, 0)),
  SBCA: (cpu, value) => (cpu.a = alu.subtract8(cpu, cpu.a, value, cpu.cc & Flag.C)),
  SBCB: (cpu, value) => (cpu.b = alu.subtract8(cpu, cpu.b, value, cpu.cc & Flag.C)),
  CMPA: (cpu, value) => alu.subtract8(cpu, cpu.a, value, 0),
  CMPB: (cpu, value) => alu.subtract8(cpu, cpu.b, value, 0),
  ANDA: (cpu, value) => (cpu.a = alu.test8(cpu, cpu.a & value)),
  ANDB: (cpu, value) => (cpu.b = alu.test8(cpu, cpu.b & value)),
  ORA: (cpu, value) => (cpu.a = alu.test8(cpu, cpu.a | value)),
  ORB: (cpu, value) => (cpu.b = alu.test8(cpu, cpu.b | value)),
  EORA: (cpu, value) => (cpu.a = alu.test8(cpu, cpu.a ^ value)),
  EORB: (cpu, value) => (cpu.b = alu.test8(cpu, cpu.b ^ value)),
  BITA: (cpu, value) => alu.test8(cpu, cpu.a & value),
  BITB: (cpu, value) => alu.test8(cpu, cpu.b & value),
  TST: alu.test8,

  LDD: (cpu, value) => setD(cpu, alu.test16(cpu, value)),
  LDX: (cpu, value) => (cpu.x = alu.test16(cpu, value)),
  LDY: (cpu, value) => (cpu.y = alu.test16(cpu, value)),
  LDU: (cpu, value) => (cpu.u = alu.test16(cpu, value)),
  LDS: (cpu, value) => loadS(cpu, alu.test16(cpu, value)),
  ADDD: (cpu, value) => setD(cpu, alu.add16(cpu, getD(cpu), value)),
  SUBD: (cpu, value) => setD(cpu, alu.subtract16(cpu, getD(cpu), value)),
  CMPD: (cpu, value) => alu.subtract16(cpu, getD(cpu), value),
  CMPX: (cpu, value) => alu.subtract16(cpu, cpu.x, value),
  CMPY: (cpu, value) => alu.subtract16(cpu, cpu.y, value),
  CMPU: (cpu, value) => alu.subtract16(cpu, cpu.u, value),
  CMPS: (cpu, value) => alu.subtract16(cpu, cpu.s, value),

  ANDCC: (cpu, mask) => (cpu.cc &= mask),
  ORCC: (cpu, mask) => (cpu.cc |= mask),
};

/** These give the value to store at their operand's address. */
export const storeOperations: Operations = {
  STA: (cpu) => alu.test8(cpu, cpu.a),
  STB: (cpu) => alu.test8(cpu, cpu.b),
  STD: (cpu) => alu.test16(cpu, getD(cpu)),
  STX: (cpu) => alu.test16(cpu, cpu.x),
  STY: (cpu) => alu.test16(cpu, cpu.y),
  STU: (cpu) => alu.test16(cpu, cpu.u),
  STS: (cpu) => alu.test16(cpu, cpu.s),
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
  CLR: alu.clear,
};

/** These are given their operand's address. */
export const addressOperations: Operations = {
  LEAX: (cpu, address) => (cpu.x = alu.testZero(cpu, address)),
  LEAY: (cpu, address) => (cpu.y = alu.testZero(cpu, address)),
  LEAU: (cpu, address) => (cpu.u = address),
  LEAS: loadS,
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
  CLRA: (cpu) => (cpu.a = alu.clear(cpu)),
  CLRB: (cpu) => (cpu.b = alu.clear(cpu)),
  TSTA: (cpu) => alu.test8(cpu, cpu.a),
  TSTB: (cpu) => alu.test8(cpu, cpu.b),

  NOP: () => {},
  ABX: (cpu) => (cpu.x = (cpu.x + cpu.b) & 0xffff),
  DAA: (cpu) => (cpu.a = alu.decimalAdjust(cpu, cpu.a)),
  MUL: (cpu) => setD(cpu, alu.multiply(cpu, cpu.a, cpu.b)),
  SEX: (cpu) => setD(cpu, alu.signExtend(cpu, cpu.b)),
};

function jump(cpu: State, target: number): void {
  cpu.pc = target;
}

export function computedJump(cpu: State, target: number): void {
  cpu.pc = target;
  cpu.listener.returned(target, cpu.s);
}

/**
 * Only these may use PC, the bus, the signals, the budget or the listener, which translated code relies on. They are
 * given their operand's address, or their postbyte.
 */
export const controlOperations: Operations = {
  CWAI: stacks.clearAndWait,
  TFR: transfer,
  EXG: exchange,
  PSHS: (cpu, list) => (cpu.s = stacks.pushList(cpu, cpu.s, list, cpu.u)),
  PSHU: (cpu, list) => (cpu.u = stacks.pushList(cpu, cpu.u, list, cpu.s)),
  PULS: (cpu, list) => stacks.pullList(cpu, 's', list),
  PULU: (cpu, list) => stacks.pullList(cpu, 'u', list),
  JMP: jump,
  LBRA: jump,
  JSR: stacks.call,
  BSR: stacks.call,
  LBSR: stacks.call,
  RTS: stacks.returnFromCall,
  RTI: stacks.returnFromInterrupt,
  SWI: (cpu) => stacks.softwareInterrupt(cpu, Vector.Swi, Flag.I | Flag.F),
  SWI2: (cpu) => stacks.softwareInterrupt(cpu, Vector.Swi2, 0),
  SWI3: (cpu) => stacks.softwareInterrupt(cpu, Vector.Swi3, 0),
  SYNC: (cpu) => {
    if (!(cpu.signals & Signal.Interrupts)) cpu.signals |= Signal.Sync;
  },
};
