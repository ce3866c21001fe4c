/** What the 6809's and the 6800's encoders have in common. */
import type { Pass } from './pass';
import { isBlank, type Span } from './scanner';
import type { Value } from './values';

export type Encoder = (pass: Pass) => void;

export function signed16(value: number): number {
  return (value << 16) >> 16;
}

export function isSignedByte(value: number): boolean {
  return value >= -128 && value <= 127;
}

export function emitOpcode(pass: Pass, { opcode }: { opcode: number }): void {
  pass.emit(opcode, opcode > 0xff ? 2 : 1);
}

export function mnemonicOf(pass: Pass): string {
  const { start, end } = pass.mnemonicSpan;
  return pass.line.text.slice(start, end).toUpperCase();
}

/** `<` asks for the short form and `>` for the long one; `<<` is the 6809's 5-bit offset. */
export type Forcing = '<<' | '<' | '>' | undefined;

export function readForcing({ scanner, dialect }: Pass): Forcing {
  if (dialect.starIsDirect) return scanner.match(/\*\s*(?=[\w.(<$])/y) ? '<' : undefined;
  if (scanner.accept('>')) return '>';
  if (!scanner.accept('<')) return undefined;
  return scanner.accept('<') ? '<<' : '<';
}

export function requireOperand(pass: Pass): void {
  if (pass.scanner.atComment) pass.fail(`${mnemonicOf(pass)} needs an operand`);
}

export function refuseMode(pass: Pass, mode: string, start: number): never {
  const span: Span = { start, end: Math.max(pass.scanner.position, start + 1) };
  return pass.fail(`${mnemonicOf(pass)} has no ${mode} addressing`, span, 'addressing');
}

/** Reads what follows `#`, and emits the instruction. */
export function encodeImmediate(pass: Pass, encoding: { opcode: number } | undefined, size: number): void {
  const { scanner } = pass;
  const start = scanner.position - 1;
  scanner.skipBlanks();
  const value = pass.value();
  emitOpcode(pass, encoding ?? refuseMode(pass, 'immediate', start));
  pass.emitImmediate(value, size);
}

/** Chooses between direct and extended addressing, and emits the instruction. */
export function encodeAddress(
  pass: Pass,
  { direct, extended }: { direct?: { opcode: number }; extended?: { opcode: number } },
  address: Value,
  forcing: Forcing,
  page: number | undefined,
): void {
  const inPage = address.known ? (address.value & 0xffff) >> 8 === page : page !== undefined;
  const wantsDirect = forcing ? forcing !== '>' : inPage && pass.mayShortenAbsolute(address);
  if (direct && wantsDirect) {
    emitOpcode(pass, direct);
    return pass.emit(address.value);
  }
  if (forcing === '<' && !pass.dialect.starIsDirect) refuseMode(pass, 'direct', address.start - 1);
  emitOpcode(pass, extended ?? refuseMode(pass, 'extended', address.start));
  pass.emitValue(address, 2, 'warning');
}

/** Also takes a lone `<` or `>`, for the `!` label before or after this line. */
export function readBranchTarget(pass: Pass): Value {
  const { scanner } = pass;
  requireOperand(pass);
  const start = scanner.position;
  const sign = readForcing(pass);
  return sign && scanner.endsField() ? pass.values.named(`! ${sign[0]}`, start) : pass.value();
}

export function encodeBranch(pass: Pass, encoding: { opcode: number }, size: number, target: Value): void {
  emitOpcode(pass, encoding);
  const offset = signed16(target.value - (pass.nextAddress + size));
  if (size === 1 && target.known && !isSignedByte(offset)) {
    const advice = pass.job.cpu === '6809' ? `; use L${mnemonicOf(pass)}` : '';
    const message = `The branch is ${offset} bytes, but a short one reaches only from -128 to 127${advice}`;
    pass.error(message, target, 'branch-range');
  }
  pass.emit(offset, size);
}

/** Takes a lone register name, unless the source has a symbol of that name. */
export function acceptRegister(pass: Pass, names: string): string | undefined {
  const { scanner } = pass;
  if (!scanner.endsField(1) || scanner.atEnd) return undefined;
  const name = scanner.peek().toUpperCase();
  if (!names.includes(name) || pass.symbols.exists(scanner.peek())) return undefined;
  scanner.position++;
  return name;
}

/** Lets each mnemonic that ends in an accumulator be written apart as well, as in `LDA A #1` and `ASL B`. */
export function addSplitForms(encoders: Map<string, Encoder>, withOperand: (mnemonic: string) => boolean): void {
  const stems = [...encoders.keys()].filter((name) => /^...A$/.test(name)).map((name) => name.slice(0, 3));
  for (const stem of stems.filter((each) => encoders.has(`${each}B`))) {
    const plain = encoders.get(stem);
    const needsOperand = withOperand(`${stem}A`);
    encoders.set(stem, (pass) => {
      const { scanner } = pass;
      const accumulator = plain ? acceptRegister(pass, 'AB') : scanner.match(/[ab](?=[\s;]|$)/iy)?.[0].toUpperCase();
      if (!accumulator) return plain ? plain(pass) : scanner.failExpecting(`A or B after ${stem}`);
      if (needsOperand && isBlank(scanner.code())) scanner.skipBlanks();
      if (needsOperand && scanner.peek() === ',' && pass.job.cpu === '6809') {
        pass.warnOfDialects(
          `This is read as ${stem}${accumulator} with no offset; for an offset, remove the blank`,
          pass.mnemonicSpan,
        );
      }
      encoders.get(stem + accumulator)!(pass);
    });
  }
}
