import { CompletionItemKind, Range, type CompletionItem, type Position } from 'vscode-languageserver';
import { SETTING_NAMES, SETTINGS_COMMENT } from '../../assembler/settings-comment';
import type { BoardCatalog } from '../../boards/catalog';
import { settingChoices } from '../../launch/check-settings';

/** The names or values of a `mon68:` comment. `text` ends at the cursor. Undefined on any other line. */
export function settingsCompletions(
  text: string,
  { line, character }: Position,
  boards: BoardCatalog,
): CompletionItem[] | undefined {
  const opening = SETTINGS_COMMENT.exec(text);
  if (!opening) return undefined;
  const [, key, typed] = /(?:(\w+)\s*=\s*"?)?(\w*)$/.exec(text.slice(opening[0].length).slice(-100))!;
  const name = SETTING_NAMES.find((each) => each.toLowerCase() === key?.toLowerCase());
  const labels = key === undefined ? SETTING_NAMES : ((name && settingChoices(boards)[name]) ?? []);
  const range = Range.create(line, character - typed.length, line, character);
  const kind = key === undefined ? CompletionItemKind.Property : CompletionItemKind.EnumMember;
  return labels.map((label) => ({ label, kind, textEdit: { range, newText: label } }));
}
