import type { SourceLocation } from '../../assembler/program';
import { hex } from '../../text/hex';
import { peekBytes } from '../expressions/format';
import type { Thread } from '../thread';

interface DisassemblyRow {
  address: number;
  size: number;
  bytes: string;
  text: string;
  label?: string;
  location?: SourceLocation;
}

const MOST_DATA_BYTES = 4;
/** More than the longest instruction of any of the processors. */
const LONGEST_INSTRUCTION = 12;

/**
 * `count` rows, starting `offset` rows from the one at `reference`. Rows beyond the ends of memory are undefined.
 * Source lines, PC and the reference are known boundaries, which no row crosses.
 */
export function disassembleRows(
  thread: Thread,
  reference: number,
  offset: number,
  count: number,
): (DisassemblyRow | undefined)[] {
  const { lastAddress } = thread.space;
  const anchors = [reference, thread.address];
  const before: DisassemblyRow[] = [];
  if (offset < 0 && reference <= lastAddress + 1) {
    const reach = (1 - offset) * LONGEST_INSTRUCTION;
    for (let address = startBelow(thread, reference, reach); address < reference; address += before.at(-1)!.size) {
      before.push(rowAt(thread, address, anchors));
    }
  }
  const after: DisassemblyRow[] = [];
  for (
    let address = reference;
    after.length < offset + count && address >= 0 && address <= lastAddress;
    address += after.at(-1)!.size
  ) {
    after.push(rowAt(thread, address, anchors));
  }
  return Array.from({ length: count }, (_, index) =>
    offset + index < 0 ? before[before.length + offset + index] : after[offset + index],
  );
}

function startBelow(thread: Thread, reference: number, reach: number): number {
  const start = Math.max(0, reference - reach) & -thread.model.alignment;
  const line = thread.lineAt(start);
  return line?.kind === 'code' && line.address <= start && start < line.address + line.size ? line.address : start;
}

function rowAt(thread: Thread, address: number, anchors: readonly number[]): DisassemblyRow {
  const isCode = thread.lineAt(address)?.kind === 'code';
  if (!thread.canRead(address) || !(isCode || thread.canRead(address + LONGEST_INSTRUCTION)))
    return { address, size: thread.model.alignment, bytes: '', text: '(not read)' };
  const { lines } = thread.infoAt(address);
  const line = thread.lineAt(address);
  const shift = address - (thread.homeOf(address) ?? address);
  const isData = line !== undefined && line.kind !== 'code' && address !== thread.address;
  const service = isData ? undefined : thread.serviceAt(address);
  const instruction = thread.disassemble(address, (target) => thread.labelAt(target));
  // A line of code may have been modified into a longer instruction, and a service takes in its code byte.
  const lineEnd =
    shift + (isData ? line.address + line.size : line ? Infinity : (lines.after(address - shift)?.address ?? Infinity));
  const room =
    Math.min(lineEnd, thread.space.lastAddress + 1, ...anchors.filter((anchor) => anchor > address)) - address;

  let size: number;
  let text: string;
  if (service && service.size <= room) [size, text] = [service.size, service.text];
  else if (!isData && instruction.size <= room)
    [size, text] = [instruction.size, `${instruction.mnemonic} ${instruction.operands}`.trim()];
  else {
    size = Math.min(room, isData ? MOST_DATA_BYTES : thread.model.alignment);
    const values = peekBytes(thread, address, size).map((byte) => `$${hex(byte, 2)}`);
    text = `${thread.model.byteDirective} ${values.join(',')}`;
  }
  const bytes = peekBytes(thread, address, size)
    .map((byte) => hex(byte, 2))
    .join(' ');
  return { address, size, bytes, text, label: thread.labelAt(address), location: thread.locationAt(address) };
}
