import { MarkupKind, type Hover, type Position } from 'vscode-languageserver';
import { findDialect } from '../../assembler/dialects';
import { scanLiteral } from '../../assembler/expressions/literals';
import type { AssembledLine, ColumnRange, Occurrence } from '../../assembler/program';
import { Scanner } from '../../assembler/scanner';
import { SourceError } from '../../assembler/source-error';
import type { MonitorSymbol } from '../../boards/board';
import { describeDirective } from '../help/directives';
import { describeEmitted, describeMnemonic, mnemonicMarkdown } from '../help/instructions';
import { code, codeBlock, paragraphs, plain } from '../help/markdown';
import { describePostbyte } from '../help/postbyte';
import { commentOf, describeMonitorSymbol, describeValue } from '../help/values';
import type { Analysis } from '../model/analysis';
import { emittersIn } from '../model/costs';
import { isBuiltIn } from '../model/documents';
import { CALL_NUMBER } from '../model/macro-locals';
import type { View } from '../model/project';
import { fieldOf, keywordOf, LIKELY_OPERAND, rangeOf, touches, withoutAccumulator } from '../model/text';

const LITERAL = /"[^"]{3,}"|'[^']{3,}'|'[^']{1,2}'|'.|"[^"]{1,2}"?|[a-z_.?][\w.@?$]*|(?:(?<![\w)])[%&]|[$@])?\w+/gi;
const MOST_MACRO_LINES = 20;
/** A smaller number that equals one of the monitor's addresses is more likely just a number. */
const LEAST_TELLING_ADDRESS = 0x400;

type Section = string | false | undefined;

export function hover(view: View, position: Position): Hover | undefined {
  const { analysis, file } = view;
  const readings = analysis.linesOf(file).get(position.line + 1);
  if (!readings) return undefined;
  const [line] = readings;
  const show = (range: ColumnRange, ...sections: Section[]): Hover | undefined => {
    const value = [...new Set(sections.filter(Boolean))].join('\n\n---\n\n');
    return value
      ? { contents: { kind: MarkupKind.Markdown, value }, range: rangeOf({ ...range, line: line.line }) }
      : undefined;
  };
  const operand = line.operand ?? likelyOperand(line, analysis);
  const emitting = readings.find(({ bytes }) => bytes);
  const inOperand = touches(operand, position);
  const postbyte = inOperand && analysis.program.cpu === '6809' && emitting && describePostbyte(emitting);
  const monitorHelp = (symbol?: MonitorSymbol): Section =>
    symbol && describeMonitorSymbol(symbol, analysis.monitor!, analysis.model);
  const chosen = inOperand && monitorHelp(analysis.calls.find(({ code }) => code === emitting)?.symbol);

  const name = analysis.names.at(file, position);
  if (name) {
    const own = monitorHelp(monitorSymbolOf(analysis, name));
    const definition = analysis.names.definitionOf(name);
    const emitted =
      name.kind === 'macro' && describeEmitted(emittersIn(analysis, file).get(line.line) ?? [], analysis.model);
    return show(
      name,
      definition && !(own && isBuiltIn(definition.file)) && describeName(analysis, name, definition),
      emitted,
      chosen || own,
      postbyte,
    );
  }
  if (touches(line.mnemonic, position)) {
    const called = analysis.calls.find(({ call, kind }) => call === emitting && kind === 'service')?.symbol;
    return show(line.mnemonic, monitorHelp(called), describeKeyword(analysis, line, emitting));
  }
  if (!inOperand) return undefined;
  const literal = literalAt(analysis, line, operand, position);
  if (!literal) return show(operand, postbyte);
  return show(
    literal,
    describeValue(literal.value, analysis.model),
    chosen || monitorHelp(symbolAt(analysis, literal.value)),
    postbyte,
  );
}

