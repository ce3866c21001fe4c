import type { Reading } from '../../devices/device';
import { describeNumber, formatHex } from '../expressions/format';
import type { Place } from '../expressions/places';
import type { Input } from '../input';
import type { Thread } from '../thread';

/** A row of the sidebar. */
export interface Item {
  name: string;
  value: string;
  /** What it is, for a hover. */
  note?: string;
  /** An expression for it, to watch. */
  expression?: string;
  /** The memory that it is, or points at. */
  address?: number;
  /** Set if it is memory, which a data breakpoint can watch. */
  size?: number;
  /** What gives it the value written in this text. */
  writer?(text: string): Input;
  /** For a long list, how many children there are. They are then asked for a part at a time. */
  count?: number;
  children?(start: number, count: number): Item[];
}

/** What a pointer points at. The firmware's own labels mean something only to one who has stepped into it. */
export function nameOfTarget(thread: Thread, address: number): string | undefined {
  const { monitor, entryReturn, address: pc } = thread;
  const isWithin = thread.infoAt(pc) !== thread.program;
  const hasLeft = pc === entryReturn?.address || (isWithin && thread.calls.length === 0);
  if (hasLeft && address === pc) return monitor ? '(back in the monitor)' : '(returned)';
  if (thread.infoAt(address) === thread.program || (isWithin && !hasLeft)) return thread.nameOf(address);
  return monitor!.symbols.find(({ kind, value }) => kind === 'entry' && value === address)?.name;
}

export function describePointer(thread: Thread, { bits }: Pick<Place, 'bits'>, value: number): string {
  const name = nameOfTarget(thread, value);
  return name ? `${formatHex({ value, bits })} ${name}` : describeNumber({ value, bits });
}

export function itemOfReading(thread: Thread, { name, value, bits, note, children }: Reading): Item {
  const isAddress = typeof value === 'number' && bits !== undefined && bits >= thread.model.addressBits;
  const label = isAddress ? thread.labelAt(value) : undefined;
  const text = typeof value === 'number' && bits ? formatHex({ value, bits }) : String(value ?? '');
  return {
    name,
    value: label ? `${text} ${label}` : text,
    note,
    children: children && (() => children.map((child) => itemOfReading(thread, child))),
  };
}
