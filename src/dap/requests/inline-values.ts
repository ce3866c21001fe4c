import { inlineValuesOf } from '../../debugger/views/inline-values';
import type { Handlers } from '../session';

export const inlineValueRequests: Handlers = {
  'mon68/inlineValues'(session, args) {
    const { sources, stop } = session;
    const { fileKey } = session.debugger.target;
    const key = fileKey(sources.fileOf(args.object('source')));
    const keys = new Map<string, string>();
    const isWanted = (file: string): boolean => (keys.get(file) ?? keys.set(file, fileKey(file)).get(file)) === key;
    const values = inlineValuesOf(session.threadOfFrame(args), stop).filter(({ file }) => isWanted(file));
    return { values: values.map((value) => ({ line: sources.describe(value).line, text: value.text })) };
  },
};
