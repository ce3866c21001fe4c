import { evaluateNumber } from '../expressions/evaluate';
import { describeNumber, formatValue, peekBytes, quoteBytes } from '../expressions/format';
import type { Format } from '../expressions/parse';
import { bytesOf, memoryPlace, memoryWriter, spellVariable } from '../expressions/places';
import type { Input } from '../input';
import type { ProgramVariable } from '../program/symbol-table';
import type { Thread } from '../thread';
import type { Item } from './item';

const NOT_READ = '(not read from a real board)';
const PREVIEW_BYTES = 16;
const POINTED_ITEMS = 16;
const PREVIEW_FIELDS = 6;
const PREVIEW_CHARACTERS = 64;
const SIZE_SUFFIXES: Readonly<Record<number, string>> = { 1: 'b', 2: 'w', 4: 'l' };
const SIZE_NAMES: Readonly<Record<number, string>> = { 1: 'byte', 2: 'word', 4: 'long word' };
const ESCAPES: Readonly<Record<string, number>> = { t: 9, n: 10, r: 13, 0: 0 };

export function memoryItem(thread: Thread, name: string, address: number, size: number, format?: Format): Item {
  const place = memoryPlace(thread, address, size);
  const quantity = { value: place.read(), bits: place.bits };
  const isPointer = size === thread.pointerSize && thread.program.symbols.variableAt(quantity.value) !== undefined;
  return {
    name,
    value: format ? formatValue(thread, quantity, format) : describeNumber(quantity),
    note: `${SIZE_NAMES[size]} at ${thread.formatAddress(address)}`,
    expression: `[${spellVariable(thread, thread.nameOf(address) ?? thread.formatAddress(address))}].${SIZE_SUFFIXES[size]}`,
    address,
    size,
    writer: (text) => place.writer(evaluateNumber(text, thread)),
    children: isPointer ? pointedItems(thread, quantity.value) : undefined,
  };
}

/** What a pointer expands to: the fields of the structure that it points at, or else the items from there on. */
export function pointedItems(thread: Thread, pointer: number): Item['children'] {
  const address = thread.onBus(pointer);
  if (address < 0 || address > thread.space.lastAddress || !thread.space.regionAt(address)) return undefined;
  if (!thread.canRead(address)) return undefined;
  const variable = thread.program.symbols.variableAt(address);
  // Nothing is read until it is expanded, as a real board would have to be asked.
  if (variable?.fields && variable.address === address)
    return (...part) => variableItem(thread, variable).children!(...part);
  const isWhole = variable && variable.itemSize in SIZE_NAMES && (address - variable.address) % variable.itemSize === 0;
  const itemSize = isWhole ? variable.itemSize : 1;
  const count = Math.min(POINTED_ITEMS, Math.floor((thread.space.lastAddress + 1 - address) / itemSize));
  const items = { name: '', address, size: count * itemSize, itemSize, isText: false };
  return (...part) => arrayItem(thread, items).children!(...part);
}

export function variableItem(thread: Thread, variable: ProgramVariable): Item {
  const { name, address, size, fields } = variable;
  if (!thread.canRead(address) || !thread.canRead(address + size - 1)) return { name, value: NOT_READ, address };
  if (fields) return structureItem(thread, variable, fields);
  const itemSize = variable.itemSize in SIZE_NAMES ? variable.itemSize : 1;
  return size === itemSize ? memoryItem(thread, name, address, size) : arrayItem(thread, { ...variable, itemSize });
}

function structureItem(thread: Thread, variable: ProgramVariable, fields: readonly ProgramVariable[]): Item {
  const { name, address, size } = variable;
  const children = fields.map((field) => ({ ...variableItem(thread, field), name: field.name.slice(name.length + 1) }));
  const brief = ({ name, value, count }: Item): string =>
    `${name} = ${count !== undefined ? '[…]' : value.startsWith('{') ? '{…}' : value.split(' ')[0]}`;
  const more = children.length > PREVIEW_FIELDS ? ', …' : '';
  return {
    name,
    value: `{${children.slice(0, PREVIEW_FIELDS).map(brief).join(', ')}${more}}`,
    note: `${size} bytes at ${thread.formatAddress(address)}`,
    expression: spellVariable(thread, name),
    address,
    size,
    writer: (text) => arrayWriter(thread, variable, 1, text),
    children: () => children,
  };
}

export function arrayItem(thread: Thread, variable: ProgramVariable, format?: Format): Item {
  const { name, address, size, itemSize, isText } = variable;
  const count = size / itemSize;
  return {
    name,
    value: isText ? previewText(thread, variable) : previewItems(thread, address, count, itemSize, format),
    note: `${count} ${SIZE_NAMES[itemSize]}s at ${thread.formatAddress(address)}`,
    expression: spellVariable(thread, name),
    address,
    size,
    count,
    writer: (text) => arrayWriter(thread, variable, itemSize, text),
    children: (start, wanted) =>
      Array.from({ length: Math.max(0, Math.min(wanted, count - start)) }, (_, index) =>
        memoryItem(thread, `[${start + index}]`, address + (start + index) * itemSize, itemSize, format),
      ),
  };
}

function previewText(thread: Thread, { address, size }: ProgramVariable): string {
  return (
    quoteBytes(peekBytes(thread, address, Math.min(size, PREVIEW_CHARACTERS))) + (size > PREVIEW_CHARACTERS ? '…' : '')
  );
}

function previewItems(thread: Thread, address: number, count: number, itemSize: number, format: Format = 'x'): string {
  const shown = Math.min(count, PREVIEW_BYTES / itemSize);
  const items = Array.from({ length: shown }, (_, index) =>
    formatValue(
      thread,
      { value: thread.space.peekNumber(address + index * itemSize, itemSize), bits: itemSize * 8 },
      format,
    ),
  );
  return items.join(', ') + (shown < count ? ', …' : '');
}

/** Takes a string in double quotes, or values with commas between them. They replace the start of the array. */
function arrayWriter(thread: Thread, { name, address, size }: ProgramVariable, itemSize: number, text: string): Input {
  const quoted = /^\s*"(.*)"…?\s*$/s.exec(text);
  const values = quoted
    ? unescape(quoted[1])
    : text
        .replace(/,\s*…\s*$/, '')
        .split(/(?<!'),/)
        .map((part) => evaluateNumber(part, thread));
  const valueSize = quoted ? 1 : itemSize;
  if (values.length * valueSize > size)
    throw new Error(`That is ${values.length * valueSize} bytes, and ${name} has ${size}.`);
  return memoryWriter(thread, address, Uint8Array.from(values.flatMap((value) => bytesOf(value, valueSize))));
}

function unescape(text: string): number[] {
  return [...text.matchAll(/\\x([\da-f]{2})|\\(.)|(.)/gisu)].map(([, digits, escaped, plain]) => {
    const code = digits ? parseInt(digits, 16) : (ESCAPES[escaped] ?? (escaped ?? plain).codePointAt(0)!);
    if (code > 0xff) throw new Error(`"${plain}" does not fit in a byte.`);
    return code;
  });
}
