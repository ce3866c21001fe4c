import type { ColumnRange } from './program';

/** A comment such as `; mon68: board=tutor dialect=vasm`, up to its first item. */
export const SETTINGS_COMMENT = /^[\s\d]*[;*#][;*\s]*mon68:/i;

export const SETTING_NAMES = ['board', 'cpu', 'dialect', 'display', 'otherProgram', 'otherEntry'] as const;
export type SettingName = (typeof SETTING_NAMES)[number];
export type SourceSettings = Partial<Record<SettingName, string>>;

export interface Word extends ColumnRange {
  text: string;
}

/** `key=value`, or any other word. `name` is the setting that the key spells. */
export interface SettingItem {
  key: Word;
  name?: SettingName;
  value?: Word;
}

export function isBoardFileName(board: string): boolean {
  return /\.json$/i.test(board);
}

/** A second `;` starts a remark, unless a setting follows it. */
const ITEM = /;(?!\s*\w+\s*=).*|([^\s=,;*]+)(?:\s*=(?:\s+(?!\w+\s*=))?(?:"([^"]*)"|'([^']*)'|([^\s,;]*)))?/dg;

/** The items of a line from `start` on. Values are in lower case, but for those that name a file or a label. */
export function readItems(line: string, start: number): SettingItem[] {
  const wordAt = ([from, to]: [number, number]): Word => ({
    text: line.slice(start + from, start + to),
    column: start + from + 1,
    endColumn: start + to + 1,
  });
  return [...line.slice(start).matchAll(ITEM)].flatMap(({ indices }) => {
    const [key, value] = indices!.slice(1).flatMap((range) => (range ? wordAt(range) : []));
    if (!key) return [];
    const name = SETTING_NAMES.find((each) => each.toLowerCase() === key.text.toLowerCase());
    if (value && !name?.startsWith('other') && !isBoardFileName(value.text)) value.text = value.text.toLowerCase();
    return { key, name, value };
  });
}
