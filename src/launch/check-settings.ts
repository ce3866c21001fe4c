import { readSettingsComments, type SourceText } from '../assembler/detect';
import { DIALECTS, findDialect } from '../assembler/dialects';
import type { ColumnRange, Diagnostic, Program } from '../assembler/program';
import {
  isBoardFileName,
  readItems,
  SETTING_NAMES,
  type SettingItem,
  type SettingName,
  type SourceSettings,
  type Word,
} from '../assembler/settings-comment';
import type { BoardCatalog } from '../boards/catalog';
import { closest, didYouMean } from '../text/suggest';

/** `meant` is what the text at fault most likely stands for. */
type SettingProblem = Diagnostic & { meant?: string };

type Choices = Partial<Record<SettingName, readonly string[]>>;

export function settingChoices({ all, ids }: BoardCatalog): Choices {
  return {
    board: ids,
    cpu: [...new Set(all.flatMap(({ processors }) => processors.map(({ cpu }) => cpu)))],
    dialect: DIALECTS.map(({ name }) => name),
    display: ['terminal', ...new Set(all.flatMap(({ displays = [] }) => displays))],
  };
}

const NEARLY_A_SETTINGS_COMMENT = /^[;*#\s]*mon[- ]?\d+\b\s*:?/i;

interface CheckedSettings {
  /** Only those that are right. */
  settings: SourceSettings;
  problems: SettingProblem[];
  /** The numbers of the lines that were read. */
  lines: number[];
}

/** Reads a source's `mon68:` comments. Whatever in them has no effect is a problem. */
export function checkSettings(source: SourceText, file: string, boards: BoardCatalog): CheckedSettings {
  const allowed = settingChoices(boards);
  const comments = readSettingsComments(source);
  const settings: SourceSettings = {};
  const problems: SettingProblem[] = [];
  for (const { line, items } of comments.filter(({ items }) => !isProse(items, allowed))) {
    const add = (severity: Diagnostic['severity'], at: ColumnRange, message: string, meant?: string): void => {
      const { column, endColumn } = at;
      problems.push({ severity, message, file, line, column, endColumn, code: 'settings', meant });
    };
    const refuse = (severity: Diagnostic['severity'], word: Word, what: string, choices: readonly string[]): void => {
      const { text } = word;
      const message = `There is no ${what} "${text}".${didYouMean(text, choices)} Choose from ${choices.join(', ')}`;
      add(severity, word, message, closest(text, choices));
    };
    for (const [index, { key, name, value }] of items.entries()) {
      if (!value?.text) {
        const owner = ownerOf(key.text, allowed);
        const form = `${name ?? owner ?? 'name'}=${owner ? key.text : 'value'}`;
        // Of a run of stray words, the first is enough.
        if (value || index === 0 || items[index - 1].value)
          add('warning', key, `This sets nothing. Write ${form}, or put ";" before a remark`);
      } else if (!name) refuse('warning', key, 'setting', SETTING_NAMES);
      else if (!isChoice(name, value.text, allowed)) refuse('error', value, name, allowed[name]!);
      else if ((settings[name] ??= value.text) !== value.text)
        add('warning', value, `This is ignored, because ${name}=${settings[name]} comes first`);
    }
  }
  return { settings, problems, lines: comments.map(({ line }) => line) };
}

/** Warns of settings in comments that are not read: in an include, after a statement, or with no colon. */
export function findUnreadSettings(program: Program, main: string, checked: CheckedSettings): Diagnostic[] {
  const inForce: SourceSettings = { ...checked.settings, cpu: program.cpu, dialect: program.dialect };
  const likely = program.lines?.filter(
    ({ comment, text, expandedFrom }) => comment && !expandedFrom && text.includes('='),
  );
  return (likely ?? []).flatMap(({ file, line, text, comment }) => {
    const opening = comment && NEARLY_A_SETTINGS_COMMENT.exec(text.slice(comment.column - 1));
    if (!opening || (file === main && checked.lines.includes(line))) return [];
    const item = readItems(text, comment.column - 1 + opening[0].length).find(
      ({ name, value }) => name && value?.text && value.text !== inForce[name],
    );
    if (!item) return [];
    const wanted = `; mon68: ${item.name}=${item.value!.text}`;
    const message = `This sets nothing. Write "${wanted}" on a line of its own, near the top of the main file`;
    return { severity: 'warning', message, file, line, ...comment, code: 'settings' };
  });
}

function isChoice(name: SettingName, value: string, allowed: Choices): boolean {
  if (name === 'board' && isBoardFileName(value)) return true;
  return name === 'dialect' ? findDialect(value) !== undefined : (allowed[name]?.includes(value) ?? true);
}

function ownerOf(value: string, allowed: Choices): SettingName | undefined {
  if (isBoardFileName(value)) return 'board';
  return SETTING_NAMES.find((name) => allowed[name]?.includes(value.toLowerCase()));
}

/** A title such as "Mon68: a timer demo" is not meant to set anything. */
function isProse(items: readonly SettingItem[], allowed: Choices): boolean {
  const [first] = items;
  const isSettingLike =
    first && (ownerOf(first.key.text, allowed) ?? closest(first.key.text.split(':')[0], SETTING_NAMES));
  return !isSettingLike && items.every(({ value }) => !value);
}
