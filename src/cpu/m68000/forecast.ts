import { truthTable } from '../conditions';
import type { Forecast, MemoryOperand } from '../cpu';
import { SIZE_BYTES } from './forms';
import { readInstruction, type Instruction, type Operand } from './operands';

const ONLY_ADDRESS = /^(LEA|PEA|JMP|JSR)$/;
/** These make no use of what their last operand held. */
const OVERWRITES = /^(MOVE[MP]?|CLR|S(T|F|HI|LS|CC|CS|NE|EQ|VC|VS|PL|MI|GE|LT|GT|LE))$/;
const FIRST_BRANCH_CONDITION = 2;

export function forecast(peek: (address: number) => number, address: number, get: (name: string) => number): Forecast {
  const instruction = address & 1 ? undefined : readInstruction(peek, address);
  if (!instruction) return { operands: [] };
  const { form, operands } = instruction;
  if (operands.some(({ mode }) => mode === 'target')) return { operands: [], isTaken: willBranch(instruction, get) };

  const isByte = /^(B(TST|CHG|CLR|SET)|TAS|[ASN]BCD|S..?)$/.test(form.mnemonic) && form.mnemonic !== 'SUB';
  const size = isByte ? 1 : SIZE_BYTES[form.size ?? 'w'];
  const list = operands.find(({ mode }) => mode === 'registerList');
  const count = list ? list.value.toString(2).replaceAll('0', '').length : 1;
  // The first operand may step a register that the second uses.
  const steps = new Map<number, number>();
  const addressOf = ({ mode, register, value, index }: Operand): number | undefined => {
    const base = (): number => get(`a${register}`) + (steps.get(register) ?? 0);
    const indexed = (): number => {
      const whole = get(index!.slice(0, 2).toLowerCase());
      return index!.endsWith('W') ? (whole << 16) >> 16 : whole;
    };
    // The stack pointer stays even.
    const step = (register === 7 ? Math.max(size, 2) : size) * count;
    switch (mode) {
      case 'postincrement':
      case 'predecrement': {
        const before = base();
        steps.set(register, (steps.get(register) ?? 0) + (mode === 'predecrement' ? -step : step));
        return Math.min(before, base());
      }
      case 'indirect':
      case 'displacement':
        return base() + value;
      case 'indexed':
        return base() + value + indexed();
      case 'pcIndexed':
        return value + indexed();
      case 'absoluteShort':
      case 'absoluteLong':
      case 'pcDisplacement':
        return value;
      default:
        return undefined;
    }
  };
  return {
    operands: operands.flatMap((operand, position): MemoryOperand[] => {
      const target = addressOf(operand);
      const isOverwritten = position === operands.length - 1 && OVERWRITES.test(form.mnemonic);
      const use = ONLY_ADDRESS.test(form.mnemonic) ? 'address' : isOverwritten ? 'write' : 'read';
      // MOVEP's bytes are not side by side, so only its first is given.
      const shownSize = form.mnemonic === 'MOVEP' ? 1 : size;
      return target === undefined ? [] : [{ address: target & 0xffffff, size: shownSize, use }];
    }),
    readsBeyond: list !== undefined,
  };
}

function willBranch({ words: [opcode], operands }: Instruction, get: (name: string) => number): boolean {
  const code = (opcode >> 8) & 0x0f;
  const holds = ((truthTable(code) >> (get('sr') & 0x0f)) & 1) === 1;
  const isLoop = operands.length === 2;
  if (isLoop) return !holds && (get(`d${operands[0].register}`) & 0xffff) !== 0;
  return holds || code < FIRST_BRANCH_CONDITION;
}
