import type { SourceLocation } from '../../assembler/program';
import type { MemoryOperand } from '../../cpu/cpu';
import { formatHex } from '../expressions/format';
import { locationsOf } from '../program/source-map';
import { shownLine, type Stop } from '../stop';
import type { ProgramVariable } from '../program/symbol-table';
import type { Thread } from '../thread';
import { variableItem } from './variables';

interface InlineValue extends SourceLocation {
  text: string;
}

/** Each variable beside its definition, and beside the current line what it uses and what it will do. */
export function inlineValuesOf(thread: Thread, stop: Stop): InlineValue[] {
  const { symbols, lines } = thread.program;
  const values = symbols.variables.flatMap((variable): InlineValue[] => {
    const location = lines.locationOf(lines.at(variable.address));
    return location && !variable.isText ? [{ ...location, text: describeVariable(thread, variable) }] : [];
  });
  const current = shownLine(stop, thread);
  const shown = (stop.thread === thread ? stop.address : undefined) ?? thread.address;
  const text = current && describeOperands(thread, shown, shown === thread.address && stop.reason !== 'end');
  return text ? [...values, { ...locationsOf(current.placement)[current.level], text }] : values;
}

/** In hex alone, as the line has little room. */
function describeVariable(thread: Thread, variable: ProgramVariable): string {
  const { value, count } = variableItem(thread, variable);
  return `${variable.name} = ${count === undefined && value.startsWith('$') ? value.split(' ')[0] : value}`;
}

/** @param isNext whether the instruction has yet to run */
function describeOperands(thread: Thread, address: number, isNext: boolean): string {
  const { symbols } = thread.program;
  const { mnemonic, operands, flow, target } = thread.disassemble(address, (at) => symbols.labelAt(at));
  const words = new Set(operands.replace(/\$[\dA-F]+/g, '').match(/[\w.@?]+/g));
  const registers = thread.model.registers.filter(({ name, role, fields }) => {
    const upper = name.toUpperCase();
    if (fields) return flow === 'branch' || words.has(upper) || mnemonic.endsWith(upper);
    return role !== 'pc' && (words.has(upper) || (flow === 'next' && thread.model.registerOf(mnemonic) === name));
  });
  const { operands: places, isTaken } = isNext
    ? thread.model.forecast(thread.peek, address, (name) => thread.getRegister(name))
    : { operands: [], isTaken: undefined };
  const variables = symbols.variables.filter(
    ({ name, isText }) => places.length === 0 && words.has(name) && !isText && !operands.includes(`#${name}`),
  );
  return [
    ...(flow === 'branch' && isTaken !== undefined ? [isTaken ? 'will branch' : 'will not branch'] : []),
    ...registers.map(
      ({ name, bits }) => `${name.toUpperCase()} = ${formatHex({ value: thread.getRegister(name), bits })}`,
    ),
    ...variables.map((variable) => describeVariable(thread, variable)),
    // The line itself says where a plain jump goes.
    ...places.filter(() => target === undefined).map((place) => describePlace(thread, place)),
  ].join(', ');
}

/** Such as `[$2003 table+3] = $41`. */
function describePlace(thread: Thread, { address, size, use }: MemoryOperand): string {
  const place = [thread.formatAddress(address), thread.nameOf(address)].filter(Boolean).join(' ');
  if (use === 'address') return `→ ${place}`;
  if (!thread.space.regionAt(address)) return `[${place}] is not memory`;
  if (!thread.canRead(address)) return `[${place}]`;
  return `[${place}] = ${formatHex({ value: thread.space.peekNumber(address, size), bits: 8 * size })}`;
}
