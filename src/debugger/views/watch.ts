import { evaluateText } from '../expressions/evaluate';
import { describeNumber, formatHex, formatValue } from '../expressions/format';
import { splitFormat } from '../expressions/parse';
import { findRegister, isVariableName } from '../expressions/places';
import type { Input } from '../input';
import type { Thread } from '../thread';
import type { Item } from './item';
import { registerItem } from './registers';
import { variableItem } from './variables';

/** An expression as a watch, a hover or the Debug Console shows it. A variable's label gives its address, then its contents. */
export function watchItem(thread: Thread, text: string): Item {
  const { expression, format } = splitFormat(text);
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
  if (!isLabel) return item;
  const variable = thread.program.symbols.variableAt(value);
  if (variable?.address !== value) return { ...item, value: formatHex(result) };
  const contents = variableItem(thread, variable);
  return { ...contents, value: `${formatHex(result)} → ${contents.value}` };
}

/** What assigns to a register, a flag, a memory read, or a variable by its label. */
export function assignmentWriter(thread: Thread, target: string, valueText: string): Input {
  const { expression } = splitFormat(target);
  const { place, isLabel, value } = evaluateText(expression, thread);
  if (place) return place.writer(evaluateText(valueText, thread).value);
  const variable = isLabel ? thread.program.symbols.variableAt(value) : undefined;
  if (variable?.address === value) return variableItem(thread, variable).writer!(valueText);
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
