import {
  CodeActionKind,
  DiagnosticSeverity,
  Range,
  TextEdit,
  type CodeAction,
  type Diagnostic,
} from 'vscode-languageserver';
import { LANGUAGES } from '../../assembler/languages';
import type { AssembledLine } from '../../assembler/program';
import { fittingBoards } from '../../launch/check-fit';
import { checkSettings } from '../../launch/check-settings';
import { asHex, closest, nearest } from '../../text/suggest';
import { settingsCommentOf } from '../model/analysis';
import type { View } from '../model/project';
import { fieldOf, keywordOf, rangeOf } from '../model/text';
import { inStyleOf, nameProvider } from './monitor-names';
import { otherDialectOf } from './other-dialect';
import { visibleNames } from './visible-names';

/** `file` is the document's own unless given. */
interface Fix {
  title: string;
  edit: TextEdit;
  file?: string;
}

type Fixer = (view: View, diagnostic: Diagnostic, line: AssembledLine) => Fix[];

const MOST_SPELLINGS = 4;
const OPPOSITE_BRANCHES = new Map(
  'BHI/BLS BCC/BCS BHS/BLO BNE/BEQ BVC/BVS BPL/BMI BGE/BLT BGT/BLE'
    .split(' ')
    .flatMap((pair) => [pair.split('/'), pair.split('/').reverse()] as [string, string][]),
);

const lengthenBranch: Fixer = (view, _, line) => {
  const { cpu } = view.analysis.program;
  const [written, name] = [fieldOf(line, line.mnemonic), keywordOf(line)];
  if (!LANGUAGES[cpu].instructions.has(name)) return [];
  const styled = inStyleOf(view, written);
  const range = rangeOf({ line: line.line, ...line.mnemonic! });
  const opposite = OPPOSITE_BRANCHES.get(name);
  if (cpu === '6800' && opposite) {
    const indent = line.text.slice(0, range.start.character).replace(/[^\t]/g, ' ');
    const gap = /^\s*/.exec(line.text.slice(range.end.character))![0];
    return [
      {
        title: `Use ${opposite} over a JMP`,
        edit: TextEdit.replace(range, `${styled(opposite)}${gap}*+5\n${indent}${styled('JMP')}`),
      },
    ];
  }
  const long = { 6809: `L${name}`, 6800: name === 'BSR' ? 'JSR' : 'JMP', 68000: `${name}.W` }[cpu];
  return [{ title: `Use ${long}`, edit: TextEdit.replace(range, styled(long)) }];
};

const provideSymbol: Fixer = (view, { range }) => {
  const { analysis, document } = view;
  const name = document.getText(range);
  const candidates = analysis.choice.isNamed
    ? [analysis.board]
    : [
        analysis.board,
        ...analysis.workspace.boards.having(analysis.program.cpu).filter(({ id }) => id !== analysis.board.id),
      ];
  const fromMonitors = [...candidates].flatMap((board) => {
    const symbols = board.processors.find(({ cpu }) => cpu === analysis.program.cpu)?.monitor?.symbols;
    const symbol = symbols?.find((each) => each.name === name.toUpperCase());
    const fix = symbol && nameProvider(view, board)(symbol);
    // Only the include makes the program run on that board.
    return fix && (board.id === analysis.board.id || fix.title.startsWith('Include')) ? fix : [];
  });
  const names = visibleNames(view, range.start).filter(({ kind }) => kind !== 'macro');
  return [
    ...fromMonitors,
    ...respell(range, asHex(name)),
    ...respell(
      range,
      closest(
        name,
        names.map((each) => each.name),
      ),
    ),
  ];
};

const respellMnemonic: Fixer = (view, { range }, line) => {
  const { instructions, directives } = LANGUAGES[view.analysis.program.cpu];
  const macros = visibleNames(view, range.start).flatMap(({ kind, name }) => (kind === 'macro' ? name : []));
  const [written] = fieldOf(line, line.mnemonic).split(/(?<=.)\./);
  const keywords = [...view.analysis.model.mnemonics, ...instructions.keys(), ...directives.keys()].map(
    inStyleOf(view, written),
  );
  const word = { ...range, end: { ...range.end, character: range.start.character + written.length } };
  return nearest(written, [...macros, ...keywords])
    .slice(0, MOST_SPELLINGS)
    .flatMap((name) => respell(word, name));
};

