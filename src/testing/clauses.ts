/** What `@given` and `@expect` mean on a machine. Each throws if its text makes no sense there. */
import { evaluateNumber, evaluateText, type Result } from '../debugger/expressions/evaluate';
import { describeNumber, formatHex, peekBytes, quoteBytes } from '../debugger/expressions/format';
import { splitCount } from '../debugger/expressions/parse';
import { bytesOf, memoryPlace, memoryWriter } from '../debugger/expressions/places';
import type { Input } from '../debugger/input';
import type { Thread } from '../debugger/thread';
import { assignmentWriter } from '../debugger/views/watch';
import { targetText, valueText } from './labels';
import { isString, readString, splitComparison, splitGiven, splitItems, splitLogic, type Comparison } from './operands';

export interface Mismatch {
  message: string;
  expected?: string;
  actual?: string;
}

export function inputOf(given: string, thread: Thread): Input {
  const written = splitGiven(given);
  const target = targetText(written.target, thread);
  const items = written.items.map((item) => valueText(item, thread));
  if (!isList(items)) return assignmentWriter(thread, target, items[0]);
  const { address, bytes } = listAt(target, items, thread);
  return memoryWriter(thread, address, Uint8Array.from(bytes));
}

/** Each comparison is judged by itself, so that it means the same within `&&`, `||` and `!` as it does alone. */
export function mismatchOf(expectation: string, thread: Thread): Mismatch | undefined {
  const untrue = { message: `${expectation} is not true.` };
  const logic = splitLogic(expectation);
  if (logic) {
    const found = logic.parts.map((part) => mismatchOf(part, thread));
    if (logic.operator === '&&') return found.find(Boolean);
    return (logic.operator === '||' ? found.every(Boolean) : !found[0]) ? untrue : undefined;
  }
  const comparison = splitComparison(expectation);
  if (comparison) return mismatchOfComparison(comparison, thread);
  const text = targetText(expectation, thread);
  const value = variablePlace(evaluateText(text, thread), thread)?.read() ?? evaluateNumber(text, thread);
  return value !== 0 ? undefined : untrue;
}

/** On the right, a variable's label is an address if the left can hold one, as in `X == table`. */
function meansContents(side: Result, other: Result, isNumber: boolean, thread: Thread): boolean {
  return variablePlace(side, thread) !== undefined && (other.place ? other.bits < 16 : isNumber);
}

function mismatchOfComparison(written: Comparison, thread: Thread): Mismatch | undefined {
  const { operator } = written;
  const [left, right] = [targetText(written.left, thread), valueText(written.right, thread)];
  const items = splitItems(right);
  if (isList(items)) return mismatchOfList(left, operator, items, thread);
  const [first, second] = [left, right].map((side) => evaluateText(side, thread));
  // A variable on the left is what is checked, unless it is said to be where a pointer points.
  const isPointer =
    thread.model.registers.some(({ name, role }) => role && name === right.toLowerCase()) && second.place;
  if (variablePlace(first, thread) && !isPointer)
    return mismatchOfComparison({ ...written, left: `[${left}]` }, thread);
  if (meansContents(second, first, /^-?[$%\d']\w*'?$/.test(left), thread))
    return mismatchOfComparison({ ...written, right: `[${right}]` }, thread);
  if (evaluateNumber(`${left} ${operator} ${right}`, thread) !== 0) return undefined;
  const isTurned = second.place !== undefined && first.place === undefined && /^[=!]=$/.test(operator);
  const [name, found, wanted] = isTurned ? [right, second, first] : [left, first, second];
  const fits = wanted.value < 2 ** found.bits && wanted.value >= -(2 ** (found.bits - 1));
  const value = describe({ value: wanted.value, bits: fits ? found.bits : wanted.bits });
  return mismatch(name, operator === '==' ? value : `${operator} ${value}`, describe(found));
}

function mismatch(name: string, expected: string, actual: string): Mismatch {
  return { message: `Expected ${name} to be ${expected}, but it is ${actual}.`, expected, actual };
}

function describe(quantity: Pick<Result, 'value' | 'bits'>): string {
  return quantity.bits < 8 ? String(quantity.value) : describeNumber(quantity);
}

function isList(items: readonly string[]): boolean {
  return items.length > 1 || isString(items[0]);
}

function mismatchOfList(left: string, operator: string, items: string[], thread: Thread): Mismatch | undefined {
  if (operator !== '==') throw new Error('Text or a list can be compared only with ==.');
  const { address, bytes, itemSize } = listAt(left, items, thread);
  const found = peekBytes(thread, address, bytes.length);
  if (found.every((byte, index) => byte === bytes[index])) return undefined;
  const show = (all: readonly number[]): string => {
    if (items.some(isString)) return quoteBytes(all);
    const values = items.map((_, index) =>
      all.slice(index * itemSize, (index + 1) * itemSize).reduce((value, byte) => value * 256 + byte),
    );
    const isHex = items.some((item) => item.startsWith('$'));
    const isSigned = items.some((item) => item.startsWith('-'));
    const range = 256 ** itemSize;
    const spell = (value: number): string =>
      isHex ? formatHex({ value, bits: itemSize * 8 }) : String(isSigned && value >= range / 2 ? value - range : value);
    return values.map(spell).join(', ');
  };
  return mismatch(left, show(bytes), show(found));
}

function variablePlace({ value, isLabel }: Result, thread: Thread): Result['place'] {
  const variable = isLabel ? thread.program.symbols.variableAt(value) : undefined;
  return variable?.address === value ? memoryPlace(thread, value, variable.itemSize) : undefined;
}

/** Numbers are of the size that the target reads, and text is a byte for each character. */
function listAt(
  target: string,
  items: readonly string[],
  thread: Thread,
): { address: number; bytes: number[]; itemSize: number } {
  const counted = splitCount(target);
  const result = evaluateText(counted?.first ?? target, thread);
  const place = result.place ?? variablePlace(result, thread);
  if (place?.address === undefined) {
    const hint = /^"[^"\\]"$/.test(items.join()) ? ` One character is written '${items[0][1]}'.` : '';
    throw new Error(`Text or a list needs memory, as in [buffer], and ${target} is not memory.${hint}`);
  }
  const itemSize = items.some(isString) ? 1 : place.bits / 8;
  const bytes = items.flatMap((item) =>
    isString(item)
      ? Array.from(readString(item), (character) => character.charCodeAt(0))
      : bytesOf(evaluateNumber(item, thread), itemSize),
  );
  const count = counted && evaluateNumber(counted.count, thread);
  if (count !== undefined && count * itemSize !== bytes.length)
    throw new Error(`${target} is ${count} items, and the list has ${bytes.length / itemSize}.`);
  return { address: place.address, bytes, itemSize };
}
