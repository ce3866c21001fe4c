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
  const namesItself = !pass.label;
  const label = namesItself ? { name: scanner.name(), start, end: scanner.position } : pass.takeLabel();
  const { name } = label;
  // After "name MACRO" there may be a remark, which names nothing.
  const parameters = namesItself
    ? (scanner.match(/([\s,]+\??[a-z_][\w.$]*)+(?=\s*(;|$))/iy)?.[0].match(/[^\s,]+/g) ?? undefined)
    : undefined;
  if (name === '') pass.error('A macro needs a name, as its label');
  else if (pass.macros.has(name.toUpperCase())) pass.warn(`This replaces the earlier macro ${quote(name)}`, label);
  if (name) pass.noteWord('macro', label, true);
  return () => {
    const opener = pass.dialect.freeColumns ? /^\.?MACRO?$|^\.(REPT|IRP)$/ : /^\.?MACRO?$/;
    const macro = { name, parameters, ...readBlock(pass, opener, /^\.?ENDM(ACRO)?$/, 'ENDM') };
    pass.macros.set(name.toUpperCase(), macro);
    pass.job.macros.set(name.toUpperCase(), macro);
    pass.define(definitionOf(name), 'variable', 0);
  };
}

/** A hidden symbol, whose first appearance brings another pass if a line before it has asked for it. */
function definitionOf(macro: string): string {
  return `MACRO #${macro.toUpperCase().replace(/[@?$]/g, '_')}`;
}

/** A macro that a later line defines, as EASy68K allows. */
export function findLaterMacro(pass: Pass, name: string): Macro | undefined {
  return pass.dialect.easyMacros && pass.symbols.find(definitionOf(name)) ? pass.job.macros.get(name) : undefined;
}

