import type { DebugProtocol } from '@vscode/debugprotocol';
import { peekBytes } from '../../debugger/expressions/format';
import { countWritable, memoryWriter } from '../../debugger/expressions/places';
import type { Thread } from '../../debugger/thread';
import { disassembleRows } from '../../debugger/views/disassembly';
import { fromBase64, toBase64 } from '../../text/bytes';
import { attempt } from '../../text/errors';
import type { Arguments } from '../arguments';
import { memoryReference, parseMemoryReference } from '../references';
import type { Handlers, Session } from '../session';

const MOST_INSTRUCTIONS = 20_000;
/** Editors skip a row at this address. */
const FILLER: DebugProtocol.DisassembledInstruction = { address: '-1', instruction: '', presentationHint: 'invalid' };

export const memoryRequests: Handlers = {
  readMemory(session, args) {
    const { thread, address } = locate(session, args);
    const count = args.count('count');
    session.shownMemory.references.add(args.string('memoryReference'));
    if (address < 0) return { address: memoryReference(thread, 0), unreadableBytes: Math.min(count, -address) };
    const inMemory = Math.max(0, Math.min(count, thread.space.lastAddress + 1 - address));
    let [readable, unreadable] = [0, 0];
    while (readable < inMemory && thread.canRead(address + readable)) readable++;
    while (readable + unreadable < inMemory && !thread.canRead(address + readable + unreadable)) unreadable++;
    const data = toBase64(Uint8Array.from(peekBytes(thread, address, readable)));
    return { address: memoryReference(thread, address), data, unreadableBytes: unreadable || undefined };
  },

  writeMemory(session, args) {
    const { thread, address } = locate(session, args);
    const data = args.string('data');
    const all = attempt(() => fromBase64(data));
    if (!all) throw new Error('The argument "data" must be base64.');
    if (address < 0) throw new Error('That is below the start of memory.');
    const bytes = Uint8Array.from(
      args.flag('allowPartial') ? all.subarray(0, countWritable(thread, address, all.length)) : all,
    );
    const answer = { offset: args.integer('offset', 0), bytesWritten: bytes.length };
    return session.edit(
      () => memoryWriter(thread, address, bytes),
      () => answer,
    );
  },

  disassemble(session, args) {
    const { thread, address } = locate(session, args);
    const [offset, count] = [args.integer('instructionOffset', 0), args.count('instructionCount')];
    if (Math.abs(offset) + count > MOST_INSTRUCTIONS)
      throw new Error(`Ask for at most ${MOST_INSTRUCTIONS} instructions at a time.`);
    const rows = disassembleRows(thread, address, offset, count);
    const real = rows.filter((row) => row !== undefined);
    if (real.length > 0)
      session.shownMemory.noteDisassembly(
        thread,
        real[0].address,
        real.at(-1)!.address + real.at(-1)!.size - real[0].address,
      );
    const instructions = rows.map((row): DebugProtocol.DisassembledInstruction => {
      if (!row) return FILLER;
      const place = row.location && session.sources.describe(row.location);
      return {
        address: memoryReference(thread, row.address),
        instructionBytes: row.bytes,
        instruction: row.text,
        symbol: row.label,
        location: place?.source,
        line: place?.line,
      };
    });
    return { instructions };
  },
};

function locate(session: Session, args: Arguments): { thread: Thread; address: number } {
  const reference = args.string('memoryReference');
  const { threadId, address } = parseMemoryReference(reference);
  const thread = session.debugger.threads.at(threadId - 1);
  if (!thread) throw new Error(`${reference} is outside memory.`);
  return { thread, address: address + args.integer('offset', 0) };
}
