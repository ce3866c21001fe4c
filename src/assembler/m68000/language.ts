import { formsByName } from '../../cpu/m68000/instructions';
import { COMMON_DIRECTIVES } from '../directives/common';
import { directiveTable } from '../directives/directive';
import type { Pass } from '../pass';
import type { Language } from '../statements';
import { BIT_FIELDS } from './bit-fields';
import { M68000_DIRECTIVES } from './directives';
import { encoderFor } from './encoder';
import { reportUnclosedConstructs, STRUCTURED } from './structured';

/** EASy68K's way to end a program: two words that are no instruction. */
export const SIMHALT = 0xffffffff;

export const M68000: Language = {
  directives: directiveTable(...COMMON_DIRECTIVES, M68000_DIRECTIVES, STRUCTURED),
  instructions: new Map([
    ...[...formsByName.keys()].map((name) => [name, encoderFor(name)] as const),
    ...BIT_FIELDS,
    ['SIMHALT', (pass: Pass) => pass.emit(SIMHALT, 4)],
  ]),
  alignment: 2,
  finish: reportUnclosedConstructs,
};
