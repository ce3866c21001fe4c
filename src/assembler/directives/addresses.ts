import type { Pass } from '../pass';
import { SourceError } from '../source-error';
import type { Directive, Directives } from './directive';

function assignment(kind: 'constant' | 'variable'): Directive {
  return {
    ownsLabel: true,
    run(pass) {
      if (!pass.label) pass.takeLabel();
      pass.scanner.accept('#');
      const { value, known, knownFrom } = pass.value();
      if (known) pass.line.value = value;
      pass.assignLabel(kind, known ? value : undefined, knownFrom);
    },
  };
}

function readAddress(pass: Pass): number {
  const address = pass.value();
  if (pass.dialect.alignsData && address.value & 1) {
    pass.warn('The address is odd, so this dialect moves on to the next one', address, 'odd-address');
    return address.value + 1;
  }
  if (pass.job.cpu === '68000') return address.value;
  pass.checkRange(address, -0x8000, 0xffff, 'An address');
  return address.value & 0xffff;
}

function moveTo(pass: Pass, address: number, offsetsOnly = false): void {
  if (!pass.offsetsOnly) pass.addressBeforeOrg = pass.address;
  pass.line.address = pass.address = address;
  pass.offsetsOnly = offsetsOnly;
  pass.loadOffset = 0;
}

function leaveOffsets(pass: Pass): void {
  if (pass.offsetsOnly) pass.address = pass.addressBeforeOrg;
  pass.offsetsOnly = false;
}

/** There is no linker: a new section follows on from the current address, and an old one goes on where it stopped. */
function enterSection(pass: Pass, name: string): void {
  leaveOffsets(pass);
  pass.sections.set(pass.section, pass.address);
  pass.section = name.toUpperCase();
  pass.address = pass.sections.get(pass.section) ?? (pass.dialect.newSectionsAtZero ? 0 : pass.address);
}

function end(pass: Pass): void {
  const { scanner } = pass;
  pass.ended = pass.dialect.readsPastEnd ? 'readOn' : 'stop';
  const start = scanner.position;
  if (scanner.atComment || scanner.match(/\*(?=\s+\S)|\*\*|\*[a-z]/iy)) return void (scanner.position = start);
  // Where an assembler ignores the operand, people have put remarks there.
  const name = scanner.name();
  const isRemark = pass.dialect.truncatesImmediates && /^[a-z]/i.test(name) && !pass.symbols.find(name);
  if (isRemark) pass.warn(`"${name}" is not defined, so END gives no start address`, { start, end: scanner.position });
  scanner.position = start;
  if (isRemark) return;
  const entry = pass.value();
  if (entry.known) pass.entry = entry.value >>> 0;
}

export const ADDRESSES: Directives = {
  'EQU =': assignment('constant'),
  'SET :=': assignment('variable'),
  'ORG *=': {
    ownsLabel: true,
    run(pass) {
      if (pass.dialect.labelBeforeOrg) pass.defineLabel();
      // After OFFSET, "ORG *" goes back to the code.
      if (pass.job.cpu === '68000') leaveOffsets(pass);
      moveTo(pass, readAddress(pass));
    },
  },
  REORG: (pass) => moveTo(pass, pass.addressBeforeOrg),
  OFFSET: (pass) => moveTo(pass, pass.scanner.atComment ? 0 : pass.value().value, true),
  DUMMY: (pass) => moveTo(pass, pass.scanner.atComment ? pass.address : readAddress(pass), true),
  PUT(pass) {
    pass.loadOffset = readAddress(pass) - pass.address;
  },
  PHASE(pass) {
    const load = pass.address + pass.loadOffset;
    pass.address = readAddress(pass);
    pass.loadOffset = load - pass.address;
  },
  DEPHASE(pass) {
    pass.address += pass.loadOffset;
    pass.loadOffset = 0;
  },
  'SECTION SECT AREA': (pass) => enterSection(pass, pass.scanner.word().split(',')[0].replaceAll('"', '')),
  'ENDSECTION ENDSECT': leaveOffsets,
  'CODE DATA BSS RAM AUTO'(pass) {
    if (!pass.dialect.starAssigns)
      return enterSection(pass, pass.line.text.slice(pass.mnemonicSpan.start, pass.mnemonicSpan.end));
    // In crasm, CODE ends a DUMMY part and starts a new scope for local labels.
    pass.offsetsOnly = false;
    pass.symbols.parent = String(pass.statement);
  },
  END: end,
  'XREF IMPORT EXTERN EXTERNAL'(pass) {
    const start = pass.scanner.position;
    const missing = pass.scanner
      .word()
      .split(',')
      .find((name) => !pass.symbols.find(name));
    if (missing === undefined) return;
    const message = `"${missing}" must come from a linker, which Mon68 does not have; debug the linked file and its listing`;
    throw new SourceError(message, start, pass.scanner.position, 'needs-linker');
  },
};
