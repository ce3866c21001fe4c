/** The 68020's bit-field instructions, which EASy68K has too. */
import type { Pass } from '../pass';
import { addressBits, emitAddressWords } from './encoder';
import { readOperand } from './operands';

const NAMES = ['BFTST', 'BFEXTU', 'BFCHG', 'BFEXTS', 'BFCLR', 'BFFFO', 'BFSET', 'BFINS'];
const OPCODE = 0xe8c0;
const IN_REGISTER = 0x20;
const ALTERABLE = ['dataRegister', 'indirect', 'displacement', 'indexed', 'absoluteShort', 'absoluteLong'];
const RELATIVE = ['pcDisplacement', 'pcIndexed'];

function dataRegister(pass: Pass): number {
  return Number((pass.scanner.match(/d([0-7])\b/iy) ?? pass.scanner.failExpecting('a data register'))[1]);
}

/** An offset or a width, as the extension word holds it. */
function part(pass: Pass, least: number, what: string): number {
  const register = pass.scanner.match(/d([0-7])\b/iy);
  if (register) return IN_REGISTER | Number(register[1]);
  pass.scanner.accept('#');
  const value = pass.value();
  pass.checkRange(value, least, least + 31, what);
  return value.value & 31;
}

function encode(pass: Pass, name: string): void {
  const { scanner } = pass;
  const index = NAMES.indexOf(name);
  const isInsert = name === 'BFINS';
  const hasResult = index % 2 === 1 && !isInsert;
  let register = isInsert ? dataRegister(pass) : 0;
  if (isInsert) pass.expectComma();
  const operand = readOperand(pass);
  if (operand.mode === 'absoluteShort' && !operand.forced) operand.mode = 'absoluteLong';
  const modes = hasResult || name === 'BFTST' ? [...ALTERABLE, ...RELATIVE] : ALTERABLE;
  if (!modes.includes(operand.mode))
    scanner.fail(`${name} needs a data register, or memory without + or -`, operand.start, operand.end);
  scanner.expect('{');
  const offset = part(pass, 0, 'The offset');
  scanner.expect(':');
  const width = part(pass, 1, 'The width');
  scanner.expect('}');
  if (hasResult) {
    pass.expectComma();
    register = dataRegister(pass);
  }
  pass.emit(OPCODE | (index << 8) | addressBits(operand), 2);
  pass.emit((register << 12) | (offset << 6) | width, 2);
  emitAddressWords(pass, operand);
}

export const BIT_FIELDS = NAMES.map((name) => [name, (pass: Pass) => encode(pass, name)] as const);
