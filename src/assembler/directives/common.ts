import { ADDRESSES } from './addresses';
import { CONDITIONALS } from './conditionals';
import { DATA } from './data';
import type { Directives } from './directive';
import { INCLUDES } from './includes';
import { MACROS } from './macros';
import { OPTIONS } from './options';
import { STRUCTURES } from './structures';

/** The directives of every processor. */
export const COMMON_DIRECTIVES: readonly Directives[] = [
  ADDRESSES,
  CONDITIONALS,
  DATA,
  INCLUDES,
  MACROS,
  OPTIONS,
  STRUCTURES,
];
