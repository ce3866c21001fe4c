import { readFields } from '../fields';
import type { Block } from '../input';
import { LIMITS } from '../limits';
import type { Macro, Pass } from '../pass';
import { isNameStart, quote } from '../scanner';
import { LimitError } from '../source-error';
import { type Directives, readCount } from './directive';

/** Takes the lines up to the matching closer, without assembling them. */
function readBlock(pass: Pass, opener: RegExp, closer: RegExp, closerName: string): Block {
  const opening = pass.line;
  const lines: string[] = [];
  const block = { file: pass.input.frame.file, firstLine: opening.line + 1, lines };
  for (let line, depth = 0; (line = pass.input.nextInFrame());) {
    pass.beginLine(line);
    const mnemonic = readFields(pass);
    const { label } = pass;
    pass.label = undefined;
    if (closer.test(mnemonic) && depth-- === 0) {
      if (label) lines.push(line.text.slice(0, line.mnemonic!.column - 1));
      return block;
    }
    if (opener.test(mnemonic)) depth++;
    line.inactive = 'definition';
    lines.push(line.text);
  }
  pass.report.add('error', `This has no ${closerName}`, opening, opening.mnemonic!, 'unclosed');
  return { ...block, lines: [] };
}

function defineMacro(pass: Pass): () => void {
  const { scanner } = pass;
  const start = scanner.position;
  const label = pass.label ? pass.takeLabel() : { name: scanner.name(), start, end: scanner.position };
  const { name } = label;
  if (name === '') pass.error('A macro needs a name, as its label');
  else if (pass.macros.has(name.toUpperCase())) pass.warn(`This replaces the earlier macro ${quote(name)}`, label);
  if (name) pass.noteWord('macro', label, true);
  return () =>
    pass.macros.set(name.toUpperCase(), { name, ...readBlock(pass, /^\.?MACRO?$/, /^\.?ENDM(ACRO)?$/, 'ENDM') });
}

/** Splits the operand at commas outside quotes and brackets. */
export function readArguments(pass: Pass): string[] {
  const { scanner } = pass;
  if (scanner.atComment) return [];
  const found: string[] = [];
  do {
    const start = scanner.position;
    if (found.length >= LIMITS.macroArguments) scanner.fail(`A macro takes at most ${LIMITS.macroArguments} arguments`);
    const wrapped = pass.job.cpu === '68000' && scanner.match(/<(.*?)>(?=[\s,;]|$)/y);
    for (let depth = 0; !wrapped && !(depth > 0 ? scanner.atEnd : scanner.endsItem());) {
      if (
        scanner.match(
          pass.dialect.syntax.quotes !== 'closed' ? /"[^"]*"|'[^',]{2,}'(?=[\s,;]|$)|'.'?|\\,/y : /"[^"]*"|'[^']*'/y,
        )
      )
        continue;
      const character = scanner.text[scanner.position++];
      if ('(['.includes(character)) depth++;
      else if (')]'.includes(character)) depth--;
    }
    found.push(wrapped ? wrapped[1] : scanner.text.slice(start, scanner.position).replaceAll('\\,', ','));
  } while (pass.acceptComma());
  return found;
}

const PARAMETER = /\\([\d@*#])|[\\&]?\{(\d+)\}|&([1-9])(?!\d)/g;

export function callMacro(pass: Pass, macro: Macro, finishLine: () => void): void {
  const { line, symbols, dialect, scanner } = pass;
  pass.defineLabel();
  const { start } = pass.mnemonicSpan;
  pass.noteWord('macro', { start, end: start + macro.name.length });
  const isRemark = scanner.peek() === '*' && (scanner.peek(1) === ' ' || isNameStart(scanner.code(1)));
  const given = isRemark ? [] : readArguments(pass);
  finishLine();

  const is68000 = pass.job.cpu === '68000';
  // Motorola's MACR counts its arguments from 0.
  const fromZero = !is68000 && /\sMACR\b/i.test(macro.file.lines[macro.firstLine - 2] ?? '');
  const numbered = fromZero ? given : [is68000 ? pass.size || 'W' : macro.name, ...given];
  const special: Record<string, string> = {
    '@': `_${String(++pass.expansions).padStart(6, '0')}`,
    '*': given.join(','),
    '#': String(given.length),
  };
  const substitute = (text: string): string => {
    let length = text.length;
    return text.replace(PARAMETER, (whole, key?: string, braced?: string, ampersand?: string) => {
      if (ampersand && !dialect.ampersandArguments) return whole;
      const argument = special[key ?? ''] ?? numbered[Number(key ?? braced ?? ampersand)] ?? '';
      if ((length += argument.length) > LIMITS.lineLength) {
        throw new LimitError(`A line of ${macro.name} grows to more than ${LIMITS.lineLength} characters`);
      }
      return argument;
    });
  };
  if (
    !is68000 &&
    !dialect.ampersandArguments &&
    given.length > 0 &&
    macro.lines.some((text) => /[\s#,]&1\b/.test(text))
  ) {
    pass.warnOfDialects(
      `In ${macro.name}, "&1" is the number 1; in the flex dialect it is the argument`,
      pass.mnemonicSpan,
    );
  }

  // Each expansion keeps its own list of callers.
  pass.input.spend(0, (line.expandedFrom?.length ?? 0) * 8);
  const { block, parent } = symbols;
  const openConditions = pass.conditions.length;
  pass.input.push(macro, 'macro', {
    substitute,
    call: { name: macro.name, line, argumentCount: given.length },
    expandedFrom: [...(line.expandedFrom ?? []), { file: line.file, line: line.line }],
    onEnd(early) {
      symbols.block = block;
      if (dialect.starAssigns) symbols.parent = parent;
      if (early) pass.conditions.splice(openConditions);
    },
  });
  symbols.newBlock();
  if (dialect.starAssigns) symbols.parent = special['@'];
}

function repeat(readBody: (pass: Pass) => Block): (pass: Pass) => () => void {
  return (pass) => {
    const count = readCount(pass, LIMITS.repeatCount);
    return () => {
      const body = readBody(pass);
      if (count > 0) pass.input.push(body, 'repeat', { repeats: count - 1 });
    };
  };
}

function readOneLine(pass: Pass): Block {
  const firstLine = pass.line.line + 1;
  return { file: pass.input.frame.file, firstLine, lines: [pass.input.nextInFrame()?.text ?? ''] };
}

export const MACROS: Directives = {
  'MACRO MACR': { ownsLabel: true, run: defineMacro },
  'ENDM ENDMACRO': (pass) => pass.fail('This ENDM has no MACRO', undefined, 'unopened'),
  'MEXIT EXITM'(pass) {
    const frame = pass.input.innermostMacro ?? pass.fail('This is not inside a macro', undefined, 'unopened');
    return () => pass.input.leave(frame);
  },
  'REPT DUP': repeat((pass) => readBlock(pass, /^\.?(REPT|DUP)$/, /^\.?END[RD]$/, 'ENDR')),
  'ENDR ENDD': (pass) => pass.fail('This has no REPT or DUP', undefined, 'unopened'),
  'RPT REP': repeat(readOneLine),
};
