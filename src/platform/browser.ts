import type { Scheduler } from '../debugger/debuggee';
import { onlyEditorFiles, type EditorFiles } from './editor-files';
import { Files } from './files';
import type { Platform } from './platform';

/** A browser makes even the shortest timer wait 4 ms, which a message does not. */
function browserScheduler(): Scheduler {
  const waiting: { callback?: () => void }[] = [];
  const { port1, port2 } = new MessageChannel();
  Object.assign(port1, { onmessage: () => waiting.shift()?.callback?.() });
  return {
    now: () => performance.now(),
    schedule(callback, delay) {
      if (delay >= 1) {
        const timer = setTimeout(callback, delay);
        return () => clearTimeout(timer);
      }
      const entry: (typeof waiting)[number] = { callback };
      waiting.push(entry);
      port2.postMessage(0);
      return () => (entry.callback = undefined);
    },
  };
}

export function browserPlatform(editor: EditorFiles): Platform {
  const scheduler = browserScheduler();
  return { files: new Files(onlyEditorFiles(editor), scheduler), scheduler, homeFolder: '/' };
}
