import { passOnMiss } from '../../debugger/debuggee';
import { evaluateNumber } from '../../debugger/expressions/evaluate';
import type { Thread } from '../../debugger/thread';
import { firstAddressOf, memoryCells } from '../../debugger/views/memory';
import { messageOf } from '../../text/errors';
import type { MemoryPage } from '../protocol';
import { memoryReference } from '../references';
import type { Handlers } from '../session';

const LARGEST_PAGE = 4096;

export const memoryViewRequests: Handlers = {
  'mon68/memory'(session, args): MemoryPage {
    const { threads } = session.debugger;
    if (session.emulator?.isSearching) throw new Error('Wait until the program has stopped.');
    const thread = args.has('threadId') ? session.thread(args.integer('threadId')) : session.threadOfFrame(args);
    const { lastAddress } = thread.space;
    const columns = Math.min(Math.max(args.count('columns', 1), 1), LARGEST_PAGE);
    const count = Math.min(args.count('count'), LARGEST_PAGE);
    const expression = args.optionalString('expression');
    const { target, problem } = expression ? aimAt(expression, thread) : {};
    let address = args.has('address') ? args.integer('address') : (target ?? firstAddressOf(thread));
    if (target !== undefined && (target < address || target >= address + count)) address = target;
    address = Math.max(0, Math.min(address, lastAddress));
    address -= address % columns;
    const earlier = session.shownMemory.earlier(thread, session.debugger.stop !== undefined);
    const size = Math.min(count, lastAddress + 1 - address);
    return {
      threadId: thread.id,
      threads: threads.map(({ name }) => name),
      memoryReference: memoryReference(thread, 0),
      lastAddress,
      address,
      target,
      problem,
      registers: thread.model.registers.filter(({ role }) => role).map(({ name }) => name.toUpperCase()),
      cells: memoryCells(thread, address, size, earlier, [...session.breakpoints.all()]),
    };
  },
};

function aimAt(expression: string, thread: Thread): Pick<MemoryPage, 'target' | 'problem'> {
  const { lastAddress } = thread.space;
  try {
    const target = thread.onBus(evaluateNumber(expression, thread));
    if (target >= 0 && target <= lastAddress) return { target };
    return { problem: `That is outside memory, which ends at ${thread.formatAddress(lastAddress)}.` };
  } catch (error) {
    passOnMiss(error);
    return { problem: messageOf(error) };
  }
}
