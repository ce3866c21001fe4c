import type { RegisterField, RegisterInfo } from '../../cpu/cpu';
import type { Thread } from '../thread';

/** Somewhere that holds a number. */
export interface Place {
  bits: number;
  /** Set for memory. */
  address?: number;
  read(): number;
  /** An action for `History.perform`. Throws if the value does not fit or the place cannot be written. */
  writer(value: number): () => void;
}

export function registerPlace(thread: Thread, { name, bits }: RegisterInfo): Place {
  return {
    bits,
    read: () => thread.getRegister(name),
    writer: (value) => thread.registerSetter(name, fit(value, bits)),
  };
}

export function fieldPlace(thread: Thread, register: RegisterInfo, { shift, bits }: RegisterField): Place {
  const mask = ((1 << bits) - 1) << shift;
  return {
    bits,
    read: () => (thread.getRegister(register.name) & mask) >> shift,
    writer: (value) =>
      thread.registerSetter(register.name, (thread.getRegister(register.name) & ~mask) | (fit(value, bits) << shift)),
  };
}

export function memoryPlace(thread: Thread, address: number, size: number): Place {
  return {
    bits: size * 8,
    address,
    read: () => thread.space.peekNumber(address, size),
    writer(value) {
      const fitted = fit(value, size * 8);
      return memoryWriter(
        thread,
        address,
        Uint8Array.from({ length: size }, (_, index) => fitted >>> (8 * (size - 1 - index))),
      );
    },
  };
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

export function memoryWriter(thread: Thread, address: number, bytes: Uint8Array): () => void {
  const writable = countWritable(thread, address, bytes.length);
  if (writable < bytes.length) {
    const at = address + writable;
    const region = at <= thread.space.lastAddress ? thread.space.regionAt(at) : undefined;
    throw new Error(
      `${thread.formatAddress(at)} cannot be written: ${region ? `it is in the ${region.name}` : 'there is no memory there'}.`,
    );
  }
  return () => bytes.forEach((byte, index) => thread.space.poke(address + index, byte));
}

/** A register, or a flag written as `CC.Z`. */
export function findRegister(thread: Thread, text: string): Place | undefined {
  const [name, field, ...rest] = text.toLowerCase().split('.');
  const wanted = name === 'sp' ? thread.model.stackRegister : name;
  const register = thread.model.registers.find((each) => each.name === wanted);
  if (!register || rest.length > 0) return undefined;
  if (field === undefined) return registerPlace(thread, register);
  const found = register.fields?.find((each) => each.name.toLowerCase() === field);
  return found && fieldPlace(thread, register, found);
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
