/** A decoded instruction as JavaScript. What it does is still a call of its operation. */
import type { Dialect, Piece } from '../translation/dialect';
import { ALWAYS, branchPiece, plainPiece } from '../translation/eight-bit';
import type { Script } from '../translation/script';
import { Base, type Decoded, Kind } from './decoder';
import { operandOf } from './execute';
import { controlOperations } from './operations';
import type { State } from './state';

/** By `Base` and by `Accumulator`. */
const BASES = ['cpu.x', 'cpu.y', 'cpu.u', 'cpu.s', '0'];
const OFFSETS = [undefined, '(cpu.a << 24 >> 24)', '(cpu.b << 24 >> 24)', '(cpu.a << 8 | cpu.b)'];

function indexedPiece(decoded: Decoded, script: Script): Piece {
  const { step, isIndirect } = decoded;
  const base = BASES[decoded.base];
  const address = `a = ${base} + ${OFFSETS[decoded.accumulator] ?? `(${decoded.operand})`} & 65535;`;
  const follow = isIndirect ? `${script.locate('q', 'a', 2, 'read')} a = ${script.read('q', 2)};` : '';
  const commit = step === 0 || decoded.base === Base.None ? '' : `${base} = ${base} + (${step}) & 65535;`;
  return plainPiece(decoded, script, address + follow, commit);
}

export const dialect: Dialect<State, Decoded> = {
  variables: [],
  begin: (cpu, { start }) => void (cpu.instructionAddress = start),
  pieceOf(decoded, script) {
    const { kind, operand, operation } = decoded;
    if (kind === Kind.Branch) return branchPiece(decoded.condition, operand, decoded.cyclesIfTaken);
    if (kind === Kind.Plain && operation === controlOperations.JMP) return branchPiece(ALWAYS, operand, 0);
    if (decoded.isControl) {
      const value = kind === Kind.Plain ? operand : `${script.bind(operandOf)}(cpu, ${script.bind(decoded)})`;
      return { kind: 'general', text: `${script.bind(operation)}(cpu, ${value});` };
    }
    if (kind === Kind.Indexed) return indexedPiece(decoded, script);
    return plainPiece(decoded, script, `a = ${kind === Kind.Direct ? 'cpu.dp << 8 | ' : ''}${operand};`);
  },
};
