import type { CpuName } from '../../cpu/cpu';
import { EIGHT_BIT_SYNTAX, M68000_SYNTAX, type ExpressionSyntax } from './syntax';

/** How a processor's sources write expressions and memory operands, for a debugger that reads them too. */
interface OperandSyntax {
  expressions: ExpressionSyntax;
  /** Rewrites each operand that is written in the processor's own way as `[offset,register]`. */
  toBrackets(text: string): string;
}

const BASE = String.raw`(a[0-7]|sp|pc)`;
const INDEX = String.raw`(?:\s*,\s*([\w.]+))?`;
const OFFSET = String.raw`-?[\w$%.@]+(?:[-+][\w$%.@]+)*`;
/** `4(A0,D1.W)` or `(4,A0,D1.W)`, in brackets of the user's or not. The offset may be left out. */
const INDIRECT = new RegExp(
  String.raw`(\[)?(?:(${OFFSET})?\(|\((${OFFSET})\s*,\s*)${BASE}${INDEX}\)(?:\+(?!\s*[\w$(]))?(\])?`,
  'gi',
);

function indirectToBrackets(text: string): string {
  return text
    .replace(/\$([89a-f][\da-f]{3})\.w\b/gi, '$$FFFF$1')
    .replace(/(\$[\da-f]+)\.[wl]\b/gi, '$1')
    .replace(INDIRECT, (_, open = '', before, within, base: string, index: string | undefined, close = '') => {
      // An index is a word unless it says otherwise, and an offset from PC is written as the address itself.
      const parts = [before ?? within, index?.replace(/^\w+$/, '$&.w'), /pc/i.test(base) ? undefined : base];
      const read = `[${parts.filter(Boolean).join(',') || base}]`;
      return open && close ? read : open + read + close;
    });
}

const EIGHT_BIT: OperandSyntax = { expressions: EIGHT_BIT_SYNTAX, toBrackets: (text) => text };

export const OPERAND_SYNTAX: Readonly<Record<CpuName, OperandSyntax>> = {
  6809: EIGHT_BIT,
  6800: EIGHT_BIT,
  68000: { expressions: M68000_SYNTAX, toBrackets: indirectToBrackets },
};
