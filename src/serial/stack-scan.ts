import type { Call } from '../machine/call-stack';
import type { SerialThread } from './serial-thread';

/** So much of the stack is looked at for each return address. */
const LARGEST_FRAME = 64;
const MOST_CALLS = 32;

/**
 * A real board records no calls, so they are found on its stack. A word there counts if it is the return address of one
 * of the program's calls, and that call leads to the code that the program is in.
 */
export function scanStack(thread: SerialThread): Call[] {
  const { model, space, flow, pointerSize, entry, entryReturn } = thread;
  const calls: Call[] = [];
  let address = thread.address;
  let place = thread.getRegister(model.stackRegister);
  for (let limit = place + LARGEST_FRAME; place < limit && calls.length < MOST_CALLS; place += model.alignment) {
    const isOutermost = entry !== undefined && flow.leadsTo(entry, address) && !flow.targets.has(entry);
    const isShared =
      isOutermost && [...flow.targets].some(([target, kind]) => kind === 'call' && flow.leadsTo(target, address));
    if ((isOutermost && !isShared) || place === entryReturn?.place || !space.canRead(place + pointerSize - 1)) break;
    const returnAddress = space.peekNumber(place, pointerSize);
    const site = thread.program.lines.before(returnAddress);
    const call =
      site?.kind === 'code' && site.address + site.size === returnAddress
        ? thread.disassemble(site.address)
        : undefined;
    if (
      call?.flow !== 'call' ||
      !(call.target === undefined || thread.inFirmware(address) || flow.leadsTo(call.target, address))
    )
      continue;
    calls.push({
      kind: 'call',
      site: site!.address,
      returnAddress,
      target: call.target ?? address,
      stack: place + pointerSize,
      vector: 0,
      depth: 0,
    });
    address = site!.address;
    limit = place + LARGEST_FRAME;
    place += pointerSize - model.alignment;
  }
  return calls.map((call, index) => ({ ...call, depth: calls.length - index }));
}
