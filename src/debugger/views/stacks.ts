import type { RegisterInfo } from '../../cpu/cpu';
import { formatHex } from '../expressions/format';
import type { Thread } from '../thread';
import type { Item } from './item';
import { memoryItem } from './variables';

const SHOWN_BYTES = 32;

/** The top of each stack, with the return addresses of known calls picked out. */
export function stackItems(thread: Thread): Item[] {
  return thread.model.registers
    .filter(({ role }) => role === 'stack')
    .map((register) => {
      const pointer = thread.getRegister(register.name);
      return {
        name: register.name.toUpperCase(),
        value: formatHex({ value: pointer, bits: register.bits }),
        address: pointer & thread.space.lastAddress,
        children: () => stackRows(thread, register, pointer),
      };
    });
}

function stackRows(thread: Thread, register: RegisterInfo, pointer: number): Item[] {
  const { model, space, entryReturn } = thread;
  const pointerSize = register.bits / 8;
  const gap = model.stackPointsAtFreeByte ? 1 : 0;
  const returns = new Map(thread.calls.map(({ stack, returnAddress }) => [stack + gap - pointerSize, returnAddress]));
  if (entryReturn && !returns.has(entryReturn.place)) returns.set(entryReturn.place, entryReturn.address);
  const rows: Item[] = [];
  for (let offset = gap; offset < SHOWN_BYTES && thread.canRead(pointer + offset + pointerSize - 1);) {
    const address = (pointer + offset) & space.lastAddress;
    const isReturn = returns.get(pointer + offset) === space.peekNumber(address, pointerSize);
    const size = isReturn ? pointerSize : model.alignment;
    const row = memoryItem(thread, `${offset},${register.name.toUpperCase()}`, address, size);
    const target = space.peekNumber(address, size);
    const meaning =
      target === entryReturn?.address ? 'ends the program' : `return to ${thread.nameOf(target) ?? 'the caller'}`;
    rows.push(isReturn ? { ...row, value: `${formatHex({ value: target, bits: size * 8 })} ${meaning}` } : row);
    offset += size;
  }
  return rows;
}
