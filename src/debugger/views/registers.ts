import type { RegisterInfo } from '../../cpu/cpu';
import { evaluateNumber } from '../expressions/evaluate';
import { describeNumber, formatHex } from '../expressions/format';
import { fieldPlace, registerPlace } from '../expressions/places';
import type { Thread } from '../thread';
import { describePointer, nameOfTarget, type Item } from './item';
import { pointedItems } from './variables';

/** PC and the flags come first, so that they are in view however little room there is. */
export function registerItems(thread: Thread): Item[] {
  const { registers } = thread.model;
  const leading = registers.filter(({ role, fields }) => role === 'pc' || fields);
  return [...new Set([...leading, ...registers])].map((register) => registerItem(thread, register));
}

export function registerItem(thread: Thread, register: RegisterInfo): Item {
  const { role, bits, fields } = register;
  const name = register.name.toUpperCase();
  const place = registerPlace(thread, register);
  const value = place.read();
  const item: Item = {
    name,
    value: describeNumber({ value, bits }),
    expression: name,
    writer: (text) => place.writer(evaluateNumber(text, thread)),
  };
  if (role) {
    const isPlain = role !== 'pointer' && !nameOfTarget(thread, value);
    return {
      ...item,
      value: isPlain ? formatHex({ value, bits }) : describePointer(thread, place, value),
      address: value & thread.space.lastAddress,
      children: role === 'pc' ? undefined : pointedItems(thread, value),
    };
  }
  if (!fields) return item;

  const children = fields.map((field): Item => {
    const part = fieldPlace(thread, register, field);
    return {
      name: field.name,
      value: String(part.read()),
      note: field.description,
      expression: `${name}.${field.name}`,
      writer: (text) => part.writer(evaluateNumber(text, thread)),
    };
  });
  const set = children.flatMap(({ name, value }, index) =>
    fields[index].bits > 1 ? `${name}=${value}` : value === '1' ? name : [],
  );
  return { ...item, value: `${formatHex({ value, bits })} (${set.join(' ') || 'no flags'})`, children: () => children };
}
