import { INDEX_REGISTER_BITS, type IndexedFormName, indexedForms, INDIRECT_BIT } from '../../cpu/m6809/instructions';
import { type Forcing, isSignedByte, signed16 } from '../eight-bit';
import type { Pass } from '../pass';
import type { Value } from '../values';

/** What comes before the comma. */
export interface Offset {
  value?: Value;
  accumulator?: 'A' | 'B' | 'D';
  forcing: Forcing;
  indirect: boolean;
}

const REGISTER_BITS = new Map<string, number>(Object.entries(INDEX_REGISTER_BITS));

/** Reads what follows the comma, and emits the postbyte and the offset. The opcode has been emitted. */
export function encodeIndexed(pass: Pass, offset: Offset): void {
  const { scanner } = pass;
  const start = scanner.position;
  const decrement = scanner.accept('--') ? 2 : Number(scanner.accept('-'));
  const name = scanner.peekName();
  const registerBits = REGISTER_BITS.get(name);
  if (registerBits === undefined && name !== 'PC' && name !== 'PCR') scanner.failExpecting('X, Y, U, S, PC or PCR');
  scanner.position += name.length;
  const increment = scanner.accept('++') ? 2 : Number(scanner.accept('+'));
  const span = { start, end: scanner.position };
  const emit = (form: IndexedFormName, value = 0): void => {
    const { postbyte, extraBytes, indirectCycles } = indexedForms[form];
    if (offset.indirect && indirectCycles === undefined) {
      const message = `The 6809 has no indirect form of ${indexedForms[form].syntax}`;
      if (pass.dialect.allowsUndefinedPostbytes && form !== 'offset5') pass.warn(message, span, 'addressing');
      else pass.error(message, span, 'addressing');
    }
    pass.emit(
      postbyte | (registerBits ?? 0) | (offset.indirect ? INDIRECT_BIT : 0) | (form === 'offset5' ? value & 31 : 0),
    );
    pass.emit(value, extraBytes);
  };

  if (increment || decrement) {
    if (registerBits === undefined || (increment && decrement) || offset.accumulator || offset.value?.value) {
      pass.fail('Only X, Y, U or S can step, one way and with no offset', span, 'addressing');
    }
    emit(increment ? `increment${increment as 1 | 2}` : `decrement${decrement as 1 | 2}`);
  } else if (offset.accumulator) {
    if (registerBits === undefined) pass.fail('An accumulator cannot be an offset from PC', span, 'addressing');
    emit(`offset${offset.accumulator}`);
  } else if (registerBits === undefined) {
    emit(...programCounterForm(pass, offset, name === 'PCR'));
  } else emit(offsetForm(pass, offset), offset.value?.value);
}

function offsetForm(pass: Pass, { value, forcing, indirect }: Offset): IndexedFormName {
  if (value && pass.dialect.starIsDirect) {
    // ASxxxx works in 16 bits, and its "*" shortens only an offset that it leaves to the linker.
    value = { ...value, value: signed16(value.value) };
    if (!value.isAddress) forcing = undefined;
  }
  if (!value) return forcing === '>' ? 'offset16' : forcing === '<' ? 'offset8' : 'noOffset';
  if (forcing === '<<') {
    pass.checkRange({ ...value, value: signed16(value.value) }, -16, 15, 'A 5-bit offset');
    return 'offset5';
  }
  if (forcing === '<') {
    checkByteOffset(pass, value, signed16(value.value));
    return 'offset8';
  }
  if (forcing === '>' || !pass.mayShortenAbsolute(value) || !isSignedByte(value.value)) {
    pass.checkRange(value, -0x10000, 0xffff, 'An offset');
    return 'offset16';
  }
  if (value.value === 0 && !keepsZero(pass, value)) return 'noOffset';
  return !indirect && value.value >= -16 && value.value <= 15 ? 'offset5' : 'offset8';
}

function keepsZero({ dialect, line }: Pass, { start, end }: Value): boolean {
  return (
    dialect.keepsZeroOffset === 'always' ||
    (dialect.keepsZeroOffset === 'literal' && line.text.slice(start, end) === '0')
  );
}

function checkByteOffset(pass: Pass, value: Value, offset: number): void {
  if (!value.known || isSignedByte(offset)) return;
  if (offset > 0 && offset <= 255 && offset === value.value) {
    pass.warn(`An 8-bit offset is signed, so ${offset} acts as ${offset - 256}`, value, 'truncated');
  } else pass.error(`The offset is ${offset}, but an 8-bit one reaches only from -128 to 127`, value, 'range');
}

function programCounterForm(pass: Pass, { value, forcing }: Offset, isPcr: boolean): [IndexedFormName, number] {
  if (!value) return ['pcOffset8', 0];
  const isRelative = isPcr || pass.dialect.pcIsRelative;
  if (!isPcr && (isRelative || /^[a-z_.@*]/i.test(pass.line.text[value.start]))) {
    const meaning = isRelative
      ? 'means ",PCR"; in other dialects it adds the value to PC'
      : 'adds the value itself to PC; to reach a label, write ",PCR"';
    pass.warnOfDialects(`Here ",PC" ${meaning}`, { start: value.start, end: pass.scanner.position });
  }
  const shortOffset = isRelative ? signed16(value.value - (pass.nextAddress + 2)) : value.value;
  const fits = !value.known || isSignedByte(shortOffset);
  if (forcing ? forcing === '>' : !(fits && pass.mayShorten(value))) {
    return ['pcOffset16', isRelative ? shortOffset - 1 : shortOffset];
  }
  checkByteOffset(pass, value, shortOffset);
  return ['pcOffset8', shortOffset];
}
