/** The pieces of the 6800 and the 6809, whose decoded instructions differ only in how they find an address. */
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
