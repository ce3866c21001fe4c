import type { SourceLocation } from '../../assembler/program';
import type { Call } from '../../machine/call-stack';
import { locationsOf } from '../source-map';
import { shownLine } from '../stepping';
import type { Stop } from '../stop';
import type { Thread } from '../thread';

export interface Frame {
  name: string;
  address: number;
  location?: SourceLocation;
  /** The monitor's code, which is not what the user is debugging. */
  isSubtle?: boolean;
}

/** The call stack, innermost first. Macros count as calls, and the monitor's own calls as one unless it is on show. */
export function framesOf(thread: Thread, stop: Stop): Frame[] {
  const isOwn = stop.thread === thread;
  const showsMonitor = isOwn && stop.showsMonitor === true;
  const culprit = isOwn ? stop.address : undefined;
  let calls = thread.calls;
  // An exception that the culprit raised is not a call that led to it.
  const [innermost] = calls;
  const isRaised = innermost?.kind === 'fault' || (innermost?.kind !== 'call' && innermost?.site === culprit);
  if (culprit !== undefined && thread.isLive && isRaised) calls = calls.slice(1);

  const addresses = [culprit ?? thread.address, ...calls.map(({ site }) => site & thread.space.lastAddress)];
  return addresses.flatMap((address, depth): Frame[] => {
    const call = calls.at(depth);
    if (thread.inFirmware(address) && !showsMonitor) {
      if (call && thread.inFirmware(call.site)) return [];
      return [{ name: (call && nameOfEntry(thread, call)) ?? thread.link!.monitor.name, address, isSubtle: true }];
    }
    const name = nameOfRoutine(thread, address, call);
    const line = depth === 0 ? shownLine(stop, thread) : undefined;
    const placement = thread.infoAt(address).lines.at(address);
    if (!placement) return [{ name, address }];
    const locations = locationsOf(placement).slice(0, line ? line.level + 1 : undefined);
    return locations
      .map((location, level) => ({ name: level > 0 ? `${name} (macro)` : name, address, location }))
      .reverse();
  });
}

/** For a monitor service or an exception, its name. */
export function nameOfEntry(thread: Thread, { kind, site, vector }: Call): string | undefined {
  const service = kind === 'call' || kind === 'trap' ? thread.link?.bridge.serviceAt(site, false) : undefined;
  return service?.text ?? (kind === 'call' ? undefined : thread.model.describeVector(vector).name);
}

function nameOfRoutine(thread: Thread, address: number, call: Call | undefined): string {
  const { symbols, lines } = thread.infoAt(address);
  const start = call ? call.target & thread.space.lastAddress : thread.entry;
  // A vector may lead through the monitor to the program's handler.
  const isDirect = start !== undefined && thread.inFirmware(start) === thread.inFirmware(address);
  const nearest = lines.at(address) ? symbols.labelBefore(address)?.name : undefined;
  const label =
    (isDirect ? symbols.labelAt(start) : undefined) ??
    nearest ??
    thread.formatAddress(isDirect && call ? start : address);
  const entry = call && !thread.inFirmware(call.site) ? nameOfEntry(thread, call) : undefined;
  return entry ? `${label} (${entry})` : label;
}
