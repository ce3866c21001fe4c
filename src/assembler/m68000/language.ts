import { COMMON_DIRECTIVES } from '../directives/common';
import { directiveTable } from '../directives/directive';
import type { Language } from '../statements';

export const M68000: Language = {
  directives: directiveTable(...COMMON_DIRECTIVES),
  instructions: new Map(),
  alignment: 2,
};
