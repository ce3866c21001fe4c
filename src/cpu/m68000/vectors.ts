import { dollarHex } from '../../text/hex';
import type { CpuModel, FailedAccess } from '../cpu';
import { Vector } from './exceptions';

type Description = ReturnType<CpuModel['describeVector']>;

const DESCRIPTIONS: Readonly<Record<number, Description>> = {
  [Vector.BusError]: { name: 'Bus error', cause: 'nothing answers at the address that the instruction used' },
  [Vector.AddressError]: { name: 'Address error', cause: 'a word, a long word or an instruction is at an odd address' },
  [Vector.Illegal]: { name: 'Illegal instruction', cause: 'the word there is ILLEGAL, or is not a 68000 instruction' },
  [Vector.ZeroDivide]: { name: 'Division by zero', cause: 'the divisor is zero' },
  [Vector.Chk]: { name: 'CHK', cause: 'the register is negative or above its bound' },
  [Vector.Trapv]: { name: 'TRAPV', cause: 'the overflow flag is set' },
  [Vector.Privilege]: { name: 'Privilege violation', cause: 'the instruction runs only in the supervisor state' },
  [Vector.Trace]: { name: 'Trace' },
  [Vector.LineA]: { name: 'Line 1010', cause: 'no 68000 instruction begins with $A' },
  [Vector.LineF]: { name: 'Line 1111', cause: 'no 68000 instruction begins with $F' },
  [Vector.Uninitialized]: { name: 'Uninitialized interrupt' },
  [Vector.Spurious]: { name: 'Spurious interrupt' },
};

export function describeVector(vector: number): Description {
  if (vector > Vector.Spurious && vector < Vector.Trap0) return { name: `Level ${vector - Vector.Spurious} interrupt` };
  if (vector >= Vector.Trap0 && vector < Vector.Trap0 + 16) return { name: `TRAP #${vector - Vector.Trap0}` };
  return DESCRIPTIONS[vector] ?? { name: `Interrupt vector ${vector}` };
}

const STOP = 0x4e72;
/** Twice over, this is SIMHALT, with which a simulator's programs end. */
const SIMHALT = 0xffff;
const EASY68K_CALL =
  "TRAP #15 has no handler. It is EASy68K's simulator call, which the board easy68k has; on the real board, " +
  "TUTOR's is TRAP #14, with the function's number in D7.";

function describeAccess({ status, address }: FailedAccess, isBusError: boolean): string {
  const place = dollarHex(address, 6);
  const isRead = (status & 0x10) !== 0;
  const isProgram = (status & 0x03) === 2;
  if (isBusError) {
    const action = isProgram ? 'fetched from' : isRead ? 'read' : 'wrote to';
    return `the program ${action} ${place}, where there is no memory or device`;
  }
  const action = isProgram ? 'went to, or read,' : `${isRead ? 'read' : 'wrote'} a word or long word at`;
  return `the program ${action} ${place}, which is an odd address`;
}

/** Why an exception that nothing handles has stopped a program, as a sentence. */
export function reasonFor(vector: number, access: FailedAccess): string {
  if (vector === Vector.Trap0 + 15) return EASY68K_CALL;
  const { name, cause } = describeVector(vector);
  const isAccess = vector === Vector.BusError || vector === Vector.AddressError;
  if (isAccess) return `${name}: ${describeAccess(access, vector === Vector.BusError)}.`;
  return cause ? `${name}: ${cause}.` : `${name} has no handler. Its vector is at ${dollarHex(4 * vector, 6)}.`;
}

export const explainException: CpuModel['explainException'] = (cpu, peek, vector) => {
  const frame = cpu.getRegister('ssp');
  return reasonFor(vector, { status: peek(frame, 2), address: peek(frame + 2, 4) });
};

export const haltAt: CpuModel['haltAt'] = (peek, address) => {
  const word = (offset: number): number => (peek(address + offset) << 8) | peek(address + offset + 1);
  if (word(0) === STOP) return { kind: 'wait', name: 'STOP', statusAfter: () => word(2) };
  return word(0) === SIMHALT && word(2) === SIMHALT ? { kind: 'trap', vector: Vector.LineF } : undefined;
};
