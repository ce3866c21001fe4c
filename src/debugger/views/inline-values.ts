import type { SourceLocation } from '../../assembler/program';
import { formatHex } from '../expressions/format';
import { locationsOf } from '../program/source-map';
import { shownLine, type Stop } from '../stop';
import type { ProgramVariable } from '../program/symbol-table';
import type { Thread } from '../thread';
import { variableItem } from './variables';

interface InlineValue extends SourceLocation {
  text: string;
}

/** Each variable beside its definition, and beside the current line the registers and variables that it uses. */
export function inlineValuesOf(thread: Thread, stop: Stop): InlineValue[] {
  const { symbols, lines } = thread.program;
  const values = symbols.variables.flatMap((variable): InlineValue[] => {
    const location = lines.locationOf(lines.at(variable.address));
    return location && !variable.isText ? [{ ...location, text: describeVariable(thread, variable) }] : [];
  });
  const current = shownLine(stop, thread);
  const text =
    current && describeOperands(thread, (stop.thread === thread ? stop.address : undefined) ?? thread.address);
  return text ? [...values, { ...locationsOf(current.placement)[current.level], text }] : values;
}

/** In hex alone, as the line has little room. */
function describeVariable(thread: Thread, variable: ProgramVariable): string {
  const { value, count } = variableItem(thread, variable);
  return `${variable.name} = ${count === undefined && !variable.fields ? value.split(' ')[0] : value}`;
}

function describeOperands(thread: Thread, address: number): string {
  const { symbols } = thread.program;
  const { mnemonic, operands, flow } = thread.disassemble(address, (target) => symbols.labelAt(target));
  const words = new Set(operands.replace(/\$[\dA-F]+/g, '').match(/[\w.@?]+/g));
  const registers = thread.model.registers.filter(({ name, role, fields }) => {
    const upper = name.toUpperCase();
    if (fields) return flow === 'branch' || words.has(upper) || mnemonic.endsWith(upper);
    return role !== 'pc' && (words.has(upper) || (flow === 'next' && thread.model.registerOf(mnemonic) === name));
  });
  const variables = symbols.variables.filter(
    ({ name, isText }) => words.has(name) && !isText && !operands.includes(`#${name}`),
  );
  return [
    ...registers.map(
      ({ name, bits }) => `${name.toUpperCase()} = ${formatHex({ value: thread.getRegister(name), bits })}`,
    ),
    ...variables.map((variable) => describeVariable(thread, variable)),
  ].join(', ');
}
