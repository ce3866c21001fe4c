import {
  CompletionItemKind as Kind,
  InsertTextMode,
  MarkupKind,
  Range,
  type CompletionItem,
  type Position,
} from 'vscode-languageserver';
import { LANGUAGES } from '../../assembler/languages';
import type { Occurrence } from '../../assembler/program';
import type { MonitorSymbol } from '../../boards/board';
import { includeNameOf } from '../../boards/equates';
import type { CpuName } from '../../cpu/cpu';
import { isSourceName } from '../../formats/listings/find-sources';
import { baseName, directoryOf } from '../../text/paths';
import { dollarHex } from '../../text/hex';
import { describeDirective } from '../help/directives';
import { describeMnemonic, mnemonicMarkdown } from '../help/instructions';
import { commentOf, describeMonitorSymbol, titleOf } from '../help/values';
import { isBuiltIn } from '../model/documents';
import type { View } from '../model/project';
import { roleOf, type Role } from '../model/roles';
import { lineText } from '../model/text';
import { fieldAt, type Field } from './field-at';
import { inStyleOf, nameProvider } from './monitor-names';
import { settingsCompletions } from './settings-completion';
import { testCompletions } from './test-comments';
import { visibleNames } from './visible-names';

/** `rank` orders the list, and `text` is what is inserted if not the label. */
type Offer = Omit<CompletionItem, 'documentation'> & { rank: number; text?: string; help?: string };

const KINDS: Readonly<Record<Role, Kind>> = {
  code: Kind.Function,
  data: Kind.Variable,
  constant: Kind.Constant,
  macro: Kind.Method,
  structure: Kind.Struct,
};

export function completions(view: View, position: Position): CompletionItem[] {
  const written = lineText(view.document, position.line).slice(0, position.character);
  const ofTest = testCompletions(view, written, position);
  if (ofTest) return ofTest;
  const field = fieldAt(written, view.analysis.model);
  if (!field) return settingsCompletions(written, position, view.project.boards) ?? [];
  const range = Range.create(position.line, position.character - field.typed.length, position.line, position.character);
  const offers = { mnemonic: keywords, operand: operands, file: files }[field.kind](view, field, position);
  return offers.map(({ rank, text, help, ...item }) => ({
    ...item,
    sortText: `${rank}${item.label}`,
    textEdit: { range, newText: text ?? item.label },
    documentation: help ? { kind: MarkupKind.Markdown, value: help } : undefined,
  }));
}

function keywords(view: View, { typed }: Field, position: Position): Offer[] {
  const { analysis } = view;
  const { model, monitor } = analysis;
  const styled = inStyleOf(view, typed);
  const { instructions, directives } = LANGUAGES[model.name];
  const sized = /^(\w+)\./.exec(typed)?.[1].toUpperCase();
  if (sized && model.name === '68000') {
    const forms =
      model.describeInstruction(sized)?.forms.map(({ syntax }) => syntax.split(' ')[0]) ??
      [...'BWL'].map((size) => `${sized}.${size}`);
    return [...new Set(forms)]
      .filter((form) => form.includes('.'))
      .map((form) => ({ label: styled(form), kind: Kind.Keyword, rank: 0 }));
  }
  const mnemonics = [...instructions.keys()].flatMap((name): Offer[] => {
    const help = describeMnemonic(model, name);
    const rank = model.mnemonics.includes(name) ? 0 : 3;
    return help
      ? [{ label: styled(name), kind: Kind.Keyword, detail: help.summary, help: mnemonicMarkdown(name, help), rank }]
      : [];
  });
  const pseudo = [...directives.keys()]
    .filter((name) => /^[A-Z]/.test(name))
    .map((name): Offer => {
      const { summary, isUsual } = describeDirective(model.name, name)!;
      return { label: styled(name), kind: Kind.Operator, detail: summary, rank: isUsual ? 1 : 3 };
    });
  const macros = visibleNames(view, position).filter(({ kind }) => kind === 'macro' || kind === 'structure');
  const indent = lineText(view.document, position.line)
    .slice(0, position.character - typed.length)
    .replace(/[^\t]/g, ' ');
  const asCall = (usage: readonly string[]): string =>
    usage
      .map((line) => line.replace(/^(\S+) */, (_, word: string) => styled(word).padEnd(8)).trimEnd())
      .join(`\n${indent}`);
  const offerOf = monitorOffers(view);
  const calls = (monitor?.symbols ?? []).filter(({ usage, kind }) => usage && kind !== 'vector');
  return [
    ...mnemonics,
    ...pseudo,
    ...macros.map((each) => nameOffer(view, each)),
    ...calls.map((each) => ({
      ...offerOf(each),
      kind: Kind.Snippet,
      text: asCall(each.usage!),
      insertTextMode: InsertTextMode.asIs,
      rank: 2,
    })),
  ];
}

