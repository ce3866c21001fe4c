import type { AssembledLine } from '../../assembler/program';
import { decodePostbyte, type IndexedFormName, opcodes } from '../../cpu/m6809/instructions';
import { dollarHex } from '../../text/hex';
import { count } from '../model/costs';
import { code } from './markdown';

const MEANINGS: Readonly<Record<IndexedFormName, string>> = {
  noOffset: 'R',
  offset5: 'R plus a 5-bit offset that is in the postbyte',
  offset8: 'R plus an 8-bit offset',
  offset16: 'R plus a 16-bit offset',
  offsetA: 'R plus A, signed',
  offsetB: 'R plus B, signed',
  offsetD: 'R plus D',
  increment1: 'R, which then goes up by 1',
  increment2: 'R, which then goes up by 2',
  decrement1: 'R, once it has gone down by 1',
  decrement2: 'R, once it has gone down by 2',
  pcOffset8: 'PC plus an 8-bit offset',
  pcOffset16: 'PC plus a 16-bit offset',
  address: 'the address that follows',
};

/** For a 6809 instruction with an indexed operand. */
export function describePostbyte({ bytes, isCode }: AssembledLine): string | undefined {
  if (!bytes || !isCode) return undefined;
  const size = bytes[0] === 0x10 || bytes[0] === 0x11 ? 2 : 1;
  const postbyte = bytes[size];
  const form =
    opcodes.get(size === 2 ? (bytes[0] << 8) | bytes[1] : bytes[0])?.mode === 'indexed' && decodePostbyte(postbyte);
  if (!form) return undefined;
  const place = MEANINGS[form.name].replace(/^R\b/, 'XYUS'[(postbyte >> 5) & 3]);
  return (
    `Postbyte ${code(dollarHex(postbyte, 2))} ${code(`%${postbyte.toString(2).padStart(8, '0')}`)}: ` +
    `the address is ${form.indirect ? 'the word at ' : ''}${place}. ` +
    `It adds ${count(form.extraBytes, 'byte')} and ${count(form.extraCycles, 'cycle')}.`
  );
}
