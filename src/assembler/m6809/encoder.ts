import { indexedForms, INDIRECT_BIT, type Instruction, instructionsByName } from '../../cpu/m6809/instructions';
import { COMMON_DIRECTIVES } from '../directives/common';
import { type Directives, directiveTable } from '../directives/directive';
import {
  acceptRegister,
  addSplitForms,
  emitOpcode,
  encodeAddress,
  encodeBranch,
  encodeImmediate,
  type Encoder,
  isSignedByte,
  readBranchTarget,
  readForcing,
  refuseMode,
  requireOperand,
  signed16,
} from '../eight-bit';
import type { Pass } from '../pass';
import type { Language } from '../statements';
import { RENAMED, SEQUENCES } from './compatibility';
import { encodeIndexed, type Offset } from './indexed';
import { readRegisterList, readRegisterPair } from './registers';

function encoderFor(instruction: Instruction): Encoder {
  const { inherent, relative, registerPair, registerList } = instruction.modes;
  if (inherent) return (pass) => emitOpcode(pass, inherent);
  if (relative) return (pass) => branch(pass, instruction);
  const onRegisters = registerPair ?? registerList;
  if (!onRegisters) return (pass) => encodeMemoryOperand(pass, instruction);
  return (pass) => {
    const postbyte = registerPair ? readRegisterPair(pass) : readRegisterList(pass, instruction.mnemonic[3]);
    emitOpcode(pass, onRegisters);
    pass.emit(postbyte);
  };
}

function branch(pass: Pass, instruction: Instruction): void {
  const target = readBranchTarget(pass);
  if (pass.dialect.sizesBranches) {
    const isNear =
      pass.mayShorten(target) && (!target.known || isSignedByte(signed16(target.value - pass.address - 2)));
    instruction = instructionsByName.get(instruction.mnemonic.replace(/^L?/, isNear ? '' : 'L'))!;
  }
  encodeBranch(pass, instruction.modes.relative!, instruction.operandSize, target);
}

function encodeMemoryOperand(pass: Pass, { modes, operandSize }: Instruction): void {
  const { scanner } = pass;
  requireOperand(pass);
  const start = scanner.position;
  if (scanner.accept('#')) return encodeImmediate(pass, modes.immediate, operandSize);
  const emitIndexedOpcode = (): void => emitOpcode(pass, modes.indexed ?? refuseMode(pass, 'indexed', start));
  if (acceptRegister(pass, 'X')) {
    // The 6800's way to write ",X".
    pass.warn('There is no symbol X, so this is read as ",X"', { start, end: start + 1 }, 'addressing');
    emitIndexedOpcode();
    return pass.emit(indexedForms.noOffset.postbyte);
  }

  const offset = readOffset(pass);
  if (scanner.acceptComma(offset.indirect || pass.dialect.syntax.blanks)) {
    emitIndexedOpcode();
    encodeIndexed(pass, offset);
  } else if (offset.indirect) {
    emitIndexedOpcode();
    pass.emit(indexedForms.address.postbyte | INDIRECT_BIT);
    pass.emitValue(offset.value!, 2, 'warning');
  } else encodeAddress(pass, modes, offset.value!, offset.forcing, pass.dialect.directPage);
  if (offset.indirect) {
    scanner.skipBlanks();
    scanner.expect(']');
  }
}

function readOffset(pass: Pass): Offset {
  const { scanner } = pass;
  let forcing = readForcing(pass);
  const indirect = scanner.accept('[');
  if (indirect) {
    scanner.skipBlanks();
    forcing = readForcing(pass) ?? forcing;
  }
  if (scanner.peek() === ',') return { forcing, indirect };
  const isLetterAlone =
    scanner.peek(1) === ',' || (pass.dialect.freeColumns && /^.\s+,/.test(scanner.text.slice(scanner.position)));
  const accumulator = isLetterAlone ? scanner.peek().toUpperCase() : '';
  if (accumulator !== 'A' && accumulator !== 'B' && accumulator !== 'D')
    return { value: pass.value(), forcing, indirect };
  scanner.position++;
  return { accumulator, forcing, indirect };
}

function sequence(steps: readonly string[]): Encoder {
  return (pass) => {
    const { scanner } = pass;
    const { text, position } = scanner;
    for (const step of steps) {
      const [mnemonic, operand = ''] = step.split(' ');
      [scanner.text, scanner.position] = [operand, 0];
      encoderFor(instructionsByName.get(mnemonic)!)(pass);
    }
    [scanner.text, scanner.position] = [text, position];
  };
}

function setDirectPage(pass: Pass): void {
  const { dialect } = pass;
  if (pass.scanner.atComment) return void (dialect.directPage = undefined);
  // In ASxxxx it only says where "*" points.
  if (dialect.starIsDirect) return void pass.scanner.match(/[^;]*[^;\s]/y);
  pass.scanner.accept('#');
  const page = pass.value();
  const isAddress = page.value > 0xff;
  dialect.directPage =
    page.value < 0 ? undefined : (isAddress && dialect.setdpTakesAddress ? page.value >> 8 : page.value) & 0xff;
  if (isAddress && !dialect.setdpTakesAddress) {
    pass.warn('SETDP takes the number of a page, so only the low byte is used', page, 'truncated');
  }
}

const DIRECTIVES: Directives = {
  SETDP: setDirectPage,
  REG: { ownsLabel: true, run: (pass) => void pass.assignLabel('constant', readRegisterList(pass)) },
};

const instructions = new Map<string, Encoder>([
  ...[...instructionsByName].map(([name, instruction]) => [name, encoderFor(instruction)] as const),
  ...Object.entries(RENAMED).map(([name, real]) => [name, encoderFor(instructionsByName.get(real)!)] as const),
  ...Object.entries(SEQUENCES).map(([name, steps]) => [name, sequence(steps)] as const),
]);
addSplitForms(instructions, (name) => name in RENAMED || (instructionsByName.get(name)?.operandSize ?? 0) > 0);

export const M6809: Language = {
  directives: directiveTable(...COMMON_DIRECTIVES, DIRECTIVES),
  instructions,
  alignment: 1,
};
