import type { RegisterField, RegisterInfo } from '../../cpu/cpu';
import type { Input } from '../input';
import type { Thread } from '../thread';
import { SIZES } from './parse';

/** Somewhere that holds a number. */
export interface Place {
  bits: number;
  /** Set for memory. */
  address?: number;
  /** Set for a register, or for some of its bits. */
  field?: { register: string; shift: number };
  read(): number;
  /** Throws if the value does not fit or the place cannot be written. */
  writer(value: number): Input;
}

export function registerPlace(thread: Thread, { name, bits }: RegisterInfo): Place {
  return {
    bits,
    field: { register: name, shift: 0 },
    read: () => thread.getRegister(name),
    writer: (value) => thread.registerInput(name, fit(value, bits)),
  };
}

export function fieldPlace(
  thread: Thread,
  register: RegisterInfo,
  { shift, bits }: Pick<RegisterField, 'shift' | 'bits'>,
): Place {
  const mask = ((1 << bits) - 1) << shift;
  return {
    bits,
    field: { register: register.name, shift },
    read: () => (thread.getRegister(register.name) & mask) >> shift,
    writer: (value) =>
      thread.registerInput(
        register.name,
        ((thread.getRegister(register.name) & ~mask) | (fit(value, bits) << shift)) >>> 0,
      ),
  };
}

export function memoryPlace(thread: Thread, address: number, size: number): Place {
  return {
    bits: size * 8,
    address,
    read: () => thread.space.peekNumber(address, size),
    writer: (value) => memoryWriter(thread, address, Uint8Array.from(bytesOf(value, size))),
  };
}

/** Big-endian. Throws if the value does not fit. */
export function bytesOf(value: number, size: number): number[] {
  const fitted = fit(value, size * 8);
  return Array.from({ length: size }, (_, index) => (fitted >>> (8 * (size - 1 - index))) & 0xff);
}

/** How many bytes from this address on can be written, up to `count`. */
export function countWritable({ space }: Thread, address: number, count: number): number {
  let index = 0;
  for (; index < count && address + index <= space.lastAddress; index++) {
    const kind = space.regionAt(address + index)?.kind;
    if (kind !== 'ram' && kind !== 'device') break;
  }
  return index;
}

export function memoryWriter(thread: Thread, address: number, bytes: Uint8Array): Input {
  const writable = countWritable(thread, address, bytes.length);
  if (writable < bytes.length) {
    const at = address + writable;
    const region = at <= thread.space.lastAddress ? thread.space.regionAt(at) : undefined;
    throw new Error(
      `${thread.formatAddress(at)} cannot be written: ${region ? `it is in the ${region.name}` : 'there is no memory there'}.`,
    );
  }
  return { kind: 'memory', thread: thread.id, address, bytes };
}

/** A register by any of its names, a part of one such as `D0.W`, or a flag written as `CC.Z`. */
export function findRegister(thread: Thread, text: string): Place | undefined {
  const { model, program } = thread;
  const [written, suffix, ...rest] = text.toLowerCase().split('.');
  const name = program.registerNames.get(written) ?? written;
  const isFlags = name === 'ccr' && !program.symbols.find(name);
  const wanted = name === 'sp' ? model.stackRegister : isFlags ? model.statusRegister : name;
  const register = model.registers.find((each) => each.name === wanted);
  if (!register || rest.length > 0) return undefined;
  const field = register.fields?.find((each) => each.name.toLowerCase() === suffix);
  if (field) return fieldPlace(thread, register, field);
  const bits = suffix === undefined ? (isFlags ? 8 : register.bits) : 8 * SIZES[suffix];
  if (bits === register.bits) return registerPlace(thread, register);
  return bits < register.bits ? fieldPlace(thread, register, { shift: 0, bits }) : undefined;
}

/** Where a variable is named like a register, capitals mean the register and any other case the variable. */
export function isVariableName({ program: { symbols } }: Thread, name: string): boolean {
  const label = name === name.toUpperCase() ? undefined : symbols.find(name);
  return label?.kind === 'label' && symbols.variableAt(label.value) !== undefined;
}

/** A variable's name, written so that it is not taken for a register's. */
export function spellVariable(thread: Thread, name: string): string {
  return name.replace(/^\w+(?=$|\+)/, (word) => (findRegister(thread, word) ? word.toLowerCase() : word));
}

/** A flag by its letter alone. */
export function findFlag(thread: Thread, name: string): Place | undefined {
  const owner = thread.model.registers.find(({ fields }) => fields?.some((field) => field.name === name.toUpperCase()));
  return owner && findRegister(thread, `${owner.name}.${name}`);
}

/** Takes a signed or an unsigned value. */
function fit(value: number, bits: number): number {
  const range = 2 ** bits;
  if (value >= range || value < (bits < 8 ? 0 : -range / 2)) {
    throw new Error(`${value} does not fit in ${bits} ${bits === 1 ? 'bit' : 'bits'}.`);
  }
  return (value + range) % range;
}
