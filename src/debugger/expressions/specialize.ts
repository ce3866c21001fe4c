/** Turns a condition into small closures for one instruction, with every name already looked up. */
import { applyUnary, OPERATIONS } from '../../assembler/expressions/evaluate';
import type { Expression } from '../../assembler/expressions/parse';
import type { Gate } from '../../cpu/cpu';
import type { Thread } from '../thread';
import { registerNamed, sizeOfRead, symbolNamed, type Name } from './evaluate';
import { isMemoryRead, type MemoryRead } from './parse';
import { findRegister, type Place } from './places';

type Reader = () => number;

/** A running processor, for a look that must cost next to nothing. */
export interface Probe {
  /** As it is at the instruction, which decides PC and the meaning of local labels. */
  thread: Thread;
  readerOf(register: string): Reader;
  /** Negative where there is no RAM or ROM, because a device may need to know the time. */
  byteAt(address: number): number;
}

/** Thrown where only the full evaluation can tell, or has a failure to report. */
const UNSURE = new Error('The condition needs a closer look');

/** The result says whether the condition is certainly false. */
export function specializeCondition(tree: Expression, probe: Probe): Gate | undefined {
  try {
    const read = readerOf(tree, probe);
    return () => {
      try {
        return read() === 0;
      } catch {
        return false;
      }
    };
  } catch {
    // A local label may be unknown here.
    return undefined;
  }
}

function readerOf(tree: Expression, probe: Probe): Reader {
  switch (tree.kind) {
    case 'number':
      return constant(tree.value);
    case 'here':
      return constant(probe.thread.address);
    case 'symbol':
      return readerOfName(tree, probe);
    case 'unary': {
      const [operator, operand] = [tree.operator, readerOf(tree.operand, probe)];
      return () => applyUnary(operator, operand());
    }
    case 'binary': {
      const [left, right] = [readerOf(tree.left, probe), readerOf(tree.right, probe)];
      const operation = OPERATIONS[tree.operator];
      const checked = tree.operator === '/' || tree.operator === '%' ? nonZero(right) : right;
      return () => +operation(left(), checked()) | 0;
    }
  }
}

function constant(value: number): Reader {
  const word = value | 0;
  return () => word;
}

function nonZero(read: Reader): Reader {
  return () => {
    const value = read();
    if (value === 0) throw UNSURE;
    return value;
  };
}

function readerOfName(name: Name, probe: Probe): Reader {
  if (isMemoryRead(name)) return readerOfMemory(name, (name as Name).isSigned === true, probe);
  const place = registerNamed(name, probe.thread);
  if (!place) return constant(symbolNamed(name, probe.thread).value);
  return readerOfRegister(place, name.isSigned === true && place.bits >= 8, probe);
}

function readerOfRegister({ bits, field }: Place, isSigned: boolean, probe: Probe): Reader {
  const { register, shift } = field!;
  const read = register === 'pc' ? constant(probe.thread.getRegister(register)) : probe.readerOf(register);
  const [left, right] = [32 - bits - shift, 32 - bits];
  return isSigned ? () => (read() << left) >> right : () => ((read() << left) >>> right) | 0;
}

function readerOfMemory(memory: MemoryRead, isSigned: boolean, probe: Probe): Reader {
  const { thread, byteAt } = probe;
  const readAddress = memory.parts
    .map((part) => {
      const register = memory.isIndexed && part.kind === 'symbol' ? findRegister(thread, part.name) : undefined;
      return register ? readerOfRegister(register, true, probe) : readerOf(part, probe);
    })
    .reduce((first, second) => () => (first() + second()) | 0);
  const size = sizeOfRead(memory, thread);
  if (size > 4) throw UNSURE;
  const spare = isSigned ? 32 - 8 * size : 0;
  return () => {
    const address = readAddress();
    let value = 0;
    for (let index = 0; index < size; index++) {
      const byte = byteAt(address + index);
      if (byte < 0) throw UNSURE;
      value = (value << 8) | byte;
    }
    return (value << spare) >> spare;
  };
}