function likelyOperand({ text, mnemonic, comment }: AssembledLine, { model }: Analysis): ColumnRange | undefined {
  if (!mnemonic || comment) return undefined;
  LIKELY_OPERAND.lastIndex =
    text.length - withoutAccumulator(text.slice(mnemonic.endColumn - 1).trimStart(), model.name).length;
  const { index, 0: operand } = LIKELY_OPERAND.exec(text)!;
  return operand ? { column: index + 1, endColumn: index + 1 + operand.length } : undefined;
}

function describeKeyword({ model }: Analysis, line: AssembledLine, emitting: AssembledLine | undefined): Section {
  const keyword = keywordOf(line);
  const emitted = describeEmitted(emitting ? [emitting] : [], model);
  const directive = describeDirective(model.name, keyword);
  if (directive)
    return paragraphs(`**${plain(keyword)}** ${plain(directive.operand)}`, plain(directive.summary), emitted);
  // The 6800's "LDA A" is LDAA.
  const accumulator = /^[AB](?=\s|$)/i.exec(fieldOf(line, line.operand))?.[0].toUpperCase() ?? '';
  const isSplit = accumulator && emitting && model.name !== '68000' && describeMnemonic(model, keyword + accumulator);
  const name = isSplit ? keyword + accumulator : keyword;
  const help = describeMnemonic(model, name);
  return help && mnemonicMarkdown(name, help, emitted);
}

function describeName(analysis: Analysis, { name, value }: Occurrence, definition: Occurrence): string {
  const comment = commentOf(analysis, definition);
  if (name.includes(CALL_NUMBER)) return paragraphs(`${code(name)} is a new label in each call`, comment);
  if (definition.kind === 'symbol') {
    return paragraphs(
      `${code(name)}${value === undefined ? ' has no value' : ` = ${describeValue(value, analysis.model)}`}`,
      comment,
    );
  }
  const lines: string[] = [];
  for (let line = definition.line, each; (each = analysis.lineAt({ file: definition.file, line })); line++) {
    if (lines.push(each.text) === MOST_MACRO_LINES) lines.push('; ...');
    if (
      lines.length >= MOST_MACRO_LINES ||
      definition.kind === 'registers' ||
      /^END(M|MACRO|S|STRUCT)$/.test(keywordOf(each))
    )
      break;
  }
  return paragraphs(codeBlock(lines, `mon68-${analysis.program.cpu}`), comment);
}

/** The monitor's symbol of the same name and value, or at the same address under another name. */
function monitorSymbolOf(analysis: Analysis, { name, value, kind }: Occurrence): MonitorSymbol | undefined {
  if (kind !== 'symbol') return undefined;
  const named = analysis.monitor?.symbols.find(
    (each) => each.name === name.toUpperCase() && each.value === (value ?? each.value),
  );
  return named ?? symbolAt(analysis, value ?? 0);
}

function symbolAt({ monitor }: Analysis, address: number): MonitorSymbol | undefined {
  if (address < LEAST_TELLING_ADDRESS) return undefined;
  return monitor?.symbols.find(({ kind, value }) => value === address && (kind === 'entry' || kind === 'address'));
}

function literalAt(
  { program }: Analysis,
  line: AssembledLine,
  operand: ColumnRange,
  position: Position,
): (ColumnRange & { value: number }) | undefined {
  // FCC may have any character for its quotes.
  const string = /^(FC[CNSZ]|ASC\w*)$/.test(keywordOf(line)) ? /^([^\w$]).*?(\1|$)/ : /^/;
  const outsideString = fieldOf(line, operand).replace(string, (text) => ' '.repeat(text.length));
  const found = [...outsideString.matchAll(LITERAL)]
    .map(({ 0: text, index }) => ({
      text,
      column: operand.column + index,
      endColumn: operand.column + index + text.length,
    }))
    .findLast((each) => touches(each, position));
  if (!found) return undefined;
  try {
    const scanner = new Scanner(found.text);
    const value = scanLiteral(scanner, findDialect(program.dialect!)!.syntax);
    return value !== undefined && scanner.atEnd ? { ...found, value } : undefined;
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}
