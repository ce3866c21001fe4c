import { CONTROL_TASKS } from './controls';
import { ENVIRONMENT_TASKS } from './environment';
import { FILE_TASKS } from './files';
import { GRAPHICS_TASKS } from './graphics';
import { SOUND_TASKS } from './sound';
import type { Task } from './task';
import { TEXT_TASKS } from './text';

/** By number. The one table feeds the simulator, the debugger's names, hovers and the include file. */
export const TASKS: ReadonlyMap<number, Task> = new Map(
  [...TEXT_TASKS, ...ENVIRONMENT_TASKS, ...CONTROL_TASKS, ...FILE_TASKS, ...SOUND_TASKS, ...GRAPHICS_TASKS]
    .sort((a, b) => a.number - b.number)
    .map((task) => [task.number, task]),
);
