import { decodePostbyte } from './instructions';
import { fetch16, fetch8, getD, read16, type State } from './state';

/** The cycles that each postbyte adds, or -1 where it is illegal. */
export const postbyteCycles = Int8Array.from({ length: 256 }, (_, byte) => decodePostbyte(byte)?.extraCycles ?? -1);

function baseOf(cpu: State, postbyte: number): number {
  if (postbyte & 0x40) return postbyte & 0x20 ? cpu.s : cpu.u;
  return postbyte & 0x20 ? cpu.y : cpu.x;
}

function setBase(cpu: State, postbyte: number, value: number): void {
  const register = postbyte & 0x60;
  if (register === 0x00) cpu.x = value;
  else if (register === 0x20) cpu.y = value;
  else if (register === 0x40) cpu.u = value;
  else cpu.s = value;
}

function signed8(byte: number): number {
  return (byte << 24) >> 24;
}

/** The address that a legal postbyte gives. It fetches any offset and steps the register. */
export function indexedAddress(cpu: State, postbyte: number): number {
  let address = baseOf(cpu, postbyte);
  if (postbyte < 0x80) return (address + ((postbyte << 27) >> 27)) & 0xffff;
  switch (postbyte & 0x0f) {
    case 0x0: // ,R+
    case 0x1: // ,R++
      setBase(cpu, postbyte, (address + 1 + (postbyte & 1)) & 0xffff);
      break;
    case 0x2: // ,-R
    case 0x3: // ,--R
      address -= 1 + (postbyte & 1);
      setBase(cpu, postbyte, address & 0xffff);
      break;
    case 0x4: // ,R
      break;
    case 0x5:
      address += signed8(cpu.b);
      break;
    case 0x6:
      address += signed8(cpu.a);
      break;
    case 0x8:
      address += signed8(fetch8(cpu));
      break;
    case 0x9:
      address += fetch16(cpu);
      break;
    case 0xb:
      address += getD(cpu);
      break;
    case 0xc:
      address = signed8(fetch8(cpu)) + cpu.pc;
      break;
    case 0xd:
      address = fetch16(cpu) + cpu.pc;
      break;
    default:
      address = fetch16(cpu);
  }
  return postbyte & 0x10 ? read16(cpu, address & 0xffff) : address & 0xffff;
}