function operands(view: View, field: Field, position: Position): Offer[] {
  const { model, monitor } = view.analysis;
  const styled = inStyleOf(view, field.typed);
  const { registers, isOnly } = registersFor(model.name, field);
  const offers = registers.map((name): Offer => ({
    label: styled(name),
    kind: Kind.Field,
    detail: 'register',
    rank: 1,
  }));
  if (isOnly) return offers;
  const names = visibleNames(view, position).filter(
    ({ kind, file }) => (kind === 'symbol' || kind === 'registers') && !isBuiltIn(file),
  );
  const own = new Set(names.map(({ name }) => name.toUpperCase()));
  // Those whose usage has them in just this place come first.
  const written = `${field.mnemonic} ${field.before}`.toUpperCase();
  const fits = ({ usage = [], name }: MonitorSymbol): boolean =>
    usage.some((line) => line.replace(/ +/, ' ').startsWith(written + name));
  const offerOf = monitorOffers(view);
  const fromMonitor = (monitor?.symbols ?? []).filter(({ name }) => !own.has(name));
  return [
    ...offers,
    ...names.map((each) => nameOffer(view, each)),
    ...fromMonitor.map((each) => ({ ...offerOf(each), rank: fits(each) ? 0 : 3 })),
  ];
}

function registersFor(
  cpu: CpuName,
  { mnemonic, before, hasAccumulator }: Field,
): { registers: string[]; isOnly?: boolean } {
  const list = (names: string, isOnly = false): ReturnType<typeof registersFor> => ({
    registers: names.split(' ').filter(Boolean),
    isOnly,
  });
  if (!LANGUAGES[cpu].instructions.has(mnemonic.replace(/\..$/, '')) || /#[^,]*$/.test(before)) return list('');
  if (cpu === '68000') {
    const [data, address] = ['D0 D1 D2 D3 D4 D5 D6 D7', 'A0 A1 A2 A3 A4 A5 A6 A7 SP'];
    if (before.endsWith('(')) return list(`${address} PC`);
    if (/\([^)]*$/.test(before)) return list(`${data} ${address} PC`);
    const takesLabel = /^(B(?!CHG|CLR)\w\w|JMP|JSR|[LP]EA)(\.|$)/.test(mnemonic) && !before.includes(',');
    return list(takesLabel ? '' : `${data} ${address} SR CCR USP`);
  }
  if (cpu === '6809' && /^(TFR|EXG|PSH[SU]|PUL[SU])$/.test(mnemonic))
    return list('A B D X Y U S PC CC DP'.replace(` ${mnemonic[3]} `, ' '), true);
  if (before.includes(',')) return list(cpu === '6809' ? 'X Y U S PCR' : 'X', true);
  if (cpu === '6800' && before === '' && !hasAccumulator && LANGUAGES[cpu].instructions.has(`${mnemonic}B`))
    return list('A B');
  return list(cpu === '6809' && /^\[?$/.test(before) && !/^L?B(?!IT)/.test(mnemonic) ? 'A B D' : '');
}

function files({ file, analysis }: View, { before }: Field): Offer[] {
  const { workspace } = analysis;
  const equates = workspace.boards
    .having(analysis.program.cpu)
    .filter(({ processors }) => processors[0].monitor)
    .map(includeNameOf);
  const folder = before.replace(/^["'<]/, '');
  const entries = workspace.files.list(workspace.files.resolve(directoryOf(file), folder)) ?? [];
  const names = entries.map(({ name }) => name).filter((name) => name !== baseName(file));
  return [
    ...names
      .filter((name) => isSourceName(name) || !name.includes('.'))
      .map((label) => ({ label, kind: label.includes('.') ? Kind.File : Kind.Folder, rank: 0 })),
    ...(folder ? [] : equates).map((label) => ({
      label,
      kind: Kind.Module,
      detail: "a board's equates",
      rank: 1,
    })),
  ];
}

function nameOffer({ analysis }: View, definition: Occurrence): Offer {
  const { name: label, value } = definition;
  const detail = value === undefined ? definition.kind : dollarHex(value, value > 0xff ? 4 : 2);
  return { label, kind: KINDS[roleOf(analysis, definition)], detail, help: commentOf(analysis, definition), rank: 2 };
}

/** Choosing a name that the program does not have yet also provides it. */
function monitorOffers(view: View): (symbol: MonitorSymbol) => Omit<Offer, 'rank'> {
  const { board, model, monitor, program } = view.analysis;
  const defined = new Set(program.symbols.map(({ name }) => name.toUpperCase()));
  const provide = nameProvider(view, board);
  return (symbol) => ({
    label: symbol.name,
    kind: Kind.Constant,
    detail: `${titleOf(symbol, monitor!)}: ${symbol.summary}`,
    help: describeMonitorSymbol(symbol, monitor!, model),
    additionalTextEdits: defined.has(symbol.name) ? undefined : [provide(symbol).edit],
  });
}
