/** The pieces of the 6800 and the 6809, whose decoded instructions differ only in how they find an address. */
import type { CachedInstruction } from '../code-cache';
import type { Piece } from './dialect';
import type { Script } from './script';

interface Instruction {
  operation: object;
  load: number;
  store: number;
}

export const ALWAYS = 0xffff;

export function branchPiece(truthTable: number, target: number, cyclesIfTaken: number): Piece {
  const condition = truthTable === ALWAYS ? '1' : `${truthTable} >> (cpu.cc & 15) & 1`;
  return { kind: 'branch', condition, target, cyclesIfTaken, cyclesIfNotTaken: 0 };
}

/**
 * @param findOperand sets `a`, and changes nothing
 * @param commit what finding it does to the registers
 */
export function plainPiece(instruction: Instruction, script: Script, findOperand: string, commit: string = ''): Piece {
  const { operation, load, store } = instruction;
  const result = `${script.bind(operation)}(cpu, ${load ? script.read('o', load) : 'a'})`;
  const text = `${findOperand}
    ${load ? script.locate('o', 'a', load, 'read') : ''}
    ${store ? script.locate('p', 'a', store, 'write') : ''}
    ${commit}
    ${store ? script.write('p', store, result) : `${result};`}`;
  return { kind: 'plain', text };
}

/** A stack pointer in the state. `bias` is 1 if it points below the last byte pushed. */
export interface Stack {
  pointer: string;
  bias: number;
}

/** A place in the state, or for a push any number, and its size. A list of them is in the order of their addresses. */
export type Item = readonly [place: string, size: number];

const OFFSETS = ['o', 'p', 'q'];

/** A push or a pull, if it is of few enough items. `prepare` changes nothing. */
function transfer(
  script: Script,
  { pointer, bias }: Stack,
  items: readonly Item[],
  access: 'read' | 'push',
): { prepare: string; text: string } | undefined {
  if (items.length > OFFSETS.length) return undefined;
  const total = items.reduce((sum, [, size]) => sum + size, 0);
  let [prepare, text, at] = ['', '', bias - (access === 'push' ? total : 0)];
  items.forEach(([place, size], index) => {
    const offset = OFFSETS[index];
    prepare += `a = ${pointer} + (${at}) & 65535; ${script.locate(offset, 'a', size, access)}`;
    text += access === 'push' ? script.write(offset, size, place) : `${place} = ${script.read(offset, size)};`;
    at += size;
  });
  return {
    prepare,
    text: `${text} d = ${pointer}; ${pointer} = d ${access === 'push' ? '-' : '+'} ${total} & 65535;`,
  };
}

export function pushPiece(script: Script, stack: Stack, items: readonly Item[]): Piece | undefined {
  const push = transfer(script, stack, items, 'push');
  return push && { kind: 'plain', text: push.prepare + push.text };
}

export function pullPiece(script: Script, stack: Stack, items: readonly Item[]): Piece | undefined {
  const pull = transfer(script, stack, items, 'read');
  if (!pull || items.at(-1)?.[0] !== 'cpu.pc') return pull && { kind: 'plain', text: pull.prepare + pull.text };
  return { ...pull, kind: 'general', text: `${pull.text} cpu.listener.returned(cpu.pc, ${stack.pointer});` };
}

export function callPiece(script: Script, stack: Stack, { start, end }: CachedInstruction, target: number): Piece {
  const { prepare, text } = transfer(script, stack, [[`${end}`, 2]], 'push')!;
  const jump = `cpu.pc = ${target}; cpu.listener.entered('call', ${start}, ${end}, ${target}, d, 0);`;
  return { kind: 'general', prepare, text: text + jump };
}
