import type { CpuModel } from '../../cpu/cpu';
import { LIKELY_OPERAND, withoutAccumulator } from '../model/text';

/** Where the cursor is in a line that is still being typed. */
export interface Field {
  kind: 'mnemonic' | 'operand' | 'file';
  /** In upper case, with any size. */
  mnemonic: string;
  /** The operand up to the word at the cursor, and that word so far. */
  before: string;
  typed: string;
  /** Whether the operand follows the A or B of the 6800's "LDA A". */
  hasAccumulator?: boolean;
}

const STATEMENT = /^(?:\s*[\w.@?$\\]+::?\s*|[^\s;*#]*\s+)([\w.@?$]*)(\s*)(.*)$/;

/** `text` ends at the cursor. Undefined in a label, a comment, a string or a number. */
export function fieldAt(text: string, model: CpuModel): Field | undefined {
  const [whole, word, gap, rest] = STATEMENT.exec(text) ?? [];
  if (whole === undefined || (gap === '' && rest !== '')) return undefined;
  if (gap === '') return { kind: 'mnemonic', mnemonic: '', before: '', typed: word };
  const mnemonic = word.toUpperCase().replace(/^\./, '');
  if (/^(INCLUDE|INCL|USE|LIB)$/.test(mnemonic)) {
    const [path, before, typed] = /^(["'<]?(?:[^"'>;]*[\\/])?)([^"'>;\\/]*)$/.exec(rest) ?? [];
    return path === undefined ? undefined : { kind: 'file', mnemonic, before, typed };
  }
  if (model.describeInstruction(mnemonic)?.forms.every(({ syntax }) => !syntax.includes(' '))) return undefined;
  if (/^(FC[CNSZ]|NAM|S?TTL|OPT|END[CMR]|ENDIF|ELSE|MACRO)$/.test(mnemonic)) return undefined;
  const operand = withoutAccumulator(rest, model.name);
  LIKELY_OPERAND.lastIndex = 0;
  const typed = /(?<![\w.@?$])[\w.@?$]*$/.exec(operand)![0];
  const before = operand.slice(0, operand.length - typed.length);
  const isQuoted = /["']/.test(before.replace(/"[^"]*"|'[^']*'|'.(?=[-+,])/g, ''));
  if (LIKELY_OPERAND.exec(operand)![0] !== operand || isQuoted || /^[$\d]/.test(typed) || before.endsWith('%'))
    return undefined;
  return { kind: 'operand', mnemonic, before, typed, hasAccumulator: operand !== rest };
}
