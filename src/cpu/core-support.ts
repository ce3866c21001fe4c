/** What the three cores have in common, none of it on their fast paths. */
import { dollarHex } from '../text/hex';
import type { Cpu, CpuModel, RegisterField, RegisterInfo } from './cpu';

/** Marks every address, which ends a core's loop after one instruction. */
export const EVERY_ADDRESS = Uint8Array.of(1);

export function registerInfo(model: CpuModel, name: string): RegisterInfo {
  const info = model.registers.find((register) => register.name === name);
  if (info) return info;
  const names = model.registers.map((register) => register.name).join(', ');
  throw new Error(`The ${model.name} has no register "${name}". It has ${names}.`);
}

export function unknownLine(model: CpuModel, line: string): Error {
  return new Error(`The ${model.name} has no interrupt line "${line}".`);
}

export function flag(name: string, shift: number, description: string): RegisterField {
  return { name, description, shift, bits: 1 };
}

/** On the 8-bit processors, a vector's number is its address. */
export function explainUnhandled({ model }: Cpu, _peek: unknown, vector: number): string {
  return `${model.describeVector(vector).name} has no handler. Its vector is at ${dollarHex(vector, 4)}.`;
}
