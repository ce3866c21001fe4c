import type { RegisterInfo } from '../../cpu/cpu';
import { evaluateNumber } from '../expressions/evaluate';
import { describeNumber, formatHex } from '../expressions/format';
import { fieldPlace, registerPlace } from '../expressions/places';
import type { Thread } from '../thread';
import { describePointer, type Item } from './item';

export function registerItems(thread: Thread): Item[] {
  return thread.model.registers.map((register) => registerItem(thread, register));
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
    const isPlain = role !== 'pointer' && !thread.nameOf(value);
    return {
      ...item,
      value: isPlain ? formatHex({ value, bits }) : describePointer(thread, place, value),
      address: value & thread.space.lastAddress,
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
  const summary = children.map((child, index) =>
    fields[index].bits > 1 ? child.value : child.value === '1' ? child.name : '-',
  );
  return { ...item, value: `${formatHex({ value, bits })} ${summary.join('')}`, children: () => children };
}
