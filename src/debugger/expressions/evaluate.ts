import { evaluate } from '../../assembler/expressions/evaluate';
import type { Expression } from '../../assembler/expressions/parse';
import { messageOf } from '../../text/errors';
import { asHex, didYouMean } from '../../text/suggest';
import { passOnMiss } from '../debuggee';
import type { Thread } from '../thread';
import { formatValue, signed } from './format';
import { isMemoryRead, parseWatch, splitFormat, type MemoryRead } from './parse';
import { findFlag, findRegister, isVariableName, memoryPlace, type Place } from './places';

export type Name = Expression & { kind: 'symbol'; isSigned?: boolean };

export interface Result {
  value: number;
  bits: number;
  /** Set if the expression can be assigned to. */
  place?: Place;
  /** Set if the expression is a label alone. */
  isLabel?: boolean;
}

const MIRRORED: Readonly<Record<string, string>> = { '<': '>', '>': '<', '<=': '>=', '>=': '<=' };

export function evaluateText(text: string, thread: Thread): Result {
  return evaluateTree(compile(text, thread), thread);
}

export function evaluateNumber(text: string, thread: Thread): number {
  return valueOf(compile(text, thread), thread);
}

/** Text in which each `{expression}` is replaced by its value. */
export function compileLogMessage(message: string, thread: Thread): (thread: Thread) => string {
  const parts = message.split(/\{([^{}]*)\}/).map((part, index): ((thread: Thread) => string) => {
    if (index % 2 === 0) return () => part;
    const { expression, format } = splitFormat(part);
    const tree = compile(expression, thread);
    return (running) => {
      try {
        return formatValue(running, evaluateTree(tree, running), format ?? 'x');
      } catch (error) {
        passOnMiss(error);
        return `<${messageOf(error)}>`;
      }
    };
  });
  return (running) => parts.map((part) => part(running)).join('');
}

/** Every name that an expression may use. */
export function namesIn(thread: Thread): { name: string; kind: 'register' | 'label' | 'constant' }[] {
  const registers = thread.model.registers.flatMap(({ name, fields = [] }) => [
    name,
    ...fields.map((field) => `${name}.${field.name}`),
  ]);
  return [
    ...registers.map((name) => ({ name: name.toUpperCase(), kind: 'register' as const })),
    ...thread.program.symbols.symbols.filter(({ local }) => !local),
    ...(thread.monitor?.symbols ?? [])
      .filter(({ name }) => !thread.program.symbols.find(name))
      .map(({ name }) => ({ name, kind: 'constant' as const })),
  ];
}

/** Unknown names are refused now, rather than when a breakpoint is reached. */
export function compile(text: string, thread: Thread): Expression {
  const tree = parseWatch(text, thread.model);
  const checkNames = (node: Expression): void => {
    if (isMemoryRead(node)) node.parts.forEach(checkNames);
    else if (node.kind === 'symbol') void (registerNamed(node, thread) ?? symbolNamed(node, thread));
    else if (node.kind === 'unary') checkNames(node.operand);
    else if (node.kind === 'binary') {
      [node.left, node.right].forEach(checkNames);
      if (needsSign(node.right, node.operator, thread)) Object.assign(node.left, { isSigned: true });
      if (needsSign(node.left, MIRRORED[node.operator] ?? node.operator, thread))
        Object.assign(node.right, { isSigned: true });
    }
  };
  checkNames(tree);
  return tree;
}

/** Whether a comparison with this makes sense only for a signed value, as in `B == -1` and `B < 0`. */
function needsSign(other: Expression, operator: string, thread: Thread): boolean {
  const isConstant = (node: Expression): boolean =>
    node.kind === 'unary'
      ? isConstant(node.operand)
      : node.kind === 'symbol'
        ? !isMemoryRead(node) && !registerNamed(node, thread)
        : node.kind === 'number';
  if (!/^([=!]=|[<>]=?)$/.test(operator) || !isConstant(other)) return false;
  const value = valueOf(other, thread);
  return value < 0 || (value === 0 && (operator === '<' || operator === '>='));
}

function evaluateTree(tree: Expression, thread: Thread): Result {
  return tree.kind === 'symbol' ? resolve(tree, thread) : numberResult(valueOf(tree, thread));
}

function numberResult(value: number): Result {
  return { value, bits: value >= -0x80 && value <= 0xff ? 8 : value >= -0x8000 && value <= 0xffff ? 16 : 32 };
}

export function valueOf(tree: Expression, thread: Thread): number {
  return evaluate(tree, {
    here: thread.address,
    truth: 1,
    valueOf(symbol: Name) {
      const result = resolve(symbol, thread);
      return symbol.isSigned && result.place && result.bits >= 8 ? signed(result) : result.value;
    },
    dividedByZero() {
      throw new Error('Division by zero');
    },
  });
}

function resolve(symbol: Name, thread: Thread): Result {
  const place = isMemoryRead(symbol) ? placeOfRead(symbol, thread) : registerNamed(symbol, thread);
  return place ? { value: place.read(), bits: place.bits, place } : symbolNamed(symbol, thread);
}

/** Registers hide symbols of the same name, and symbols hide flags. */
export function registerNamed({ name }: Name, thread: Thread): Place | undefined {
  const register = findRegister(thread, name);
  if (register && !isVariableName(thread, name)) return register;
  return thread.program.symbols.find(name) ? undefined : findFlag(thread, name);
}

export function symbolNamed(symbol: Name, thread: Thread): Result {
  const found = thread.findSymbol(symbol.name);
  if (found?.kind === 'label') return { value: found.value, bits: thread.model.addressBits, isLabel: true };
  if (found) return numberResult(found.value);
  const known = namesIn(thread).map(({ name }) => name);
  const hint = asHex(symbol.name) ? ` A hex number is written ${asHex(symbol.name)}.` : didYouMean(symbol.name, known);
  throw new Error(`"${symbol.name}" is not a register, flag or symbol.${hint}`);
}

function placeOfRead(read: MemoryRead, thread: Thread): Place {
  const address = read.parts.reduce((sum, part) => sum + partOfAddress(part, read.isIndexed, thread), 0);
  return memoryPlace(thread, address & thread.space.lastAddress, sizeOfRead(read, thread));
}

/** With no size given, a variable's label reads one of its items, and anything else a byte. */
export function sizeOfRead({ parts: [first], size, isIndexed }: MemoryRead, thread: Thread): number {
  if (size !== undefined || isIndexed || first.kind !== 'symbol') return size ?? 1;
  const { symbols } = thread.program;
  const named = isMemoryRead(first) || registerNamed(first, thread) ? undefined : symbolNamed(first, thread);
  const variable = named?.isLabel ? symbols.variableAt(named.value & thread.space.lastAddress) : undefined;
  return (symbols.findField(first.name) ?? variable)?.itemSize ?? 1;
}

/** In an indexed read a register's name means the register, and a short one is a signed offset, as for the processor. */
function partOfAddress(part: Expression, isIndexed: boolean, thread: Thread): number {
  const register = isIndexed && part.kind === 'symbol' ? findRegister(thread, part.name) : undefined;
  return register ? signed({ value: register.read(), bits: register.bits }) : valueOf(part, thread);
}
