/** The text after a test's tags, as far as it can be read with no machine. */
import { splitAssignment } from '../debugger/expressions/parse';

const ESCAPES: Readonly<Record<string, string>> = { r: '\r', n: '\n', t: '\t', b: '\b', e: '\x1b', 0: '\0' };
/** A string, a character, an operator of two characters, or any one character. */
const TOKEN = /"(?:\\.|[^"\\])*"|'.'?|[=!<>]=|<<|>>|<>|&&|\|\||./gs;

export function isString(text: string): boolean {
  return text.startsWith('"');
}

/** One character for each byte. */
export function readString(text: string): string {
  const inner = /^"((?:\\.|[^"\\])*)"$/s.exec(text)?.[1];
  if (inner === undefined) throw new Error('Put the text between double quotes, as in "yes\\r".');
  const wide = /[^\0-\xff]/u.exec(inner);
  if (wide) throw new Error(`"${wide[0]}" does not fit in a byte.`);
  return inner.replace(/\\(?:x([\da-fA-F]{2})|(.))/gs, (escape, digits: string | undefined, letter: string) => {
    if (digits) return String.fromCharCode(parseInt(digits, 16));
    if (`"'\\`.includes(letter)) return letter;
    if (Object.hasOwn(ESCAPES, letter)) return ESCAPES[letter];
    throw new Error(`There is no escape ${escape}. There are \\r, \\n, \\t, \\b, \\e, \\0, \\x41, \\" and \\\\.`);
  });
}

export function splitGiven(text: string): { target: string; items: string[] } {
  const parts = splitAssignment(text);
  if (!parts?.target.trim() || !parts.value.trim())
    throw new Error('@given sets something, with one equals sign, as in A = 12.');
  if (splitOutside(parts.value, ['=']).length > 1)
    throw new Error('@given sets one thing. Put each on a @given line of its own.');
  return { target: parts.target.trim(), items: splitItems(parts.value) };
}

export function splitItems(text: string): string[] {
  return splitOutside(text, [',']).filter((_, index) => index % 2 === 0);
}

/** The operands of an expression's outermost `||`, `&&` or `!`. Brackets around it all count as `&&` of one. */
export function splitLogic(text: string): { operator: '||' | '&&' | '!'; parts: string[] } | undefined {
  for (const operator of ['||', '&&'] as const) {
    const parts = splitOutside(text, [operator]).filter((_, index) => index % 2 === 0);
    if (parts.length > 1) return parts.every(Boolean) ? { operator, parts } : undefined;
  }
  const negated = /^!\s*(\(.*\)|[\w.]+)$/s.exec(text)?.[1];
  if (negated && splitOutside(negated, [')']).length <= 3) return { operator: '!', parts: [negated] };
  const isEnclosed = /^\(.*\)$/s.test(text) && splitOutside(text, [')']).length === 3;
  // Without a comparison, (A0) is a read of memory.
  return isEnclosed && /[=<>!]|&&|\|\|/.test(text) ? { operator: '&&', parts: [text.slice(1, -1).trim()] } : undefined;
}

export interface Comparison {
  left: string;
  operator: string;
  right: string;
}

/** The two sides of an expression that is one comparison and no more. */
export function splitComparison(text: string): Comparison | undefined {
  const parts = splitOutside(text, ['==', '=', '!=', '<>', '<', '<=', '>', '>=', '&&', '||']);
  const [left, operator, right] = parts;
  if (parts.length !== 3 || !left || !right || operator === '&&' || operator === '||') return undefined;
  return { left, operator: operator === '=' ? '==' : operator === '<>' ? '!=' : operator, right };
}

/** The pieces in turn with the separators between them. Those within brackets and quotes do not count. */
function splitOutside(text: string, separators: readonly string[]): string[] {
  const parts = [''];
  let depth = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === '(' || token === '[') depth++;
    if (token === ')' || token === ']') depth--;
    if (depth === 0 && separators.includes(token)) parts.push(token, '');
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim());
}
