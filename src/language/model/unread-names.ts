import type { AssembledLine, ColumnRange, Occurrence, Program } from '../../assembler/program';
import { cpuModels } from '../../cpu/models';
import { isError } from '../../launch/diagnostics';
import { groupBy } from './group-by';
import { fieldOf, keywordOf, LIKELY_OPERAND, withoutAccumulator } from './text';

/** Strings, characters, numbers and macro parameters come first, so that no name is found inside one. */
const TOKEN = /"[^"]*"|'[^']{2,}'|'.'?|[$%\\&\d][\w@]*|([a-z_.@?][\w.@?$]*)(\\?)/gi;
const TAKES_TEXT =
  /^(FC[CNSZ]|ASC\w*|STR[SZ]?|INC(L|LUDE|BIN|DIR)|LIB|USE|NAM|S?TTL|OPT|ERR(OR)?|FAIL|WARN(ING)?|PRAGMA)$/;
const REGISTER = /^([ABDXYUS]|CC|DP|PCR?|[DA][0-7]|SP|SR|CCR)$/i;

/**
 * The names that were never assembled: in the false parts of conditionals, in macros that are not called, and after the
 * fault in a bad line. They are matched to symbols by their text, so that a rename leaves nothing behind.
 */
export function findUnreadNames({ cpu, diagnostics, lines = [], occurrences = [] }: Program): Occurrence[] {
  const placeOf = ({ file, line }: { file: string; line: number }): string => `${line} ${file}`;
  const faulty = new Set(diagnostics.filter(isError).map(placeOf));
  const abandoned = lines.filter(
    (line) => line.mnemonic && !line.operand && !line.inactive && !line.expandedFrom && faulty.has(placeOf(line)),
  );
  if (abandoned.length === 0 && !lines.some(({ inactive }) => inactive)) return [];
  const read = new Set(lines.filter(({ inactive }) => !inactive).map(placeOf));
  const unread = lines.filter((line) => line.inactive && !read.has(placeOf(line)) && read.add(placeOf(line)));
  const scopes = scopesOf(lines, placeOf);
  const keyOf = (name: string, place: AssembledLine | Occurrence): string => {
    const { label, block } = scopes.get(placeOf(place)) ?? {};
    return `${name.toUpperCase()} ${name.startsWith('.') ? label : /[@?]/.test(name) ? block : ''}`;
  };
  const isLocal = ({ id, kind }: Occurrence): boolean => kind === 'symbol' && id.includes(' ');
  const known = groupBy(
    occurrences.filter(({ isDefinition }) => isDefinition),
    (each) => (isLocal(each) ? keyOf(each.name, each) : each.name.toUpperCase()),
  );
  const resolve = (name: string, line: AssembledLine, isMacro: boolean): Occurrence | undefined => {
    const all = (known.get(keyOf(name, line)) ?? known.get(name.toUpperCase()))?.filter(
      ({ kind }) => (kind === 'macro') === isMacro,
    );
    return all?.find((each) => each.name === name) ?? all?.[0];
  };

  const found: Occurrence[] = [];
  const add = (
    line: AssembledLine,
    range: ColumnRange,
    meaning: Occurrence | undefined,
    isDefinition = false,
  ): void => {
    if (meaning)
      found.push({ ...meaning, ...range, name: fieldOf(line, range), file: line.file, line: line.line, isDefinition });
  };
  for (const line of unread) {
    const { label, file } = line;
    const name = fieldOf(line, label);
    if (!label || !/^[^\d!]/.test(name) || line.text[label.endColumn - 1] === '\\') continue;
    const kind = /^MACRO?$/.test(keywordOf(line)) ? 'macro' : 'symbol';
    const key = keyOf(name, line);
    const own: Occurrence = { id: `unread ${key}`, name, kind, isDefinition: true, file, line: line.line, ...label };
    if (!resolve(name, line, kind === 'macro')) known.set(key, [own]);
    add(line, label, resolve(name, line, kind === 'macro'), true);
  }
  for (const line of [...unread, ...abandoned]) {
    if (!line.mnemonic) continue;
    const keyword = keywordOf(line);
    const { column } = line.mnemonic;
    add(line, { column, endColumn: column + keyword.length }, resolve(keyword, line, true));
    if (TAKES_TEXT.test(keyword) || takesNoOperand(cpu, keyword)) continue;
    for (const [name, at] of namesInOperand(line, cpu)) {
      const bare = cpu === '68000' ? name.replace(/(?<=.)\.[bwls]$/i, '') : name;
      if (!REGISTER.test(bare))
        add(line, { column: at + 1, endColumn: at + 1 + bare.length }, resolve(bare, line, false));
    }
  }
  const spotOf = (each: Occurrence): string => `${each.column} ${placeOf(each)}`;
  const noted = new Set(occurrences.filter((each) => faulty.has(placeOf(each))).map(spotOf));
  return found.filter((each) => !noted.has(spotOf(each)));
}

function takesNoOperand(cpu: Program['cpu'], mnemonic: string): boolean {
  return cpuModels[cpu].describeInstruction(mnemonic)?.forms.every(({ syntax }) => !syntax.includes(' ')) ?? false;
}

function namesInOperand({ text, mnemonic }: AssembledLine, cpu: Program['cpu']): [name: string, at: number][] {
  const start = text.length - withoutAccumulator(text.slice(mnemonic!.endColumn - 1).trimStart(), cpu).length;
  LIKELY_OPERAND.lastIndex = start;
  const operand = LIKELY_OPERAND.exec(text)![0];
  return [...operand.matchAll(TOKEN)]
    .filter(([, name, joined]) => name && !joined)
    .map(({ 1: name, index }) => [name, start + index]);
}

/** For each line as written, the last ordinary label and the block between blank lines. */
function scopesOf(
  lines: readonly AssembledLine[],
  placeOf: (line: AssembledLine) => string,
): Map<string, { label: string; block: number }> {
  const scopes = new Map<string, { label: string; block: number }>();
  let scope = { label: '', block: 0 };
  for (const line of lines) {
    if (scopes.has(placeOf(line))) continue;
    const label = fieldOf(line, line.label);
    if (line.text.trim() === '' || /^(MACRO|ENDM)$/.test(keywordOf(line))) scope = { ...scope, block: scope.block + 1 };
    if (/^[a-z_]\w*$/i.test(label) && !/^(EQU|SET|=)$/.test(keywordOf(line))) scope = { ...scope, label };
    scopes.set(placeOf(line), scope);
  }
  return scopes;
}
