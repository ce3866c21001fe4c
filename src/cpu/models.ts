import type { CpuModel, CpuName } from './cpu';
import { m6800 } from './m6800/model';
import { m68000 } from './m68000/model';
import { m6809 } from './m6809/model';

export const cpuModels: Readonly<Record<CpuName, CpuModel>> = {
  '6809': m6809,
  '6800': m6800,
  '68000': m68000,
};
