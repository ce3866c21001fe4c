import type { DebugProtocol } from '@vscode/debugprotocol';
import { builtInInclude } from '../../boards/equates';
import { framesOf } from '../../debugger/views/frames';
import { Arguments } from '../arguments';
import { frameId, memoryReference } from '../references';
import type { Handlers } from '../session';

export const stackRequests: Handlers = {
  threads({ run }) {
    return { threads: (run?.threads ?? []).map(({ id, name }) => ({ id, name })) };
  },

  stackTrace(session, args) {
    const thread = session.thread(args.integer('threadId'));
    const frames = framesOf(thread, session.stop);
    const start = args.count('startFrame', 0);
    const version = session.shownMemory.codeVersion();
    const stackFrames = frames
      .slice(start, start + (args.count('levels', 0) || Infinity))
      .map(({ name, address, location, isSubtle }, index): DebugProtocol.StackFrame => ({
        id: frameId(thread, start + index),
        name,
        line: 0,
        column: location ? session.sources.firstColumn : 0,
        ...(location && session.sources.describe(location)),
        instructionPointerReference: memoryReference(thread, address, version),
        presentationHint: isSubtle ? 'subtle' : undefined,
      }));
    return { stackFrames, totalFrames: frames.length };
  },

  exceptionInfo({ stop: { reason, title, description } }) {
    if (reason !== 'exception') throw new Error('The program has not stopped at an exception.');
    return { exceptionId: title, description, breakMode: 'always' };
  },

  source(session, args) {
    const file = session.sources.fileOf(
      args.has('source') ? args.object('source') : new Arguments({ ...args.values, path: '' }),
    );
    const firmware = session.debugger.threads.map(({ bridge }) => bridge?.firmware.sources[file]);
    const content = firmware.find((text) => text !== undefined) ?? builtInInclude(file.replace(/^mon68:/, ''));
    if (typeof content !== 'string') throw new Error(`Mon68 does not hold the source of "${file}".`);
    return { content };
  },
};
