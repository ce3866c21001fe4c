import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Scheduler } from '../../debugger/debuggee';
import { withEditorFiles, type EditorFiles } from '../editor-files';
import { Files } from '../files';
import type { Platform, Scratch } from '../platform';
import { nodeFileSystem } from './file-system';
import { nodeLines } from './lines';

const scheduler: Scheduler = {
  now: () => performance.now(),
  schedule(callback, delay) {
    if (delay >= 1) {
      const timer = setTimeout(callback, delay);
      return () => clearTimeout(timer);
    }
    const immediate = setImmediate(callback);
    return () => clearImmediate(immediate);
  },
};

function openScratch(): Scratch {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'mon68-'));
  return {
    put(name, text) {
      const file = path.join(folder, name);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      if (!fs.existsSync(file)) fs.writeFileSync(file, text);
      return file;
    },
    dispose: () => fs.rmSync(folder, { recursive: true, force: true }),
  };
}

export const nodePlatform: Platform = {
  files: new Files(nodeFileSystem, scheduler),
  scheduler,
  lines: nodeLines,
  openScratch,
  homeFolder: os.homedir(),
};

export function nodePlatformWith(editor: EditorFiles): Platform {
  return { ...nodePlatform, files: new Files(withEditorFiles(nodeFileSystem, editor), scheduler) };
}
