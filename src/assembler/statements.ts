import { skipConditional } from './directives/conditionals';
import type { Directive } from './directives/directive';
import { callMacro, findLaterMacro } from './directives/macros';
import { applyPragmaComment } from './directives/options';
import { declareInstance } from './directives/structures';
import { finishFields, readFields, readMnemonic } from './fields';
import { LIMITS } from './limits';
import type { Pass } from './pass';
import { isNameStart, quote } from './scanner';
import { SourceError } from './source-error';

/** In characters. Each further label on a line is read by a call within the last. */
const LONGEST_RUN_OF_LABELS = 500;

/** The words of one processor's assembly language. */
export interface Language {
  directives: ReadonlyMap<string, Directive>;
  /** Each reads its operand and emits one instruction. */
  instructions: ReadonlyMap<string, (pass: Pass) => void>;
  /** Instructions start at multiples of this. */
  alignment: 1 | 2;
  /** Reports what only this language can leave open at the end of the source. */
  finish?(pass: Pass): void;
}

/** Assembles the current line of the pass. A fault is reported, and costs only this line. */
export function assembleStatement(pass: Pass, language: Language): void {
  try {
    if (pass.line.text.length > LIMITS.lineLength) {
      pass.fail(`A line may have at most ${LIMITS.lineLength} characters`, { start: 0, end: 1 }, 'limit');
    }
    const mnemonic = readFields(pass);
    if (pass.skipping) skipConditional(pass, language.directives.get(mnemonic));
    else if (mnemonic === '') withoutMnemonic(pass, language);
    else perform(pass, mnemonic, language);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    pass.error(error.message, error, error.code);
    // Its users should not fail as well.
    if (!pass.skipping) pass.defineLabel();
    pass.commit('data');
  }
}

function withoutMnemonic(pass: Pass, language: Language): void {
  const { label, line } = pass;
  if (label) {
    const word = label.name.toUpperCase();
    const isCommand = language.instructions.has(word);
    if (isCommand && line.text[label.end] !== ':') {
      if (pass.input.frame.file.numbered) return labelAsMnemonic(pass, language);
      pass.warn(
        `${quote(label.name)} is in column 1, so it is a label; indent an instruction`,
        label,
        'mnemonic-in-column-1',
      );
    }
    pass.defineLabel();
  } else if (line.comment) applyPragmaComment(pass);
  else pass.symbols.newBlock();
}

/** After a line number, one blank may be all that comes before the mnemonic. */
function labelAsMnemonic(pass: Pass, language: Language): void {
  pass.scanner.position = pass.label!.start;
  pass.label = pass.line.label = pass.line.comment = undefined;
  perform(pass, readMnemonic(pass), language);
}

function perform(pass: Pass, mnemonic: string, language: Language): void {
  const start = pass.scanner.position;
  const macro = pass.macros.size > 0 ? pass.macros.get(mnemonic) : undefined;
  const instruction = language.instructions.get(mnemonic);
  if (pass.ended && mnemonic !== 'END' && pass.line.mnemonic) {
    pass.warnOfDialects('This dialect assembles the lines after END; others ignore them', pass.mnemonicSpan);
    pass.ended = undefined;
  }
  if (macro) return callMacro(pass, macro, () => finishFields(pass, start));
  if (instruction) {
    if (pass.address % language.alignment !== 0) pass.address++;
    pass.defineLabel();
    instruction(pass);
    pass.commit('code');
    return finishFields(pass, start);
  }
  const directive = language.directives.get(mnemonic);
  if (directive) {
    if (!directive.ownsLabel) pass.defineLabel();
    const andThen = directive.run(pass);
    pass.defineLabel();
    try {
      finishFields(pass, start);
    } finally {
      andThen?.();
    }
  } else if (pass.structures.has(mnemonic)) {
    declareInstance(pass, mnemonic);
    finishFields(pass, start);
  } else {
    const later = findLaterMacro(pass, mnemonic);
    if (later) callMacro(pass, later, () => finishFields(pass, start));
    else refuse(pass, language);
  }
}

function refuse(pass: Pass, language: Language): void {
  const { label, line, scanner } = pass;
  if (label && line.text[label.end] !== ':' && pass.isKeyword(label.name)) {
    if (pass.input.frame.file.numbered || label.name.startsWith('.')) return labelAsMnemonic(pass, language);
    pass.label = undefined;
    pass.fail(
      `${quote(label.name)} is in column 1, so it is read as a label; indent it`,
      label,
      'mnemonic-in-column-1',
    );
  }
  const span = pass.mnemonicSpan;
  const word = quote(line.text.slice(span.start, span.end));
  if (word === '":"') pass.fail('This colon has no label', span);
  if (pass.dialect.freeColumns && label && line.text[span.end] === ':' && span.end < LONGEST_RUN_OF_LABELS) {
    pass.defineLabel();
    pass.label = { name: line.text.slice(span.start, span.end), ...span };
    scanner.match(/::?\s*/y);
    return scanner.atComment ? pass.defineLabel() : perform(pass, readMnemonic(pass), language);
  }
  const assigns = scanner.peek() === '=';
  if (!label && isNameStart(line.text.charCodeAt(span.start)) && (assigns || pass.isKeyword(scanner.peekName()))) {
    pass.label = { name: line.text.slice(span.start, span.end), ...span };
    line.label = line.mnemonic;
    if (assigns) return perform(pass, readMnemonic(pass), language);
    pass.fail(
      `${word} is not an instruction; a label must start in column 1 or end with a colon`,
      span,
      'indented-label',
    );
  }
  pass.fail(`${word} is not a ${pass.job.cpu} instruction, a directive or a macro`, span, 'unknown-mnemonic');
}
