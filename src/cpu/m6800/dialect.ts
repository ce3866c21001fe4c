/** A decoded instruction as JavaScript. What it does is still a call of its operation. */
import type { Dialect } from '../translation/dialect';
import { ALWAYS, branchPiece, plainPiece } from '../translation/eight-bit';
import { type Decoded, Kind } from './decoder';
import { controlOperations } from './operations';
import type { State } from './state';

export const dialect: Dialect<State, Decoded> = {
  variables: [],
  begin: (cpu, { start }) => void (cpu.instructionAddress = start),
  pieceOf(decoded, script) {
    const { kind, operand, operation } = decoded;
    if (kind === Kind.Branch) return branchPiece(decoded.condition, operand, 0);
    if (operation === controlOperations.JMP) return branchPiece(ALWAYS, operand, 0);
    const value = kind === Kind.Indexed ? `cpu.x + ${operand} & 65535` : operand;
    if (decoded.isControl) return { kind: 'general', text: `${script.bind(operation)}(cpu, ${value});` };
    return plainPiece(decoded, script, `a = ${value};`);
  },
};
