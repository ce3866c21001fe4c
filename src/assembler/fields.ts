import type { Pass } from './pass';
import { columns } from './report';
import { isBlank, isDigit, isNameStart, quote, type Scanner } from './scanner';
import { BACKSLASH_LABEL } from './symbols';

const LINE_NUMBER = / *\d+(\.\d+)?([ \t=]|$)/y;
/** In a file that is only partly numbered, a number too long to be a label. */
const LONG_LINE_NUMBER = /\d{4,}([ \t]|$)/y;
const HASH_DIRECTIVE =
  /#(include(?=\s*["<]|\s+\S+\.\w+)|(?:define|ifn?def)(?=\s+\w)|if(?=\s+[(\dA-Z_]\S*\s*([;=<>!&|]|$))|(?:else|endif)(?=\s*(;|\/|$)))/iy;
const ASSIGNMENT = /\s*(:?=|\.?(equ|set|gblequ|lclequ|macro)(?![\w.]))/iy;
const TEMPORARY_LABEL = /(\d+\$?|!)(?=[\s:;]|$)/y;

/** Moves to what counts as column 1: past form feeds and a line number. */
function skipLinePrefix(scanner: Scanner, numbered: boolean): void {
  while (scanner.code() === 12) scanner.position++;
  if (numbered) scanner.match(LINE_NUMBER);
  else if (isDigit(scanner.code())) scanner.match(LONG_LINE_NUMBER);
}

/**
 * Reads the label and the mnemonic of the current line, and leaves the cursor on the operand.
 * Returns the mnemonic in upper case, or nothing if the line has none.
 */
export function readFields(pass: Pass): string {
  const { scanner, line } = pass;
  skipLinePrefix(scanner, pass.input.frame.file.numbered);
  const margin = scanner.position;
  scanner.skipBlanks();
  // TASM and the C preprocessor write some directives with a "#".
  const hashed = scanner.peek() === '#' && scanner.match(HASH_DIRECTIVE);
  if (hashed) {
    line.mnemonic = columns(hashed.index, scanner.position);
    scanner.skipBlanks();
    return hashed[1].toUpperCase();
  }
  if (!atComment(pass) && scanner.peek() !== '#') {
    readLabel(pass, scanner.position === margin);
    // as9 and as0 pass over a colon that has no label.
    if (!pass.label && pass.dialect.hasFewOperators) scanner.accept(':');
    scanner.skipBlanks();
    if (!atComment(pass)) return readMnemonic(pass);
  }
  if (!scanner.atEnd) line.comment = columns(scanner.position, line.text.trimEnd().length);
  return '';
}

function atComment({ scanner, dialect }: Pass): boolean {
  if (scanner.peek() !== '*') return scanner.atComment;
  return !(dialect.starAssigns && /^\*\s*(=|equ\s)\s*[^\s=]/i.test(scanner.text.slice(scanner.position)));
}

/** Where columns do not count, a word is a label if it is given a value, or is no keyword and could not be a mistyped one. */
function isFreeLabel(pass: Pass, name: string, inColumnOne: boolean): boolean {
  const { scanner } = pass;
  const end = scanner.position;
  const isAssigned = scanner.match(ASSIGNMENT) !== null;
  scanner.skipBlanks();
  const next = scanner.name();
  scanner.position = end;
  if (isAssigned && !(pass.isKeyword(name) && /^\s*(set|macro)\s*(;|$)/i.test(scanner.text.slice(end)))) return true;
  if (!pass.isKeyword(name)) return inColumnOne || pass.isKeyword(next);
  // Names such as CODE and DATA are directives only to other assemblers.
  return inColumnOne && name[0] !== '.' && pass.isKeyword(next) && !pass.symbols.exists(next);
}

/** A label starts in column 1, or ends with a colon. */
function readLabel(pass: Pass, inColumnOne: boolean): void {
  const { scanner } = pass;
  const start = scanner.position;
  const otherLabel = scanner.peek() === '\\' && pass.job.cpu === '68000' ? BACKSLASH_LABEL : TEMPORARY_LABEL;
  const name = isNameStart(scanner.code()) ? scanner.name() : scanner.match(otherLabel)?.[0];
  const end = scanner.position;
  if (name === undefined) return;
  const { freeColumns } = pass.dialect;
  const hasColon = scanner.match(freeColumns ? /\s*::?(?!=)/y : /::?(?!=)/y);
  if (!hasColon && !(freeColumns ? isFreeLabel(pass, name, inColumnOne) : inColumnOne))
    return void (scanner.position = start);
  pass.label = { name: isDigit(name.charCodeAt(0)) ? name.replace(/^0+(?=\d)/, '') : name, start, end };
  pass.line.label = columns(start, end);
}

export function readMnemonic(pass: Pass): string {
  const { scanner } = pass;
  const start = scanner.position;
  let mnemonic = scanner.name().toUpperCase();
  if (mnemonic === '')
    mnemonic =
      scanner
        .match(/\*\s*(=|equ\b)|:=|=[=:]?/iy)?.[0]
        .replace(/\s+/, '')
        .toUpperCase() ??
      (scanner.word() || scanner.rest());
  else if (!isBlank(scanner.code()) && scanner.peek() === '-') mnemonic += scanner.word().toUpperCase();
  pass.line.mnemonic = columns(start, scanner.position);
  scanner.skipBlanks();
  const dot = pass.job.cpu === '68000' ? mnemonic.lastIndexOf('.') : -1;
  if (dot <= 0) return mnemonic;
  pass.size = mnemonic.slice(dot + 1);
  return mnemonic.slice(0, dot);
}

/** Checks that the operand, which began at `start`, has ended at the cursor, and takes the rest as the comment. */
export function finishFields(pass: Pass, start: number): void {
  const { scanner, line } = pass;
  const hasOperand = scanner.position > start;
  if (hasOperand) {
    line.operand = columns(start, scanner.position);
    // A quoted blank also ends the operand.
    if (!scanner.endsField() && scanner.peek(-1) !== ' ') refuseStrayText(pass);
  }
  const end = scanner.position;
  scanner.skipBlanks();
  if (scanner.atEnd) return;
  const comment = scanner.position;
  line.comment = columns(comment, line.text.trimEnd().length);
  if (hasOperand && comment - end <= 2 && scanner.match(/([-+/&|,]|<<|>>) ?[\w$%'(]|\* ?[\d$]/y)) {
    const message = 'The operand ends at the blank, so this is a comment; some dialects read it as part of the operand';
    pass.warnOfDialects(message, { start: comment, end: line.comment.endColumn - 1 });
  }
}

function refuseStrayText(pass: Pass): void {
  const { scanner } = pass;
  const start = scanner.position;
  const opening = pass.line.operand!.column - 1;
  const isAfterString =
    start - opening > 1 && /[/"]/.test(scanner.text[opening]) && scanner.peek(-1) === scanner.text[opening];
  const isRemark = isAfterString && isNameStart(scanner.code());
  if (isRemark && pass.dialect.ignoresStrayText) return;
  if (isRemark) scanner.fail('This touches the end of the string; if it is a remark, put a blank before it');
  if (!pass.dialect.ignoresStrayText) scanner.failExpecting('the end of the operand');
  const message = `The operand ends before ${quote(scanner.word())}, which this dialect ignores`;
  pass.warn(message, { start, end: scanner.position }, 'stray-text');
}
