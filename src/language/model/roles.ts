import { LANGUAGES } from '../../assembler/languages';
import type { Occurrence } from '../../assembler/program';
import type { Analysis } from './analysis';
import { keywordOf } from './text';

export type Role = 'code' | 'data' | 'constant' | 'macro' | 'structure';

const ASSIGNS = /^(EQU|SET|:?=|REG|EQURL?|RS|SO)$/;
const MOST_LINES_TO_A_STATEMENT = 50;

/** What a definition names. A label alone on its line takes after the next statement. */
export function roleOf(analysis: Analysis, { kind, file, line }: Occurrence): Role {
  if (kind === 'macro' || kind === 'structure') return kind;
  const lines = analysis.linesOf(file);
  for (let number = line; number < line + MOST_LINES_TO_A_STATEMENT; number++) {
    const readings = lines.get(number) ?? [];
    if (!readings[0]?.mnemonic) continue;
    const keyword = keywordOf(readings[0]);
    if (number === line && ASSIGNS.test(keyword)) return 'constant';
    const { directives } = LANGUAGES[analysis.program.cpu];
    return directives.has(keyword) && !readings.some(({ isCode }) => isCode) ? 'data' : 'code';
  }
  return 'data';
}
