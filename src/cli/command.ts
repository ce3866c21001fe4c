import { parseArgs } from 'node:util';
import type { Diagnostic } from '../assembler/program';
import { LAUNCH_ATTRIBUTES, type LaunchConfig } from '../launch/launch-config';
import { formatDiagnostic, isError } from '../launch/diagnostics';
import { findFault, typesOf, type Schema } from '../launch/schema';
import { didYouMean } from '../text/suggest';
import { printMessage } from './surroundings';

export interface Flag extends Schema {
  short?: string;
}

/** Flags by their camel-case names. `program` is the file operand. */
export type Values<Own = object> = LaunchConfig & Own;

export interface Command {
  summary: string;
  /** `FILE`, `[FILE]`, or none. With `FILE...`, the values have `operands`. */
  operand?: string;
  flags: Record<string, Flag>;
  run(values: Values): void | Promise<void>;
}

export class UsageError extends Error {}

export function attributeFlags(...names: string[]): Record<string, Flag> {
  return Object.fromEntries(names.map((name) => [name, { ...LAUNCH_ATTRIBUTES[name], short: SHORT_FORMS[name] }]));
}

const SHORT_FORMS: Readonly<Record<string, string>> = { includePaths: 'I', defines: 'D' };
export const SOURCE_ATTRIBUTES = ['board', 'cpu', 'dialect', 'includePaths', 'defines'];

/** Errors come before warnings, but for one about the machine, which may be their cause. */
export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  const rank = (each: Diagnostic): number => (each.code === 'board-lacks' ? 0 : isError(each) ? 1 : 2);
  for (const diagnostic of [...diagnostics].sort((a, b) => rank(a) - rank(b)))
    printMessage(formatDiagnostic(diagnostic));
}

function flagName(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** A choice that has a pattern in place of a list is a file. */
function choicesOf({ enum: names, anyOf = [] }: Flag): string | undefined {
  if (!anyOf.some(({ pattern }) => pattern)) return names?.join('|');
  return anyOf.flatMap((option) => option.enum ?? 'FILE').join('|');
}

export function describeFlags({ flags }: Command): string {
  const lines = Object.entries(flags).map(([name, flag]) => {
    const [type] = typesOf(flag);
    const value = type === 'boolean' ? '' : type === 'object' ? ' NAME=VALUE' : ` ${choicesOf(flag) ?? 'VALUE'}`;
    const options = Object.entries(optionsOf(flag.items)).map(
      ([key, { type }]) => `[,${key}${type === 'boolean' ? '' : '=VALUE'}]`,
    );
    const repeat = type === 'array' || type === 'object' ? ' May be repeated.' : '';
    return `  ${flag.short ? `-${flag.short}, ` : ''}--${flagName(name)}${value}${options.join('')}\n      ${flag.description}${repeat}`;
  });
  return lines.join('\n');
}

export function parseFlags({ flags, operand }: Command, args: string[]): Values {
  // A flag may be spelt as its launch attribute is, too.
  const names = new Map(Object.keys(flags).flatMap((name) => [[flagName(name), name] as const, [name, name] as const]));
  const options = Object.fromEntries(
    [...names].map(([spelling, name]) => {
      const { type, short } = flags[name];
      return [
        spelling,
        { type: type === 'boolean' ? ('boolean' as const) : ('string' as const), ...(short && { short }) },
      ];
    }),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, allowPositionals: true, tokens: true });
  const values: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const name = names.get(token.name);
    if (!name)
      throw new UsageError(
        `There is no flag ${token.rawName}.${didYouMean(
          token.rawName,
          Object.keys(flags).map((each) => `--${flagName(each)}`),
        )}`,
      );
    if (flags[name].type !== 'boolean' && token.value === undefined)
      throw new UsageError(`${token.rawName} needs a value.`);
    values[name] = addValue(values[name], token.value, flags[name]);
    const fault = findFault(values[name], flags[name], token.rawName);
    if (fault) throw new UsageError(fault);
  }
  if (operand?.startsWith('FILE') && positionals.length === 0) throw new UsageError('Name a file.');
  if (operand === 'FILE...') return Object.assign(values, { operands: positionals });
  if (positionals.length > (operand ? 1 : 0))
    throw new UsageError(`There is one argument too many: ${positionals.at(-1)}`);
  return { ...values, program: positionals[0] };
}

/** What an item of a list may have, apart from the one property that it needs. */
function optionsOf(item: Schema | undefined): Record<string, Schema> {
  const { properties = {}, required = [] } = item?.anyOf?.find((each) => each.properties) ?? {};
  return Object.fromEntries(Object.entries(properties).filter(([key]) => !required.includes(key)));
}

/** Reads `a.dsk,writable,drive=1`. Any other comma is part of the first value. */
function readItem(text: string, item: Schema): unknown {
  const options = optionsOf(item);
  const parts = text.split(',');
  const values: Record<string, unknown> = {};
  while (parts.length > 1 && Object.hasOwn(options, parts.at(-1)!.split('=')[0])) {
    const [key, value] = parts.pop()!.split('=');
    values[key] = addValue(undefined, value, options[key]);
  }
  if (Object.keys(values).length === 0) return text;
  const [mainKey] = item.anyOf!.flatMap(({ required = [] }) => required);
  return { [mainKey]: parts.join(','), ...values };
}

function addValue(earlier: unknown, text: string | undefined, flag: Flag): unknown {
  const types = typesOf(flag);
  if (text === undefined) return true;
  if (types.includes('array')) return [...((earlier as unknown[]) ?? []), readItem(text, flag.items!)];
  if (types.includes('object')) {
    const [name, ...value] = text.split('=');
    return { ...(earlier as object), [name]: value.length > 0 ? value.join('=') : 1 };
  }
  return types.includes('number') && text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}
