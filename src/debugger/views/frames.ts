import type { SourceLocation } from '../../assembler/program';
import type { Call } from '../../machine/call-stack';
import { locationsOf } from '../program/source-map';
import { callsBegunAt, shownLine, type Stop } from '../stop';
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
  const all = thread.calls;
  const begun = isOwn ? callsBegunAt(stop, all) : 0;
  // A service in which the program is paused is a frame of its own, shown on the line that called it.
  const service = begun > 0 && stop.reason === 'pause' ? all[begun - 1] : undefined;
  const calls = all.slice(begun);

  const addresses = [culprit ?? thread.address, ...calls.map(({ site }) => site & thread.space.lastAddress)];
  const frames = addresses.flatMap((address, depth): Frame[] => {
    const call = calls.at(depth);
    if (thread.inFirmware(address) && !showsMonitor) {
      if (call && thread.inFirmware(call.site)) return [];
      return [{ name: (call && nameOfEntry(thread, call)) ?? thread.monitor!.name, address, isSubtle: true }];
    }
    const name = nameOfRoutine(thread, address, call);
    const line = depth === 0 ? shownLine(stop, thread) : undefined;
    const placement = thread.lineAt(address);
    if (!placement) return [{ name, address }];
    const locations = locationsOf(placement).slice(0, line ? line.level + 1 : undefined);
    return locations
      .map((location, level) => ({ name: level > 0 ? `${name} (macro)` : name, address, location }))
      .reverse();
  });
  return service ? [{ ...frames[0], name: nameOfEntry(thread, service) ?? thread.monitor!.name }, ...frames] : frames;
}

/** For a monitor service or an exception, its name. */
export function nameOfEntry(thread: Thread, { kind, site, vector }: Call): string | undefined {
  const service = kind === 'call' || kind === 'trap' ? thread.serviceAt(site, false) : undefined;
  return service?.text ?? (kind === 'call' ? undefined : thread.model.describeVector(vector).name);
}

function nameOfRoutine(thread: Thread, address: number, call: Call | undefined): string {
  const start = call ? call.target & thread.space.lastAddress : thread.entry;
  // A vector may lead through the monitor to the program's handler.
  const isDirect = start !== undefined && thread.inFirmware(start) === thread.inFirmware(address);
  const nearest = thread.lineAt(address) && routineAbove(thread, address);
  const label =
    (isDirect ? thread.labelAt(start) : undefined) ??
    nearest ??
    thread.formatAddress(isDirect && call ? start : address);
  const entry = call && !thread.inFirmware(call.site) ? nameOfEntry(thread, call) : undefined;
  return entry ? `${label} (${entry})` : label;
}

/** The nearest label, unless it is on data, or an ORG lies between. */
function routineAbove(thread: Thread, address: number): string | undefined {
  const label = thread.labelBefore(address);
  if (!label || label.offset === 0) return label?.name;
  const start = address - label.offset;
  const isApart = thread.loaded?.segments.some((each) => start < each.address && each.address <= address);
  return isApart || thread.lineAt(start)?.kind !== 'code' ? undefined : label.name;
}
