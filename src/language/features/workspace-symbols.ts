import { Range, SymbolKind, type SymbolInformation } from 'vscode-languageserver';
import { parseStatement } from '../../formats/listings/outline';
import { splitLines } from '../../text/decode';
import { baseName, extensionOf } from '../../text/paths';
import { isBuiltIn } from '../model/documents';
import type { Project } from '../model/project';
import type { IndexedSource } from '../model/source-index';

type Label = Omit<SymbolInformation, 'location'> & { range: Range };

const MOST_RESULTS = 500;
const labelsBySource = new WeakMap<IndexedSource, Label[]>();

/** Found from the text alone, since a workspace may hold too many programs to assemble them all. */
export function workspaceSymbols(project: Project, query: string): SymbolInformation[] {
  const letters = query.toLowerCase();
  const isSource = ({ file }: IndexedSource): boolean =>
    !isBuiltIn(file) && (extensionOf(file) !== '.txt' || project.documents.get(file) !== undefined);
  return project.sources
    .filter(isSource)
    .flatMap((source) =>
      labelsOf(source).flatMap((label) => (holdsInOrder(label.name.toLowerCase(), letters) ? { source, label } : [])),
    )
    .sort((a, b) => a.label.name.length - b.label.name.length)
    .slice(0, MOST_RESULTS)
    .map(({ source: { file }, label: { range, ...label } }) => ({
      ...label,
      containerName: baseName(file),
      location: { uri: project.documents.uriOf(file), range },
    }));
}

function holdsInOrder(name: string, letters: string): boolean {
  let at = 0;
  return [...letters].every((letter) => (at = name.indexOf(letter, at) + 1) > 0);
}

function labelsOf(source: IndexedSource): Label[] {
  if (labelsBySource.has(source)) return labelsBySource.get(source)!;
  const labels = splitLines(source.text()).flatMap((text, line): Label[] => {
    const { label: name, mnemonic } = parseStatement(text);
    const kind =
      mnemonic === 'MACRO'
        ? SymbolKind.Method
        : /^(EQU|SET|=)$/.test(mnemonic)
          ? SymbolKind.Constant
          : SymbolKind.Function;
    const isGlobal = /^[\p{L}_][\p{L}\w.$]*$/u.test(kind === SymbolKind.Constant ? name.replace(/^\./, '') : name);
    const start = text.indexOf(name);
    return isGlobal ? [{ name, kind, range: Range.create(line, start, line, start + name.length) }] : [];
  });
  labelsBySource.set(source, labels);
  return labels;
}
