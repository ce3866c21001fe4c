/** A decoded instruction as JavaScript. Apart from the commonest uses of the stack, it is still a call of its operation. */
import type { Dialect, Piece } from '../translation/dialect';
import { ALWAYS, branchPiece, callPiece, type Item, plainPiece, pullPiece, pushPiece } from '../translation/eight-bit';
import type { Script } from '../translation/script';
import { Base, type Decoded, Kind } from './decoder';
import { operandOf } from './execute';
import { controlOperations } from './operations';
import { List } from './stacks';
import type { State } from './state';

/** By `Base` and by `Accumulator`. */
const BASES = ['cpu.x', 'cpu.y', 'cpu.u', 'cpu.s', '0'];
const OFFSETS = [undefined, '(cpu.a << 24 >> 24)', '(cpu.b << 24 >> 24)', '(cpu.a << 8 | cpu.b)'];

const STACK = { pointer: 'cpu.s', bias: 0 };
/** By the bits of a postbyte. */
const LISTED = ['cc', 'a', 'b', 'dp', 'x', 'y', 'u', 'pc'].map((name, bit): Item => [`cpu.${name}`, bit < 4 ? 1 : 2]);

/** Calls, returns and the shorter lists on S. */
function stackPiece(decoded: Decoded, script: Script): Piece | undefined {
  const { kind, operand, operation } = decoded;
  const items = LISTED.filter((_, bit) => (operation === controlOperations.RTS ? List.Pc : operand) & (1 << bit));
  if (operation === controlOperations.RTS || operation === controlOperations.PULS)
    return pullPiece(script, STACK, items);
  if (operation === controlOperations.PSHS && !(operand & List.Pc)) return pushPiece(script, STACK, items);
  const isCall = operation === controlOperations.JSR && kind === Kind.Plain;
  return isCall ? callPiece(script, STACK, decoded, operand) : undefined;
}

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
      return stackPiece(decoded, script) ?? { kind: 'general', text: `${script.bind(operation)}(cpu, ${value});` };
    }
    if (kind === Kind.Indexed) return indexedPiece(decoded, script);
    return plainPiece(decoded, script, `a = ${kind === Kind.Direct ? 'cpu.dp << 8 | ' : ''}${operand};`);
  },
};
