import type { Connection } from 'vscode-languageserver';
import type { EditorFiles } from '../platform/editor-files';
import { fault } from '../platform/file-error';
import { fromBase64 } from '../text/bytes';
import { FILE, type FileAnswer, type FileParams } from './protocol';

/** The editor's files, as the server sees them. An editor that does not know the request has none. */
export function clientFiles(connection: Connection): EditorFiles {
  const ask = async <T>(question: FileParams['question'], path: string): Promise<T> => {
    const { value, code } = await connection
      .sendRequest<FileAnswer>(FILE, { question, path })
      .catch((): FileAnswer => ({ code: 'ENOENT' }));
    if (code) throw fault(code);
    return value as T;
  };
  const refuse = (): Promise<never> => Promise.reject(fault('READ_ONLY'));
  return {
    reader: {
      stat: (path) => ask('stat', path),
      read: async (path) => fromBase64(await ask('read', path)),
      list: (path) => ask('list', path),
    },
    writer: { isReadOnly: async () => true, create: refuse, rename: refuse, remove: refuse },
  };
}
