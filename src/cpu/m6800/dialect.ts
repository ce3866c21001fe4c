/** A decoded instruction as JavaScript. Apart from the commonest uses of the stack, it is still a call of its operation. */
import type { Script } from '../translation/script';
import type { Dialect, Piece } from '../translation/dialect';
import { ALWAYS, branchPiece, callPiece, plainPiece, pullPiece, pushPiece } from '../translation/eight-bit';
import { type Decoded, Kind } from './decoder';
import { controlOperations } from './operations';
import type { State } from './state';

const STACK = { pointer: 'cpu.sp', bias: 1 };

function stackPiece(decoded: Decoded, script: Script): Piece | undefined {
  const { PSHA, PSHB, PULA, PULB, RTS, JSR } = controlOperations;
  const { kind, operand, operation } = decoded;
  const accumulator = operation === PSHA || operation === PULA ? 'cpu.a' : 'cpu.b';
  if (operation === PSHA || operation === PSHB) return pushPiece(script, STACK, [[accumulator, 1]]);
  if (operation === PULA || operation === PULB) return pullPiece(script, STACK, [[accumulator, 1]]);
  if (operation === RTS) return pullPiece(script, STACK, [['cpu.pc', 2]]);
  return operation === JSR && kind === Kind.Plain ? callPiece(script, STACK, decoded, operand) : undefined;
}

export const dialect: Dialect<State, Decoded> = {
  variables: [],
  begin: (cpu, { start }) => void (cpu.instructionAddress = start),
  pieceOf(decoded, script) {
    const { kind, operand, operation } = decoded;
    if (kind === Kind.Branch) return branchPiece(decoded.condition, operand, 0);
    if (operation === controlOperations.JMP) return branchPiece(ALWAYS, operand, 0);
    const value = kind === Kind.Indexed ? `cpu.x + ${operand} & 65535` : operand;
    if (decoded.isControl)
      return stackPiece(decoded, script) ?? { kind: 'general', text: `${script.bind(operation)}(cpu, ${value});` };
    return plainPiece(decoded, script, `a = ${value};`);
  },
};
