import { evaluateNumber, evaluateText, type Result } from '../expressions/evaluate';
import { describeNumber, formatHex, formatValue } from '../expressions/format';
import { splitCount, splitFormat } from '../expressions/parse';
import { findRegister, isVariableName } from '../expressions/places';
import type { Input } from '../input';
import type { ProgramVariable } from '../program/symbol-table';
import type { Thread } from '../thread';
import type { Item } from './item';
import { registerItem } from './registers';
import { arrayItem, memoryItem, pointedItems, variableItem } from './variables';

/** An expression as a watch, a hover or the Debug Console shows it. A variable's label gives its address, then its contents. */
export function watchItem(thread: Thread, text: string): Item {
  const { expression, format } = splitFormat(text);
  const items = countedItem(thread, text);
  if (items) return items;
  const result = evaluateText(expression, thread);
  const { value, place, isLabel } = result;
  const item: Item = {
    name: text,
    value: describeNumber(result),
    address: place?.address ?? value & thread.space.lastAddress,
  };
  if (place?.address !== undefined) item.size = place.bits / 8;
  if (format) return { ...item, value: formatValue(thread, result, format) };

  const register = thread.model.registers.find(({ name }) => name === expression.trim().toLowerCase());
  if (register && place) return registerItem(thread, register);
  if (place?.address !== undefined)
    return { ...item, children: memoryItem(thread, text, place.address, item.size!).children };
  const variable = variableNamed(thread, expression, result);
  if (isLabel && !variable) return { ...item, value: formatHex(result), children: pointedItems(thread, value) };
  if (!variable) return { ...item, children: !place && result.bits > 8 ? pointedItems(thread, value) : undefined };
  const contents = variableItem(thread, variable);
  return { ...contents, value: `${thread.formatAddress(value)} → ${contents.value}` };
}

/** `[address],N`. With the format `c` or `s`, it is text. */
function countedItem(thread: Thread, text: string): Item | undefined {
  const { expression, format } = splitFormat(text);
  const parts = splitCount(expression);
  if (!parts) return undefined;
  const { place } = evaluateText(parts.first, thread);
  if (place?.address === undefined) throw new Error(`A count must follow one read of memory, as in [$2000],16.`);
  const [address, itemSize, count] = [place.address, place.bits / 8, evaluateNumber(parts.count, thread)];
  const most = Math.floor((thread.space.lastAddress + 1 - address) / itemSize);
  if (count < 1 || count > most) throw new Error(`The count here must be from 1 to ${most}, not ${count}.`);
  const isText = format === 'c' || format === 's';
  const variable = { name: text, address, size: count * itemSize, itemSize, isText };
  return { ...arrayItem(thread, variable, isText ? undefined : format), expression: text };
}

/** The variable or the field whose name is the whole expression. */
function variableNamed(thread: Thread, expression: string, { isLabel, value }: Result): ProgramVariable | undefined {
  const { symbols } = thread.program;
  const variable = isLabel ? symbols.variableAt(value) : symbols.findField(expression.trim());
  return variable?.address === value ? variable : undefined;
}

/** What assigns to a register, a flag, a memory read, or a variable by its label. */
export function assignmentWriter(thread: Thread, target: string, valueText: string): Input {
  const { expression } = splitFormat(target);
  const items = countedItem(thread, target);
  if (items) return items.writer!(valueText);
  const result = evaluateText(expression, thread);
  if (result.place) return result.place.writer(evaluateText(valueText, thread).value);
  const variable = variableNamed(thread, expression, result);
  if (variable) return variableItem(thread, variable).writer!(valueText);
  throw new Error(
    `Cannot assign to "${expression.trim()}". Assign to a register, a flag, a variable, or memory as in [$1000].`,
  );
}

/** A word under the pointer does not show whether it is a register or a variable of the same name, so both are given. */
export function hoverItem(thread: Thread, text: string): Item {
  const item = watchItem(thread, text);
  const [lower, upper] = [text.toLowerCase(), text.toUpperCase()];
  if (!findRegister(thread, text) || !isVariableName(thread, lower)) return item;
  return { ...item, value: `variable ${watchItem(thread, lower).value}; register ${watchItem(thread, upper).value}` };
}
