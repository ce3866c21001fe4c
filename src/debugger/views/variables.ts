import { hex } from '../../text/hex';
import { evaluateNumber } from '../expressions/evaluate';
import { describeNumber, peekBytes, quoteBytes } from '../expressions/format';
import { bytesOf, memoryPlace, memoryWriter, spellVariable } from '../expressions/places';
import type { Input } from '../input';
import type { ProgramVariable } from '../program/symbol-table';
import type { Thread } from '../thread';
import type { Item } from './item';

const PREVIEW_BYTES = 16;
const PREVIEW_CHARACTERS = 64;
const SIZE_SUFFIXES: Readonly<Record<number, string>> = { 1: 'b', 2: 'w', 4: 'l' };
const SIZE_NAMES: Readonly<Record<number, string>> = { 1: 'byte', 2: 'word', 4: 'long word' };
const ESCAPES: Readonly<Record<string, number>> = { t: 9, n: 10, r: 13, 0: 0 };

export function memoryItem(thread: Thread, name: string, address: number, size: number): Item {
  const place = memoryPlace(thread, address, size);
  return {
    name,
    value: describeNumber({ value: place.read(), bits: place.bits }),
    note: `${SIZE_NAMES[size]} at ${thread.formatAddress(address)}`,
    expression: `[${spellVariable(thread, thread.nameOf(address) ?? thread.formatAddress(address))}].${SIZE_SUFFIXES[size]}`,
    address,
    size,
    writer: (text) => place.writer(evaluateNumber(text, thread)),
  };
}

export function variableItem(thread: Thread, variable: ProgramVariable): Item {
  const { name, address, size, isText } = variable;
  const itemSize = variable.itemSize in SIZE_NAMES ? variable.itemSize : 1;
  if (size === itemSize) return memoryItem(thread, name, address, size);
  const count = size / itemSize;
  return {
    name,
    value: isText ? previewText(thread, variable) : previewItems(thread, address, count, itemSize),
    note: `${count} ${SIZE_NAMES[itemSize]}s at ${thread.formatAddress(address)}`,
    expression: spellVariable(thread, name),
    address,
    size,
    count,
    writer: (text) => arrayWriter(thread, variable, itemSize, text),
    children: (start, wanted) =>
      Array.from({ length: Math.max(0, Math.min(wanted, count - start)) }, (_, index) =>
        memoryItem(thread, `[${start + index}]`, address + (start + index) * itemSize, itemSize),
      ),
  };
}

function previewText(thread: Thread, { address, size }: ProgramVariable): string {
  return (
    quoteBytes(peekBytes(thread, address, Math.min(size, PREVIEW_CHARACTERS))) + (size > PREVIEW_CHARACTERS ? '…' : '')
  );
}

function previewItems(thread: Thread, address: number, count: number, itemSize: number): string {
  const shown = Math.min(count, PREVIEW_BYTES / itemSize);
  const items = Array.from(
    { length: shown },
    (_, index) => `$${hex(thread.space.peekNumber(address + index * itemSize, itemSize), itemSize * 2)}`,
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