/** Replaces whole words. As in ASxxxx, a `'` joins one to its neighbour, and `?name` makes up a label if none is given. */
function byName(parameters: readonly string[], given: readonly string[], expansion: number): (text: string) => string {
  const values = new Map(
    parameters.map((name, index) => [
      name.replace('?', ''),
      given[index] || (name[0] === '?' ? `${10_000 + expansion * parameters.length + index}$` : ''),
    ]),
  );
  return (text) => {
    let length = text.length;
    return text.replace(/['\\]?([\w.$]+)'?/g, (whole, name: string) => {
      const value = values.get(name) ?? whole;
      if ((length += value.length - whole.length) > LIMITS.lineLength)
        throw new LimitError(`A line of a macro grows to more than ${LIMITS.lineLength} characters`);
      return value;
    });
  };
}

/** ASxxxx's `.irp name,one,other`, which reads its lines once for each value. */
function repeatForEach(pass: Pass): () => void {
  const [name, ...values] = readArguments(pass);
  if (name === undefined) pass.scanner.failExpecting('a name');
  return () => {
    const body = readBlock(pass, /^\.?(MACRO|REPT|IRP)$/, /^\.?END[MR]$/, 'ENDM');
    const next = (index: number): void => {
      if (index < values.length)
        pass.input.push(body, 'repeat', {
          substitute: byName([name], [values[index]], 0),
          onEnd: (early) => early || next(index + 1),
        });
    };
    next(0);
  };
}

/** What may enclose an argument, and is no part of it. */
function wrapperOf({ job, dialect }: Pass): RegExp {
  if (job.cpu === '68000') return /<(.*?)>(?=[\s,;]|$)/y;
  return dialect.flexMacros ? /(['"])((?:(?!\1).)*)\1(?=[\s,;]|$)/y : /\^\/(.*?)\//y;
}

/** Splits the operand at commas outside quotes and brackets. */
export function readArguments(pass: Pass, { splitsAtBlanks = false, most = Infinity } = {}): string[] {
  const { scanner } = pass;
  if (scanner.atComment) return [];
  const found: string[] = [];
  do {
    const start = scanner.position;
    if (found.length >= LIMITS.macroArguments) scanner.fail(`A macro takes at most ${LIMITS.macroArguments} arguments`);
    const wrapped = scanner.match(wrapperOf(pass));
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
    found.push(wrapped ? wrapped.at(-1)! : scanner.text.slice(start, scanner.position).replaceAll('\\,', ','));
  } while (found.length < most && (pass.acceptComma() || (splitsAtBlanks && scanner.match(/\s+(?=[^\s;])/y))));
  return found;
}

/** EASy68K lets a call that ends with a comma go on in a line that starts with `&`. */
function readContinuations(pass: Pass, given: string[]): void {
  const { input } = pass;
  while (given.at(-1) === '' && input.frame.lines[input.frame.index]?.startsWith('&')) {
    pass.beginLine(input.nextInFrame()!);
    pass.scanner.match(/&\s*/y);
    given.splice(-1, 1, ...readArguments(pass));
    if (given.length > LIMITS.macroArguments) pass.fail(`A macro takes at most ${LIMITS.macroArguments} arguments`);
  }
}

/** EASy68K reads all but quoted text in capitals, which shows only where the macro puts an argument in quotes. */
function capitalise(pass: Pass, macro: Macro, given: string[]): void {
  for (const [index, argument] of given.slice(0, 9).entries()) {
    const capitals = argument.replace(/('[^']*'|"[^"]*")|[a-z]/g, (text, quoted) => quoted ?? text.toUpperCase());
    const isQuoted = (text: string): boolean =>
      text.split("'").some((part, at) => at % 2 === 1 && part.includes(`\\${index + 1}`));
    if (capitals === argument || !macro.lines.some((text) => /^\S*\s+(dc|move|cmp)/i.test(text) && isQuoted(text)))
      continue;
    pass.warnOfDialects(
      `EASy68K turns an unquoted argument into capitals, so this is ${quote(capitals)}`,
      pass.mnemonicSpan,
    );
    given[index] = capitals;
  }
}

const PARAMETER = /\\([\d@*#A-Za-z])|[\\&]?\{(\d+)\}|\\?&(\d)(?!\d)/g;

export function callMacro(pass: Pass, macro: Macro, finishLine: () => void): void {
  const { line, symbols, dialect, scanner } = pass;
  const label = pass.label?.name ?? '';
  pass.defineLabel();
  const { start } = pass.mnemonicSpan;
  pass.noteWord('macro', { start, end: start + macro.name.length });
  const isRemark = scanner.peek() === '*' && (scanner.peek(1) === ' ' || isNameStart(scanner.code(1)));
  const given = isRemark ? [] : readArguments(pass, { splitsAtBlanks: macro.parameters && dialect.freeColumns });
  finishLine();
  if (dialect.easyMacros) {
    capitalise(pass, macro, given);
    readContinuations(pass, given);
  }

  const is68000 = pass.job.cpu === '68000';
  // Motorola's MACR counts its arguments from 0.
  const fromZero = !is68000 && /\sMACR\b/i.test(macro.file.lines[macro.firstLine - 2] ?? '');
  const numbered = fromZero ? given : [is68000 ? pass.size || 'W' : macro.name, ...given];
  const special: Record<string, string> = {
    '@': `_${String(++pass.expansions).padStart(6, '0')}`,
    '*': given.join(','),
    '#': String(given.length),
  };
  const named = macro.parameters && byName(macro.parameters, given, pass.expansions);
  const substitute = (written: string): string => {
    // The label of the call has its address already.
    const unlabelled = dialect.flexMacros ? written.replace(/^&0(?=\s)/, '') : written;
    const text = named ? named(unlabelled) : unlabelled;
    let length = text.length;
    return text.replace(PARAMETER, (whole, key?: string, braced?: string, ampersand?: string) => {
      if (ampersand && !dialect.ampersandArguments) return whole;
      if (ampersand && whole[0] === '\\') return whole.slice(1);
      if (ampersand === '0' && !dialect.flexMacros) return whole;
      // An escape such as \n or \33 is no argument.
      if (named && dialect.backslashEscapes) return whole;
      const index = key === undefined ? Number(braced ?? ampersand) : parseInt(key, 36);
      if (key && index > 9 && !(dialect.easyMacros && index < numbered.length)) return whole;
      const argument = ampersand === '0' ? label : (special[key ?? ''] ?? numbered[index] ?? '');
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
    macro.lines.some((text) => /[^\w)&]&1\b/.test(text))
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
  'REPT DUP': repeat((pass) =>
    readBlock(pass, /^\.?(REPT|DUP|IRP)$/, pass.dialect.freeColumns ? /^\.?END[RDM]$/ : /^\.?END[RD]$/, 'ENDR'),
  ),
  IRP: repeatForEach,
  'ENDR ENDD': (pass) => pass.fail('This has no REPT or DUP', undefined, 'unopened'),
  'RPT REP': repeat(readOneLine),
};