const respellSetting: Fixer = ({ document, file, project }, { range }) => {
  const { problems } = checkSettings(document.getText(), file, project.boards);
  const isHere = ({ start, end }: typeof range): boolean =>
    start.line === range.start.line &&
    start.character === range.start.character &&
    end.character === range.end.character;
  return respell(range, problems.find((each) => isHere(rangeOf(each)))?.meant);
};

function respell(range: Range, name: string | undefined): Fix[] {
  return name ? [{ title: `Change to ${name}`, edit: TextEdit.replace(range, name) }] : [];
}

const indent: Fixer = ({ analysis, file }, { range }) => {
  const model = analysis.writtenLines(file).find(({ label, mnemonic }) => mnemonic && !label);
  return [
    {
      title: 'Indent the instruction',
      edit: TextEdit.insert(range.start, /^[ \t]+/.exec(model?.text ?? '')?.[0] ?? ' '.repeat(8)),
    },
  ];
};

const moveLabel: Fixer = (_, { range: { start } }) => [
  { title: 'Move the label to column 1', edit: TextEdit.del(Range.create(start.line, 0, start.line, start.character)) },
];

/** Sets one item of the program's `mon68:` comment, or adds that. */
function setting({ analysis: { program, root } }: View, title: string, name: string, value: string): Fix {
  const comment = settingsCommentOf(program, root);
  if (!comment)
    return { title, file: root, edit: TextEdit.insert({ line: 0, character: 0 }, `; mon68: ${name}=${value}\n`) };
  const old = new RegExp(`\\b${name}\\s*=\\s*\\S+`, 'i');
  const text = old.test(comment.text)
    ? comment.text.replace(old, `${name}=${value}`)
    : `${comment.text.trimEnd()} ${name}=${value}`;
  return {
    title,
    file: root,
    edit: TextEdit.replace(Range.create(comment.line - 1, 0, comment.line - 1, comment.text.length), text),
  };
}

const FIXERS = new Map<unknown, Fixer>(
  Object.entries({
    'branch-range': lengthenBranch,
    'undefined-symbol': provideSymbol,
    'unknown-mnemonic': respellMnemonic,
    'mnemonic-in-column-1': indent,
    settings: respellSetting,
    syntax: ({ document }, { range }) => respell(range, asHex(document.getText(range))),
    'forgotten-hash': ({ document }, { range }) => respell(range, `#${document.getText(range)}`),
    'indented-label': moveLabel,
    'board-overlap': (view) =>
      fittingBoards(view.analysis.program, view.analysis.board, view.project.boards).map((id) =>
        setting(view, `Run on ${id}`, 'board', id),
      ),
    'dialects-differ': (view) => [
      setting(
        view,
        `Say that this file is for ${view.analysis.program.dialect}`,
        'dialect',
        view.analysis.program.dialect!,
      ),
    ],
  } satisfies Record<string, Fixer>),
);

export function quickFixes(view: View, diagnostics: readonly Diagnostic[]): CodeAction[] {
  const { analysis, file, project } = view;
  return diagnostics.flatMap((diagnostic) => {
    const line = diagnostic.source === 'mon68' && analysis.lineAt({ file, line: diagnostic.range.start.line + 1 });
    if (!line) return [];
    // A fault inside a macro is shown on its call, whose own text is not to blame.
    const isCall =
      analysis.names.at(file, diagnostic.range.start)?.kind === 'macro' && diagnostic.code !== 'board-overlap';
    const fixes = isCall ? [] : (FIXERS.get(diagnostic.code)?.(view, diagnostic, line) ?? []);
    const dialect = diagnostic.severity === DiagnosticSeverity.Error && otherDialectOf(project, analysis)?.assemblesIn;
    if (dialect) fixes.push(setting(view, `Assemble as ${dialect}`, 'dialect', dialect));
    return fixes.map((fix, index) => ({
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
      isPreferred: index === 0,
      edit: { changes: { [project.documents.uriOf(fix.file ?? file)]: [fix.edit] } },
    }));
  });
}
