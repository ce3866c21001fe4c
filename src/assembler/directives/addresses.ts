import type { Pass } from '../pass';
import { isNameStart } from '../scanner';
import type { Directive, Directives } from './directive';

function assignment(kind: 'constant' | 'variable'): Directive {
  return {
    ownsLabel: true,
    run(pass) {
      if (!pass.label) readNameOperand(pass);
      if (pass.label!.name === '.') {
        pass.takeLabel();
        return moveTo(pass, readAddress(pass));
      }
      pass.scanner.accept('#');
      const { value, known, knownFrom, isAddress } = pass.value();
      if (known) pass.line.value = value;
      const entry = pass.assignLabel(pass.dialect.reassigns ? 'variable' : kind, known ? value : undefined, knownFrom);
      entry.isAddress = isAddress;
    },
  };
}

/** `.equ name,value` */
function readNameOperand(pass: Pass): void {
  const { scanner } = pass;
  const start = scanner.position;
  const name = scanner.name();
  const end = scanner.position;
  if (name && scanner.acceptComma(true)) pass.label = { name, start, end };
  else pass.takeLabel();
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

function enterSection(pass: Pass, name: string, absolute = false): void {
  leaveOffsets(pass);
  pass.sections.enter(name, absolute);
}

function section(pass: Pass): void {
  const { scanner, symbols } = pass;
  const isNumber = /[\d$]/.test(scanner.peek()) || symbols.isDefined(scanner.peekName());
  if (pass.dialect.numberedSections && isNumber) enterSection(pass, String(pass.value().value), true);
  else enterSection(pass, scanner.word().split(',')[0].replaceAll('"', ''));
}

/** ASxxxx's `.area name (ABS)`. */
function area(pass: Pass): void {
  const [, name, options = ''] = pass.scanner.match(/([^\s;(,]*)(?:\s*\(([^)]*)\)|,\S*)?/y)!;
  enterSection(pass, name, /\bABS\b/i.test(options));
}

/** Only the use of a name that is not defined needs a linker. lwasm may have the name in the label's place. */
function declareGlobals(pass: Pass): void {
  const { scanner, globals, label } = pass;
  const start = scanner.position;
  if (label && !isNameStart(scanner.code())) return void globals.add(pass.takeLabel().name);
  do globals.add(scanner.name());
  while (scanner.acceptComma(true));
  if (scanner.position === start || !scanner.endsField()) scanner.word();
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
  'EQU = == =: GBLEQU LCLEQU': assignment('constant'),
  'SET :=': assignment('variable'),
  'ORG *= *EQU': {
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
  'SECTION SECT': section,
  AREA: area,
  'ENDSECTION ENDSECT': leaveOffsets,
  'CODE DATA BSS RAM AUTO'(pass) {
    if (!pass.dialect.starAssigns)
      return enterSection(pass, pass.line.text.slice(pass.mnemonicSpan.start, pass.mnemonicSpan.end));
    // In crasm, CODE ends a DUMMY part and starts a new scope for local labels.
    pass.offsetsOnly = false;
    pass.symbols.parent = String(pass.statement);
  },
  END: end,
  'XDEF EXPORT GLOBAL GLOBL PUBLIC XREF IMPORT EXTERN EXTERNAL': { ownsLabel: true, run: declareGlobals },
};
