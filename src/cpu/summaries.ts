import type { InstructionHelp } from './cpu';

/**
 * A pattern for whole mnemonics, one character for each flag, and a summary in which `$1` is the pattern's group and
 * `@` is the same group, or "the byte in memory" where it is empty.
 */
export type SummaryRow = readonly [pattern: string, flags: string, summary: string];

/** When each condition holds, by its two letters. */
const CONDITION_WORDS: Readonly<Record<string, string>> = {
  HI: 'higher, unsigned (C and Z clear)',
  LS: 'lower or the same, unsigned (C or Z set)',
  CC: 'higher or the same, unsigned (C clear)',
  CS: 'lower, unsigned (C set)',
  NE: 'not equal, or not zero (Z clear)',
  EQ: 'equal, or zero (Z set)',
  VC: 'there was no overflow (V clear)',
  VS: 'there was overflow (V set)',
  PL: 'plus (N clear)',
  MI: 'minus (N set)',
  GE: 'greater or equal, signed (N equals V)',
  LT: 'less, signed (N differs from V)',
  GT: 'greater, signed (Z clear and N equals V)',
  LE: 'less or equal, signed (Z set, or N differs from V)',
};

/** One row for each condition, whose letters go between `prefix` and the end. */
export function conditionRows(prefix: string, describe: (condition: string) => string): SummaryRow[] {
  return Object.entries(CONDITION_WORDS).map(([letters, words]) => [prefix + letters, '', describe(words)]);
}

/** From the first row that matches. A row with no flags changes none. */
export function summarize(
  rows: readonly SummaryRow[],
  flagNames: string,
  mnemonic: string,
): Omit<InstructionHelp, 'forms'> | undefined {
  for (const [pattern, flags, summary] of rows) {
    const match = new RegExp(`^(?:${pattern})$`).exec(mnemonic);
    if (!match) continue;
    return {
      mnemonic,
      summary: summary.replaceAll('$1', match[1]).replaceAll('@', match[1] || 'the byte in memory'),
      flags: Object.fromEntries([...flagNames].map((name, index) => [name, flags[index] ?? '-'])),
    };
  }
  return undefined;
}
