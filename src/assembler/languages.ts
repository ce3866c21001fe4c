import type { CpuName } from '../cpu/cpu';
import { M6800 } from './m6800/encoder';
import { M68000 } from './m68000/language';
import { M6809 } from './m6809/encoder';
import type { Language } from './statements';

export const LANGUAGES: Readonly<Record<CpuName, Language>> = { 6809: M6809, 6800: M6800, 68000: M68000 };
