/** What `@given` and `@expect` mean on a machine. Each throws if its text makes no sense there. */
import { evaluateNumber, evaluateText, type Result } from '../debugger/expressions/evaluate';
import { describeNumber, formatHex, peekBytes, quoteBytes } from '../debugger/expressions/format';
import { splitCount } from '../debugger/expressions/parse';
import { bytesOf, memoryPlace, memoryWriter } from '../debugger/expressions/places';
import type { Input } from '../debugger/input';
import type { Thread } from '../debugger/thread';
import { assignmentWriter } from '../debugger/views/watch';
import { isString, readString, splitComparison, splitGiven, splitItems } from './operands';

export interface Mismatch {
  message: string;
  expected?: string;
  actual?: string;
}

export function inputOf(given: string, thread: Thread): Input {
  const { target, items } = splitGiven(given);
  if (!isList(items)) return assignmentWriter(thread, target, items[0]);
  const { address, bytes } = listAt(target, items, thread);
  return memoryWriter(thread, address, Uint8Array.from(bytes));
}

export function mismatchOf(expectation: string, thread: Thread): Mismatch | undefined {
  const comparison = splitComparison(expectation);
  if (!comparison)
    return evaluateNumber(expectation, thread) !== 0 ? undefined : { message: `${expectation} is not true.` };
  const { left, operator, right } = comparison;
  const items = splitItems(right);
  if (isList(items)) return mismatchOfList(left, operator, items, thread);
  const [first, second] = [left, right].map((side) => evaluateText(side, thread));
  // Two plain numbers would be an address and a value, where the variable's contents were meant.
  const variable = first.isLabel && !second.place && !second.isLabel && variablePlace(first, thread);
  if (variable) return mismatchOf(`[${left}] ${operator} ${right}`, thread);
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
  if (place?.address === undefined)
    throw new Error(`Text or a list needs memory, as in [buffer], and ${target} is not memory.`);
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
