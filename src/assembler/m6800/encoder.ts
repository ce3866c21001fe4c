import { type Instruction, instructionsByName } from '../../cpu/m6800/instructions';
import { COMMON_DIRECTIVES } from '../directives/common';
import { directiveTable } from '../directives/directive';
import {
  acceptRegister,
  addSplitForms,
  emitOpcode,
  encodeAddress,
  encodeBranch,
  encodeImmediate,
  type Encoder,
  readBranchTarget,
  readForcing,
  refuseMode,
  requireOperand,
} from '../eight-bit';
import type { Pass } from '../pass';
import type { Language } from '../statements';

/** The 6809's spellings, which FLEX's assembler also takes for the 6800. */
export const RENAMED = { LDA: 'LDAA', LDB: 'LDAB', STA: 'STAA', STB: 'STAB', ORA: 'ORAA', ORB: 'ORAB', CMPX: 'CPX' };

function encoderFor(instruction: Instruction): Encoder {
  const { inherent, relative } = instruction.modes;
  if (inherent) return (pass) => emitOpcode(pass, inherent);
  if (relative) return (pass) => encodeBranch(pass, relative, 1, readBranchTarget(pass));
  return (pass) => encodeMemoryOperand(pass, instruction);
}

function encodeMemoryOperand(pass: Pass, { modes, operandSize }: Instruction): void {
  const { scanner } = pass;
  requireOperand(pass);
  const start = scanner.position;
  if (scanner.accept('#')) return encodeImmediate(pass, modes.immediate, operandSize);
  const isBareX = acceptRegister(pass, 'X') !== undefined;
  const forcing = readForcing(pass);
  const value = isBareX || scanner.peek() === ',' ? undefined : pass.value();
  if (!isBareX) {
    if (!pass.acceptComma()) return encodeAddress(pass, modes, value!, forcing, 0);
    if (scanner.peekName() !== 'X') scanner.failExpecting("X, the 6800's only index register");
    scanner.position++;
  }
  emitOpcode(pass, modes.indexed ?? refuseMode(pass, 'indexed', start));
  if (value && value.value < 0 && value.value >= -128) {
    pass.warn(`The 6800's offsets are unsigned, so ${value.value} acts as ${value.value & 0xff}`, value, 'truncated');
  } else if (value) pass.checkRange(value, 0, 255, 'An offset');
  pass.emit(value?.value ?? 0);
}

const instructions = new Map<string, Encoder>([
  ...[...instructionsByName].map(([name, instruction]) => [name, encoderFor(instruction)] as const),
  ...Object.entries(RENAMED).map(([name, real]) => [name, encoderFor(instructionsByName.get(real)!)] as const),
]);
addSplitForms(instructions, (name) => instructionsByName.get(name)!.operandSize > 0);

export const M6800: Language = { directives: directiveTable(...COMMON_DIRECTIVES), instructions, alignment: 1 };
