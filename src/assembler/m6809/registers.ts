import { LIST_BITS, PAIR_CODES } from '../../cpu/m6809/instructions';
import { mnemonicOf, requireOperand } from '../eight-bit';
import type { Pass } from '../pass';

const OTHER_NAMES = new Map(Object.entries({ CCR: 'CC', DPR: 'DP', PCR: 'PC', SP: 'S' }));

function readRegister(pass: Pass, codes: Readonly<Record<string, number>>): { name: string; code: number } {
  const written = pass.scanner.peekName();
  const name = OTHER_NAMES.get(written) ?? written;
  if (!Object.hasOwn(codes, name)) pass.scanner.failExpecting('a register');
  pass.scanner.position += written.length;
  return { name, code: codes[name] };
}

export function readRegisterPair(pass: Pass): number {
  requireOperand(pass);
  const start = pass.scanner.position;
  const first = readRegister(pass, PAIR_CODES);
  pass.expectComma();
  const second = readRegister(pass, PAIR_CODES);
  if ((first.code ^ second.code) & 8) {
    const message = `${first.name} and ${second.name} differ in size, so the data sheet does not define the result`;
    pass.warn(message, { start, end: pass.scanner.position }, 'addressing');
  }
  return (first.code << 4) | second.code;
}

/** `stack` is the register that a push or pull goes through, and so cannot hold. */
export function readRegisterList(pass: Pass, stack?: string): number {
  const { scanner } = pass;
  requireOperand(pass);
  if (scanner.accept('#')) {
    const mask = pass.value();
    pass.checkRange(mask, -128, 255, 'A mask of registers');
    return mask.value;
  }
  let mask = 0;
  do {
    const start = scanner.position;
    const { name, code } = readRegister(pass, LIST_BITS);
    if (name === stack)
      pass.fail(`${mnemonicOf(pass)} cannot take ${name}, its own stack pointer`, { start, end: scanner.position });
    mask |= code;
  } while (pass.acceptComma());
  return mask;
}
