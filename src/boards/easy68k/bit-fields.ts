/** The 68020's bit-field instructions, which the simulator adds to its 68000 when asked. */
import type { Simulator } from './simulator';
import { signedByte, signedWord } from './tasks/task';

const enum Operation {
  Test,
  ExtractUnsigned,
  Change,
  ExtractSigned,
  Clear,
  FindFirstOne,
  Set,
  Insert,
}

const CHANGING = [Operation.Change, Operation.Clear, Operation.Set, Operation.Insert];
const KEPT_FLAGS = 0xfff0;

/** A field's bits, counted from its top one. */
interface Field {
  get(index: number): number;
  set(index: number, bit: number): void;
}

/** Runs the instruction that the processor has refused. Returns whether it was one of these. */
export function runBitField(sim: Simulator): boolean {
  const { space, d } = sim;
  const { cpu } = sim.processor;
  let pc = cpu.instructionAddress;
  const nextWord = (): number => space.peekNumber((pc += 2) - 2, 2);
  const [opcode, extension] = [nextWord(), nextWord()];
  const operation: Operation = (opcode >> 8) & 7;
  const isRelative = (opcode & 0o76) === 0o72;
  if ((opcode & 0xf8c0) !== 0xe8c0 || (isRelative && CHANGING.includes(operation))) return false;
  const offset = extension & 0x800 ? d[(extension >> 6) & 7] : (extension >> 6) & 31;
  const width = (((extension & 0x20 ? d[extension & 7] : extension) - 1) & 31) + 1;
  const field =
    (opcode & 0o70) === 0
      ? inRegister(d, opcode & 7, offset)
      : inMemory(sim, addressOf(sim, opcode, pc, nextWord), offset);
  if (!field) return false;

  // Values are kept with the field's top bit at bit 31.
  let value = 0;
  for (let index = 0; index < width; index++) value |= field.get(index) << (31 - index);
  const [register, spare] = [(extension >> 12) & 7, 32 - width];
  if (operation === Operation.Insert) value = d[register] << spare;
  else if (operation === Operation.ExtractUnsigned) d[register] = value >>> spare;
  else if (operation === Operation.ExtractSigned) d[register] = value >> spare;
  else if (operation === Operation.FindFirstOne) d[register] = offset + Math.min(width, Math.clz32(value));
  const stored = [~value, 0, -1, value][CHANGING.indexOf(operation)];
  if (stored !== undefined) for (let index = 0; index < width; index++) field.set(index, (stored >>> (31 - index)) & 1);
  cpu.setRegister('sr', (cpu.getRegister('sr') & KEPT_FLAGS) | (value < 0 ? 8 : 0) | (value === 0 ? 4 : 0));
  cpu.pc = pc;
  return true;
}

function inRegister(d: Int32Array, register: number, offset: number): Field {
  const shiftOf = (index: number): number => 31 - ((offset + index) & 31);
  return {
    get: (index) => (d[register] >>> shiftOf(index)) & 1,
    set: (index, bit) => void (d[register] = (d[register] & ~(1 << shiftOf(index))) | (bit << shiftOf(index))),
  };
}

function inMemory(sim: Simulator, base: number | undefined, offset: number): Field | undefined {
  if (base === undefined) return undefined;
  const placeOf = (index: number): [number, number] => [base + ((offset + index) >> 3), 7 - ((offset + index) & 7)];
  return {
    get(index) {
      const [address, shift] = placeOf(index);
      return (sim.read(address) >> shift) & 1;
    },
    set(index, bit) {
      const [address, shift] = placeOf(index);
      sim.store(address, String.fromCharCode((sim.read(address) & ~(1 << shift)) | (bit << shift)));
    },
  };
}

/** Undefined for a mode that these instructions lack. */
function addressOf({ a, d }: Simulator, opcode: number, pc: number, nextWord: () => number): number | undefined {
  const indexed = (base: number): number => {
    const word = nextWord();
    const index = (word & 0x8000 ? a : d)[(word >> 12) & 7];
    return base + signedByte(word) + (word & 0x800 ? index : signedWord(index));
  };
  const [mode, register] = [(opcode >> 3) & 7, opcode & 7];
  if (mode === 2) return a[register];
  if (mode === 5) return a[register] + signedWord(nextWord());
  if (mode === 6) return indexed(a[register]);
  if (mode !== 7 || register > 3) return undefined;
  if (register === 1) return (nextWord() << 16) | nextWord();
  return register === 3 ? indexed(pc) : (register === 2 ? pc : 0) + signedWord(nextWord());
}
