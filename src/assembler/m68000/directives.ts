import { alignTo, space, stringBytes, wholeString } from '../directives/data';
import type { Directive, Directives } from '../directives/directive';
import type { Pass } from '../pass';
import { acceptRegisterMask } from './operands';

const ITEM_BYTES = new Map(Object.entries({ '': 2, B: 1, W: 2, L: 4 }));

function itemSize(pass: Pass): number {
  return ITEM_BYTES.get(pass.size) ?? pass.fail(`".${pass.size}" is not a size; use .B, .W or .L`);
}

/** A directive for items of a size, whose label comes after any step to an even address. */
function sized(run: (pass: Pass, size: number) => void): Directive {
  return {
    ownsLabel: true,
    run(pass) {
      const size = itemSize(pass);
      const isOdd = size > 1 && (pass.address & 1) === 1;
      if (isOdd && pass.dialect.alignsData) pass.address++;
      else if (isOdd)
        pass.warn(
          'This is at an odd address, and this dialect does not align data; put EVEN before it',
          undefined,
          'odd-address',
        );
      pass.defineLabel();
      run(pass, size);
    },
  };
}

function defineConstants(pass: Pass, size: number): void {
  const { scanner, output } = pass;
  let isText = false;
  do {
    const start = scanner.position;
    const mayBeString = (size === 1 || pass.dialect.padsStrings) && (scanner.peek() === "'" || scanner.peek() === '"');
    const text = mayBeString ? wholeString(pass) : undefined;
    if (text === undefined) {
      scanner.accept('#');
      pass.emitValue(pass.values.read(pass.nextAddress), size, 'warning');
      continue;
    }
    const bytes = stringBytes(pass, text, start);
    output.putBytes(bytes);
    output.fill(0, 1, (size - (bytes.length % size)) % size);
    isText = true;
  } while (scanner.acceptComma(pass.dialect.blanksBeforeCommas || pass.dialect.syntax.blanks));
  pass.commit('data', size, isText);
}

/** vasm's RS gives its label the next offset in a structure. */
function reserveOffset(pass: Pass): void {
  const size = itemSize(pass);
  const { value } = pass.value();
  pass.line.value = pass.structureOffset;
  if (pass.label) pass.assignLabel('constant', pass.structureOffset);
  pass.structureOffset += value * size;
}

function nameRegisters(pass: Pass): void {
  const label = pass.takeLabel();
  pass.noteWord('registers', label, true);
  const registers = acceptRegisterMask(pass) ?? pass.scanner.failExpecting('a register');
  pass.registerAliases.set(label.name.toUpperCase(), registers.mask);
  const start = pass.scanner.position;
  if (pass.scanner.match(/,[^\s;]*/y))
    pass.warn('The list ends at the comma; put "/" between registers', { start, end: pass.scanner.position });
}

function describeMemory(pass: Pass): void {
  const { scanner } = pass;
  const [kind] =
    scanner.match(/(ROM|READ|PROTECTED|INVALID)\b/iy) ?? scanner.failExpecting('ROM, READ, PROTECTED or INVALID');
  if (!scanner.acceptComma(true)) scanner.skipBlanks();
  const start = pass.value();
  pass.expectComma();
  const end = pass.value();
  if (pass.checkRange(start, 0, 0xffffff, 'The start') && pass.checkRange(end, start.value, 0xffffff, 'The end'))
    pass.memoryRanges = { ...pass.memoryRanges, [kind.toUpperCase()]: { start: start.value, end: end.value } };
}

export const M68000_DIRECTIVES: Directives = {
  DC: sized(defineConstants),
  DS: sized((pass, size) => space(pass, size, false)),
  'DCB BLK': sized((pass, size) => space(pass, size, true)),
  'RS SO': { ownsLabel: true, run: reserveOffset },
  'RSRESET CLRSO': (pass) => void (pass.structureOffset = 0),
  'RSSET SETSO': (pass) => void (pass.structureOffset = pass.value().value),
  'REG EQUR EQURL': { ownsLabel: true, run: nameRegisters },
  // The operand counts low bits that must be zero.
  ALIGN(pass) {
    const bits = pass.value();
    alignTo(pass, pass.checkRange(bits, 0, 16, 'The number of bits') ? 1 << bits.value : 1);
  },
  CNOP(pass) {
    const offset = pass.value();
    pass.expectComma();
    const boundary = pass.value();
    if (!boundary.known || !pass.checkRange(boundary, 1, 0x10000, 'The alignment')) return;
    if (!pass.checkRange(offset, 0, 0x10000, 'The offset')) return;
    // Code may run through the gap, so it is filled with NOPs.
    const gap = ((boundary.value - ((pass.address >>> 0) % boundary.value)) % boundary.value) + offset.value;
    pass.address += gap & 1;
    pass.output.fill(0x4e71, 2, gap >> 1);
    pass.commit('data', 2);
  },
  TEXT: () => {},
  MEMORY: describeMemory,
  MC68000: ({ scanner }) => void scanner.rest(),
};
