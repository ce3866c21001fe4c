import { builtInBoards } from '../../src/boards/boards';
import type { AdapterHost } from '../../src/dap/host';
import type { Workspace } from '../../src/launch/workspace';
import { nodePlatform } from '../../src/platform/node/platform';

export function workspaceOn(folder: string, platform = nodePlatform, boards = builtInBoards): Workspace {
  return { files: platform.files, boards, folder };
}

export function hostOn(folder: string, platform = nodePlatform, boards = builtInBoards): AdapterHost {
  return { platform, workspace: () => workspaceOn(folder, platform, boards) };
}
