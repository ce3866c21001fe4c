import { type AddressMode, addressModes, type Field, type Form, type Size, SIZE_BYTES } from '../../cpu/m68000/forms';
import { formsByName } from '../../cpu/m68000/instructions';
import type { Pass } from '../pass';
import type { Value } from '../values';
import { type Operand, readOperand } from './operands';
import { selectForm } from './select';

export const ONE: Operand = {
  mode: 'immediate',
  register: 0,
  start: 0,
  end: 1,
  value: { value: 1, known: true, forward: false, knownFrom: 0, start: 0, end: 1 },
};

/** Reads the operands of `mnemonic` and emits it. */
export function encoderFor(mnemonic: string): (pass: Pass) => void {
  const most = Math.max(...formsByName.get(mnemonic)!.map(({ operands }) => operands.length));
  const isShift = /^(AS|LS|RO|ROX)[LR]$/.test(mnemonic);
  return (pass) => {
    const operands: Operand[] = [];
    if (most > 0 && !pass.scanner.atComment) operands.push(readOperand(pass));
    if (most > 1 && pass.scanner.acceptComma(true)) operands.push(readOperand(pass));
    const [first, second] = operands;
    if (isShift && !second && first?.mode === 'dataRegister') operands.unshift(ONE);
    else if (
      isShift &&
      second &&
      second.mode !== 'dataRegister' &&
      first.mode === 'immediate' &&
      first.value!.value === 1
    )
      operands.shift();
    else if (mnemonic === 'EXG' && first?.mode === 'addressRegister' && second?.mode === 'dataRegister')
      operands.reverse();
    encodeInstruction(pass, mnemonic, pass.size, operands);
  };
}

export function encodeInstruction(pass: Pass, mnemonic: string, size: string, operands: readonly Operand[]): void {
  const form = selectForm(pass, mnemonic, size, operands);
  const fields = form.operands.map(({ field }) => field);
  pass.emit(
    fields.reduce((opcode, field, i) => opcode | opcodeBits(pass, field, operands[i]), form.opcode),
    2,
  );
  const list = fields.indexOf('list');
  if (list >= 0) pass.emit(listWord(operands[list], operands[1 - list]), 2);
  fields.forEach((field, i) => emitExtension(pass, form, field, operands[i]));
}

export function addressBits({ mode, register }: Operand): number {
  const { bits } = addressModes[mode as AddressMode];
  return bits < 0o70 ? bits | register : bits;
}

function opcodeBits(pass: Pass, field: Field, operand: Operand): number {
  const value = operand.value!;
  switch (field) {
    case 'ea':
      return addressBits(operand);
    case 'moveEa':
      return ((addressBits(operand) & 7) << 9) | ((addressBits(operand) >> 3) << 6);
    case 'register0':
      return operand.register;
    case 'register9':
      return operand.register << 9;
    case 'quick':
      pass.checkRange(value, 1, 8, 'This value');
      return (value.value & 7) << 9;
    case 'vector':
      pass.checkRange(value, 0, 15, 'The number of a trap');
      return value.value & 15;
    case 'byte':
      return signed(pass, value, 8, 'The value of MOVEQ');
    case 'branch8':
      return shortBranch(pass, value);
    default:
      return 0;
  }
}

function shortBranch(pass: Pass, target: Value): number {
  const distance = (target.value - (pass.nextAddress + 2)) | 0;
  if (target.known && distance === 0) {
    pass.error('A short branch cannot go to the very next instruction; use .W', target, 'branch-range');
  } else if (target.known && (distance < -128 || distance > 127)) {
    pass.error(
      `The branch is ${distance} bytes, but a short one reaches only from -128 to 127; use .W`,
      target,
      'branch-range',
    );
  }
  return distance & 0xff;
}

/** A value that the processor will extend with its sign. One that fits only unsigned gets a warning. */
function signed(pass: Pass, value: Value, bits: 8 | 16, what: string): number {
  const half = 1 << (bits - 1);
  if (value.value >= half && value.value < half * 2) {
    pass.warn(`${what} is signed, so ${value.value} acts as ${value.value - half * 2}`, value, 'truncated');
  } else pass.checkRange(value, -half, half - 1, what);
  return value.value & (half * 2 - 1);
}

/** The distance from the extension word that is about to be emitted. */
function relative(pass: Pass, target: Value | undefined, bits: 8 | 16): number {
  if (!target?.known) return 0;
  const distance = (target.value - pass.nextAddress) | 0;
  const half = 1 << (bits - 1);
  if (distance < -half || distance >= half) {
    pass.error(
      `This is ${distance} bytes away, but the instruction reaches only from ${-half} to ${half - 1}`,
      target,
      'range',
    );
  }
  return distance & (half * 2 - 1);
}

function listWord(list: Operand, other: Operand): number {
  if (list.mask === undefined) return list.value!.value;
  if (other.mode !== 'predecrement') return list.mask;
  let reversed = 0;
  for (let bit = 0; bit < 16; bit++) reversed |= ((list.mask >> bit) & 1) << (15 - bit);
  return reversed;
}

function emitImmediate(pass: Pass, value: Value, size: Size): void {
  if (size === 'b') pass.emit(0);
  pass.emitImmediate(value, SIZE_BYTES[size]);
}

function emitExtension(pass: Pass, form: Form, field: Field, operand: Operand): void {
  const { value } = operand;
  if (field === 'immediate') emitImmediate(pass, value!, form.size!);
  else if (field === 'word') emitImmediate(pass, value!, 'w');
  else if (field === 'branch16') pass.emit(relative(pass, value, 16), 2);
  else if (field === 'ea' || field === 'moveEa') emitAddressWords(pass, operand, form.size);
  else if (form.mnemonic === 'MOVEP' && field === 'register0')
    emitAddressWords(pass, { ...operand, mode: 'displacement' });
}

export function emitAddressWords(pass: Pass, { mode, value, index = 0 }: Operand, size: Size = 'w'): void {
  switch (mode) {
    case 'displacement':
      return pass.emit(value ? signed(pass, value, 16, 'A displacement') : 0, 2);
    case 'indexed':
      return pass.emit((index << 8) | (value ? signed(pass, value, 8, 'A displacement with an index') : 0), 2);
    case 'pcDisplacement':
      return pass.emit(relative(pass, value, 16), 2);
    case 'pcIndexed':
      return pass.emit((index << 8) | relative(pass, value, 8), 2);
    case 'absoluteShort': {
      // Only 24 address lines leave the chip, so $FF8000 is the same place as $FFFF8000.
      const address = value!.value >> 15 === 0x1ff ? { ...value!, value: value!.value - 0x1000000 } : value!;
      return pass.emit(signed(pass, address, 16, 'A short address'), 2);
    }
    case 'absoluteLong':
      return pass.emit(value!.value, 4);
    case 'immediate':
      return emitImmediate(pass, value!, size);
  }
}
