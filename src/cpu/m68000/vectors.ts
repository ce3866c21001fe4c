import type { CpuModel } from '../cpu';
import { Vector } from './exceptions';

type Description = ReturnType<CpuModel['describeVector']>;

const DESCRIPTIONS: Readonly<Record<number, Description>> = {
  [Vector.BusError]: { name: 'Bus error', cause: 'nothing answers at the address that the instruction used' },
  [Vector.AddressError]: { name: 'Address error', cause: 'a word, a long word or an instruction is at an odd address' },
  [Vector.Illegal]: { name: 'Illegal instruction', cause: 'the word there is not a 68000 instruction' },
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
