/** Jumps, returns, traps and the status register. */
import { Destination, type Operation, type Operations } from './decoded';
import { raiseTrap, Vector } from './exceptions';
import { checkTarget, popLong, popWord, pushLong } from './memory';
import { Flag, getCcr, getSr, Register, setCcr, setSr, Signal, type State } from './state';

function call(cpu: State, target: number): void {
  const returnAddress = cpu.pc;
  const stack = cpu.registers[Register.A7];
  pushLong(cpu, returnAddress);
  cpu.pc = checkTarget(target);
  cpu.listener.entered('call', cpu.instructionAddress >>> 0, returnAddress >>> 0, target >>> 0, stack >>> 0, 0);
}

function returnTo(cpu: State, target: number): void {
  cpu.pc = checkTarget(target);
  cpu.listener.returned(target >>> 0, cpu.registers[Register.A7] >>> 0);
}

const decrementAndBranch: Operation = (cpu, register, _, { condition, destinationValue: target }) => {
  if ((condition >> cpu.nzvc) & 1) {
    cpu.budget.remaining -= 2;
    return;
  }
  checkTarget(target);
  const counter = cpu.registers[register];
  cpu.registers[register] = (counter & ~0xffff) | ((counter - 1) & 0xffff);
  if (counter & 0xffff) cpu.pc = target;
  else cpu.budget.remaining -= 4;
};

const checkBounds: Operation = (cpu, source, destination) => {
  const [value, limit] = [(destination << 16) >> 16, (source << 16) >> 16];
  cpu.nzvc = (value < 0 ? Flag.N : 0) | (value === 0 ? Flag.Z : 0);
  if (value > limit) raiseTrap(cpu, 'fault', Vector.Chk, 28);
  else if (value < 0) raiseTrap(cpu, 'fault', Vector.Chk, 30);
  return destination;
};

/** Named by mnemonic, or by mnemonic and the mode that tells its forms apart. */
export const controlOperations: Operations = {
  NOP: () => {},
  JMP: (cpu, target, _, { sourcePlace }) => {
    const isComputed = sourcePlace.register !== Register.Zero || sourcePlace.index !== Register.Zero;
    if (isComputed) returnTo(cpu, target);
    else cpu.pc = checkTarget(target);
  },
  Bcc: (cpu, target, _, { condition, cyclesIfNotTaken }) => {
    if ((condition >> cpu.nzvc) & 1) cpu.pc = checkTarget(target);
    else cpu.budget.remaining -= cyclesIfNotTaken;
  },
  DBcc: decrementAndBranch,
  JSR: (cpu, target) => call(cpu, checkTarget(target)),
  BSR: call,
  PEA: pushLong,
  RTS: (cpu) => returnTo(cpu, popLong(cpu)),
  RTR: (cpu) => {
    const ccr = popWord(cpu);
    const target = popLong(cpu);
    setCcr(cpu, ccr);
    returnTo(cpu, target);
  },
  RTE: (cpu) => {
    const sr = popWord(cpu);
    const target = popLong(cpu);
    setSr(cpu, sr);
    returnTo(cpu, target);
  },
  Scc: (cpu, _source, _value, { condition, destination }) => {
    const holds = (condition >> cpu.nzvc) & 1;
    if (destination === Destination.Register) cpu.budget.remaining -= 2 * holds;
    return -holds;
  },

  TRAP: (cpu, number) => raiseTrap(cpu, 'trap', Vector.Trap0 + number, 0),
  TRAPV: (cpu) => {
    if (cpu.nzvc & Flag.V) raiseTrap(cpu, 'fault', Vector.Trapv, 30);
  },
  CHK: checkBounds,
  STOP: (cpu, sr) => {
    setSr(cpu, sr);
    if (!cpu.listener.exceptionTaker?.takeStop()) cpu.signals |= Signal.Stopped;
  },
  RESET: (cpu) => cpu.listener.resetDevices(),

  'MOVE sr,': getSr,
  'MOVE ,sr': setSr,
  'AND ,sr': (cpu, bits) => setSr(cpu, getSr(cpu) & bits),
  'OR ,sr': (cpu, bits) => setSr(cpu, getSr(cpu) | bits),
  'EOR ,sr': (cpu, bits) => setSr(cpu, getSr(cpu) ^ bits),
  'MOVE ,ccr': setCcr,
  'AND ,ccr': (cpu, bits) => setCcr(cpu, getCcr(cpu) & bits),
  'OR ,ccr': (cpu, bits) => setCcr(cpu, getCcr(cpu) | bits),
  'EOR ,ccr': (cpu, bits) => setCcr(cpu, getCcr(cpu) ^ bits),
  'MOVE usp,': (cpu) => cpu.otherStack,
  'MOVE ,usp': (cpu, address) => (cpu.otherStack = address),
};
