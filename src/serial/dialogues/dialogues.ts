import { assist09 } from './assist09';
import type { Dialogue } from './dialogue';
import { gmxbug09 } from './gmxbug09';
import { ptmon } from './ptmon';
import { sbugE } from './sbug-e';
import { tutor } from './tutor';

export const DIALOGUES: readonly Dialogue[] = [assist09, ptmon, sbugE, gmxbug09, tutor];

/** The monitors that a board may really have, by the name of ours. SBUG-E has PTMON's map and entry points. */
export function dialoguesFor(monitorName: string | undefined): Dialogue[] {
  return DIALOGUES.filter((each) => each.name === monitorName || (each === sbugE && monitorName === ptmon.name));
}
