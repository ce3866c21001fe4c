/** What can be told of a source without assembling it, since its own assembler may know things that ours does not. */
import type { SourceLocation } from '../../assembler/program';
import type { FoundFile, SourceFiles } from '../../assembler/source-files';
import { LIMITS } from '../../assembler/limits';

export interface Statement {
  label: string;
  /** In upper case, without a leading dot or a size. */
  mnemonic: string;
  size: string;
  operand: string;
  /** Equal for a source line and its row in a listing; empty for a blank line or a comment. */
  key: string;
}

export interface SourceLine extends Statement, SourceLocation {
  /** Whether every listing must show it: it is outside conditionals and macros, and before END. */
  certain: boolean;
}

export interface Outline {
  /** With each include's lines after its INCLUDE. */
  lines: SourceLine[];
  /** Bodies, by upper-case name. Each ends with its ENDM. */
  macros: Map<string, SourceLine[]>;
}

/** A listing may cut a long line short. */
const KEY_LENGTH = 48;
const FIELDS = /^(?:\d{4,}[ \t])?(?:\s*([^\s:;*]+)::?|([^\s:;*=]*))\s*(=|[^\s;*]*)\s*((?:"[^"]*"|'[^']{2,}'|[^\s;])*)/;

export function parseStatement(text: string): Statement {
  const [, withColon, plain, word, written] = FIELDS.exec(text.slice(0, 256))!;
  const label = withColon ?? plain;
  const operand = word === '' || written === '*' ? written.slice(0, Number(word !== '')) : written;
  const [, mnemonic, size = ''] = /^\.?(.*?)(?:\.([BWLS]))?$/.exec(word.toUpperCase())!;
  // EASy68K changes the quotes around an include's name.
  const key =
    label + word === ''
      ? ''
      : `${label} ${word} ${operand}`.toUpperCase().replace(/["']/g, '').slice(0, KEY_LENGTH).trimEnd();
  return { label, mnemonic, size, operand, key };
}

export function outline(main: FoundFile, files: SourceFiles): Outline {
  const result: Outline = { lines: [], macros: new Map() };
  const openFiles: string[] = [];
  let body: SourceLine[] | undefined;
  let conditions = 0;
  let mayBeHidden = false;
  let budget: number = LIMITS.lines;

  const read = (found: FoundFile): void => {
    openFiles.push(found.path);
    for (const [index, text] of files.text(found).lines.entries()) {
      if (budget-- < 0) break;
      const statement = parseStatement(text);
      const { label, mnemonic, operand, key } = statement;
      if (/^(END|NOLIST|NLIST)$/.test(mnemonic) || /\bno(l|list)\b/i.test(text)) mayBeHidden = true;
      if (key === '') continue;
      const line = {
        ...statement,
        file: found.path,
        line: index + 1,
        certain: !body && conditions === 0 && !mayBeHidden,
      };
      result.lines.push(line);
      if (body) {
        body.push(line);
        if (mnemonic === 'ENDM') body = undefined;
      } else if (mnemonic === 'MACRO') result.macros.set((label || operand).toUpperCase(), (body = []));
      else if (/^(IF|REPT$|DUP$)/.test(mnemonic)) conditions++;
      else if (/^END(C|IF|I|R|D)$/.test(mnemonic)) conditions = Math.max(conditions - 1, 0);
      else if (/^(INCLUDE|INCL|USE|LIB)$/.test(mnemonic) && openFiles.length < LIMITS.includeDepth) {
        const included = files.find(operand.replace(/^["'<]|["'>]$/g, ''), found.path);
        if (included && !openFiles.includes(included.path)) read(included);
      }
    }
    openFiles.pop();
  };
  read(main);
  return result;
}
