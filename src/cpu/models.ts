import type { CpuModel, CpuName } from './cpu';
import { m6809 } from './m6809/model';

export const cpuModels: Partial<Record<CpuName, CpuModel>> = {
  '6809': m6809,
};
