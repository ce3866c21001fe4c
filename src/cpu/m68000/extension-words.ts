/** Reads the words after an opcode into its operands. */
import type { Bus } from '../cpu';
import { type Decoded, Place } from './decoded';
import { addressModes, isRegister, type Mode } from './forms';
import { Address } from './memory';
import type { OpcodeOperand } from './opcodes';
import { Register } from './state';

export function isInMemory(mode: Mode): boolean {
  return mode in addressModes && mode !== 'immediate' && !isRegister(mode);
}

/** Signed. */
export function fetchWord(bus: Bus, decoded: Decoded): number {
  const address = decoded.end & Address.Mask;
  decoded.end = (decoded.end + 2) | 0;
  return ((bus.fetch(address, decoded) << 24) >> 16) | bus.fetch(address + 1, decoded);
}

function fetchLong(bus: Bus, decoded: Decoded): number {
  return (fetchWord(bus, decoded) << 16) | (fetchWord(bus, decoded) & 0xffff);
}

/** An operand that is not in memory: its value, or its register's place in the state. */
export function fetchValue(bus: Bus, decoded: Decoded, { field, mode, value }: OpcodeOperand): number {
  if (mode === 'target') return (decoded.end + (field === 'branch8' ? value : fetchWord(bus, decoded))) | 0;
  if (field === 'word' || field === 'list') return fetchWord(bus, decoded);
  if (mode === 'immediate' && (field === 'ea' || field === 'immediate')) {
    return decoded.bytes === 4 ? fetchLong(bus, decoded) : fetchWord(bus, decoded);
  }
  return mode === 'addressRegister' ? Register.A0 + value : value;
}

export function fetchPlace(bus: Bus, decoded: Decoded, { mode, value }: OpcodeOperand): Place {
  const place = new Place();
  const isRelative = mode === 'pcDisplacement' || mode === 'pcIndexed';
  if (isRelative) place.offset = decoded.end;
  else if (mode !== 'absoluteShort' && mode !== 'absoluteLong') place.register = Register.A0 + value;
  // A byte moves the stack pointer by two, to keep it even.
  const step = decoded.bytes === 1 && place.register === Register.A7 ? 2 : decoded.bytes;

  if (mode === 'postincrement') {
    place.step = step;
  } else if (mode === 'predecrement') {
    place.offset = place.step = -step;
  } else if (mode === 'indexed' || mode === 'pcIndexed') {
    const word = fetchWord(bus, decoded);
    place.index = (word >> 12) & 0x0f;
    place.indexShift = word & 0x800 ? 0 : 16;
    place.offset = (place.offset + ((word << 24) >> 24)) | 0;
  } else if (mode !== 'indirect') {
    place.offset = (place.offset + (mode === 'absoluteLong' ? fetchLong(bus, decoded) : fetchWord(bus, decoded))) | 0;
  }
  return place;
}
