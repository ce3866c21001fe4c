import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Breakpoint, BreakpointPlace, BreakpointRequest } from '../../debugger/breakpoints/breakpoint';
import { passOnMiss } from '../../debugger/debuggee';
import { EXCEPTION_FILTERS } from '../../debugger/exception-filters';
import { evaluateNumber } from '../../debugger/expressions/evaluate';
import type { Thread } from '../../debugger/thread';
import { watchItem } from '../../debugger/views/watch';
import { WATCH_READ, WATCH_WRITE } from '../../machine/address-space';
import { messageOf } from '../../text/errors';
import type { Arguments } from '../arguments';
import { WATCH_NAME } from '../protocol';
import { memoryReference, parseMemoryReference } from '../references';
import type { Handlers, Session } from '../session';

const ACCESSES: Readonly<Record<string, number>> = {
  read: WATCH_READ,
  write: WATCH_WRITE,
  readWrite: WATCH_READ | WATCH_WRITE,
};
const LARGEST_WATCH = 0x10000;

export const breakpointRequests: Handlers = {
  setBreakpoints(session, args) {
    const file = session.sources.fileOf(args.object('source'));
    const wanted = args.has('breakpoints') ? args.objects('breakpoints') : [];
    const requests = wanted.map((each) => requestOf(each, session.sources.placeOf(file, each.count('line'))));
    return respond(session, session.breakpoints.replaceInFile(file, requests));
  },

  setFunctionBreakpoints: (session, args) =>
    replace(session, 'function', args, (each) => placeNamed(session, each.string('name'))),

  setInstructionBreakpoints: (session, args) =>
    replace(session, 'instruction', args, (each) => {
      const { threadId, address } = parseMemoryReference(each.string('instructionReference'));
      return { kind: 'instruction', threadId, address: address + each.integer('offset', 0) };
    }),

  setDataBreakpoints: (session, args) =>
    replace(session, 'data', args, (each) => {
      const id = each.string('dataId');
      const [, reference, size, variable, offset] = /^(\w+)\/([1-9]\d{0,4})(?:\/(.+)\+(\d+))?$/.exec(id) ?? [];
      const access = ACCESSES[each.optionalString('accessType') ?? 'write'];
      if (!reference) throw new Error(`"${id}" is not the id of any data.`);
      if (typeof access !== 'number') throw new Error('The access type must be read, write or readWrite.');
      const { threadId, address } = parseMemoryReference(reference);
      return {
        kind: 'data',
        threadId,
        variable,
        address: variable ? Number(offset) : address,
        size: Number(size),
        access,
      };
    }),

  dataBreakpointInfo(session, args): DebugProtocol.DataBreakpointInfoResponse['body'] {
    const name = args.string('name');
    try {
      const { thread, address, size } = findData(session, name, args);
      if (address === undefined || size === undefined)
        throw new Error('Only memory can be watched. For a register, give a breakpoint a condition.');
      checkSize(size);
      const refusal = thread.whyNoBreakpointAt(address, 'data');
      if (refusal) throw new Error(refusal);
      if (address < 0 || address + size - 1 > thread.space.lastAddress) throw new Error('That is outside memory.');
      const variable = args.flag('asAddress') ? undefined : thread.program.symbols.variableAt(address);
      return {
        dataId: `${memoryReference(thread, address)}/${size}${variable ? `/${variable.name}+${address - variable.address}` : ''}`,
        description: `${thread.describeAddress(address)}${size > 1 ? `, ${size} bytes` : ''}`,
        accessTypes: ['read', 'write', 'readWrite'],
        canPersist: false,
      };
    } catch (error) {
      passOnMiss(error);
      return { dataId: null, description: messageOf(error) };
    }
  },

  setExceptionBreakpoints(session, args) {
    const options = args.has('filterOptions') ? args.objects('filterOptions') : [];
    const wanted = [...args.list('filters'), ...options.map((option) => option.string('filterId'))];
    session.filters.clear();
    const breakpoints = wanted.map((name) => {
      const filter = EXCEPTION_FILTERS.find(({ id }) => id === name);
      if (filter) session.filters.add(filter.id);
      return {
        verified: filter !== undefined,
        message: filter ? undefined : `There is no filter ${JSON.stringify(name)}.`,
      };
    });
    session.run?.reconfigure();
    return { breakpoints };
  },
};

/** A name such as `write $2000,2` is a data breakpoint, for an editor that has no other way to ask for one. */
function placeNamed(session: Session, name: string): BreakpointPlace {
  const [, kind, expression, bytes = '1', id = '1'] = WATCH_NAME.exec(name) ?? [];
  // In `read + 2`, the word is a label.
  if (!kind || /^[-+*/]/.test(expression)) return { kind: 'function', name };
  const [thread, size] = [session.thread(Number(id)), Number(bytes)];
  checkSize(size);
  const access = ACCESSES[kind.toLowerCase()] ?? ACCESSES.readWrite;
  const isLabel = thread.program.symbols.find(expression) !== undefined;
  const where = isLabel ? { variable: expression, address: 0 } : { address: evaluateNumber(expression, thread) };
  return { kind: 'data', threadId: thread.id, ...where, size, access };
}

function checkSize(size: number): void {
  if (size < 1 || size > LARGEST_WATCH)
    throw new Error(`A data breakpoint covers from 1 to ${LARGEST_WATCH} bytes, not ${size}.`);
}

function requestOf(args: Arguments, place: BreakpointPlace): BreakpointRequest {
  return {
    place,
    condition: args.optionalString('condition'),
    hitCondition: args.optionalString('hitCondition'),
    logMessage: args.optionalString('logMessage'),
  };
}

/** One breakpoint that makes no sense is refused alone. */
function replace(
  session: Session,
  group: string,
  args: Arguments,
  placeOf: (each: Arguments) => BreakpointPlace,
): object {
  const requests = args.objects('breakpoints').map((each): BreakpointRequest => {
    try {
      return requestOf(each, placeOf(each));
    } catch (error) {
      return { place: { kind: 'invalid', problem: messageOf(error) } };
    }
  });
  return respond(session, session.breakpoints.replace(group, requests));
}

function respond(session: Session, breakpoints: Breakpoint[]): object {
  session.run?.reconfigure();
  return { breakpoints: breakpoints.map((breakpoint) => session.describeBreakpoint(breakpoint)) };
}

function findData(
  session: Session,
  name: string,
  args: Arguments,
): { thread: Thread; address?: number; size?: number } {
  const reference = args.integer('variablesReference', 0);
  if (reference > 0) return { ...session.handles.find(reference, name), thread: session.handles.get(reference).thread };
  const thread = session.threadOfFrame(args);
  if (args.flag('asAddress'))
    return { thread, address: thread.onBus(evaluateNumber(name, thread)), size: args.integer('bytes', 1) };
  const item = watchItem(thread, name);
  const isRegister = item.size === undefined && item.writer !== undefined;
  return { thread, address: item.address, size: isRegister ? undefined : args.integer('bytes', item.size ?? 1) };
}
