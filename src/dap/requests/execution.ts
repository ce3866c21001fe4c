import type { StepRequest } from '../../debugger/stop';
import type { Thread } from '../../debugger/thread';
import type { Arguments } from '../arguments';
import { memoryReference, parseMemoryReference } from '../references';
import type { Handlers, Session } from '../session';

const INTO_MONITOR = 1;

export const executionRequests: Handlers = {
  continue(session) {
    if (session.debugger.stop) session.debugger.continue();
    return { allThreadsContinued: true };
  },

  next: (session, args) => step(session, args, 'over'),
  stepIn: (session, args) => step(session, args, 'in'),
  stepOut: (session, args) => step(session, args, 'out'),
  stepBack: (session, args) =>
    session.emulatorFor('Going back').stepBack(stoppedThread(session, args), isByInstruction(args)),
  reverseContinue: (session, args) => session.emulatorFor('Going back').reverseContinue(stoppedThread(session, args)),

  pause(session, args) {
    if (session.config.noDebug) throw new Error('A program that is run without debugging cannot be paused.');
    session.debugger.pause(session.thread(args.integer('threadId', 1)));
  },

  stepInTargets(session, args) {
    const thread = session.threadOfFrame(args);
    const service = thread.bridge && thread.serviceAt(thread.address);
    return {
      targets: service ? [{ id: INTO_MONITOR, label: `${service.name}, in ${thread.monitor!.name}'s source` }] : [],
    };
  },

  gotoTargets(session, args) {
    const file = session.sources.fileOf(args.object('source'));
    const line = session.sources.placeOf(file, args.count('line')).lineAtLaunch;
    const targets = session.debugger.threads.flatMap((thread) => {
      if (typeof line !== 'number') return [];
      const found = (file.startsWith('mon68:') ? thread.firmware : thread.program).lines.resolve(file, line);
      return (found?.sites ?? []).map(({ address }) => {
        const reference = memoryReference(thread, address);
        return {
          id: Number(reference) + 1,
          label: thread.describeAddress(address),
          line: session.sources.describe({ file, line: found!.line }).line,
          instructionPointerReference: reference,
        };
      });
    });
    return { targets };
  },

  goto(session, args) {
    stoppedThread(session, args);
    const id = args.integer('targetId');
    const { threadId, address } = parseMemoryReference(String(Math.max(id - 1, 0)));
    const thread = session.debugger.threads.at(threadId - 1);
    if (id < 1 || !thread || address > thread.space.lastAddress)
      throw new Error(`There is no target ${id} to jump to.`);
    return session.debugger.jump(thread, address);
  },
};

function stoppedThread(session: Session, args: Arguments): Thread {
  return session.thread(args.integer('threadId', session.stop.thread.id));
}

function isByInstruction(args: Arguments): boolean {
  return args.optionalString('granularity') === 'instruction';
}

function step(session: Session, args: Arguments, kind: StepRequest['kind']): void {
  const intoMonitor = session.config.stepIntoMonitor === true || args.integer('targetId', 0) === INTO_MONITOR;
  session.debugger.step(stoppedThread(session, args), { kind, byInstruction: isByInstruction(args), intoMonitor });
}
