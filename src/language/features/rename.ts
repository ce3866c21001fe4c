import {
  LSPErrorCodes,
  ResponseError,
  TextEdit,
  type Position,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { decodeText } from '../../text/decode';
import { isBuiltIn } from '../model/documents';
import { groupBy } from '../model/group-by';
import { CALL_NUMBER } from '../model/macro-locals';
import { isLocal } from '../model/names';
import type { View } from '../model/project';
import { rangeOf } from '../model/text';
import { usesOf } from './navigation';
import { mentionsOf } from './test-comments';
import { whatChanges } from './what-changes';

const NAME = /^[\p{L}_.?@][\p{L}\w.?@$]*$/u;

function isName(text: string): boolean {
  return NAME.test(text.replace(CALL_NUMBER, '_'));
}

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

export function prepareRename({ analysis, file }: View, position: Position): { range: Range; placeholder: string } {
  const occurrence = analysis.names.at(file, position) ?? refuse('There is no symbol or macro here.');
  const definition = analysis.names.definitionOf(occurrence);
  if (!isName(occurrence.name)) refuse('A numbered label has no name to change.');
  if (definition && isBuiltIn(definition.file)) refuse(`"${occurrence.name}" is one of the board's own names.`);
  return { range: rangeOf(occurrence), placeholder: occurrence.name };
}

/** The new texts are assembled first, and a name that would change any program is refused. */
export function rename(view: View, position: Position, name: string): WorkspaceEdit {
  const { project } = view;
  prepareRename(view, position);
  if (!isName(name)) refuse(`"${name}" is not a name: use letters, digits, "_" and ".", and start with no digit.`);
  const { places, programs } = usesOf(view, position);
  const changes: Record<string, TextEdit[]> = {};
  // Both are tried as text, since the bytes of a string depend on the encoding that it was read in.
  const [before, after] = [new Map<string, string>(), new Map<string, string>()];
  for (const [file, inFile] of groupBy(places, (each) => each.file)) {
    const uri = project.documents.uriOf(file);
    const document =
      project.documents.get(file) ?? TextDocument.create(uri, '', 0, decodeText(project.files.read(file)).text);
    if (inFile.some((each) => document.getText(rangeOf(each)) !== each.name))
      refuse(`${file} has changed, or holds NULs. Save it and try again.`);
    const inTests = isLocal(inFile[0]) ? [] : mentionsOf(inFile[0].name, document.getText(), view.analysis);
    changes[uri] = [...inFile.map(rangeOf), ...inTests].map((range) => TextEdit.replace(range, name));
    before.set(file, document.getText());
    after.set(file, TextDocument.applyEdits(document, changes[uri]));
  }
  for (const { root } of programs) {
    const change = whatChanges(project.tryOut(root, before).program, project.tryOut(root, after).program);
    if (change) refuse(`The name "${name}" would change the program: ${change}.`);
  }
  return { changes };
}
