import { WATCH_READ, WATCH_WRITE } from '../../machine/address-space';
import type { Breakpoint } from '../breakpoints/breakpoint';
import type { Thread } from '../thread';

/** What a byte held at an earlier time, if it is memory. */
export type Recollection = (address: number) => number | undefined;

export interface MemoryCell {
  /** Absent where nothing answers, or where it may not be read. */
  value?: number;
  kind: 'ram' | 'rom' | 'device' | 'unmapped';
  /** The name of the chip or the stretch of memory. */
  region?: string;
  label?: string;
  /** Such as `buffer+3`. */
  name?: string;
  /** Its value at the stop before, if that was another. */
  was?: number;
  /** The registers that point at it. */
  pointers?: string[];
  /** Whether a data breakpoint covers it. */
  watch?: 'read' | 'write' | 'access';
}

const WATCH_NAMES = { [WATCH_READ]: 'read', [WATCH_WRITE]: 'write', [WATCH_READ | WATCH_WRITE]: 'access' } as const;

/** A stretch of memory, with all that the memory view says of each byte. Looking disturbs no device. */
export function memoryCells(
  thread: Thread,
  start: number,
  count: number,
  earlier: Recollection | undefined,
  breakpoints: readonly Breakpoint[],
): MemoryCell[] {
  const { space } = thread;
  const pointers = thread.model.registers
    .filter(({ role }) => role)
    .map(({ name }) => ({ name: name.toUpperCase(), address: thread.getRegister(name) & space.lastAddress }));
  const watches = breakpoints.flatMap(({ request: { place }, sites: [site] }) =>
    place.kind === 'data' && site?.thread === thread ? [{ ...place, address: site.address }] : [],
  );
  return Array.from({ length: count }, (_, index): MemoryCell => {
    const address = start + index;
    const region = space.regionAt(address);
    const value = region && thread.canRead(address) ? space.peek(address) : undefined;
    const was = earlier?.(address);
    const pointing = pointers.filter((each) => each.address === address).map(({ name }) => name);
    const access = watches.reduce(
      (all, each) => (address >= each.address && address < each.address + each.size ? all | each.access : all),
      0,
    );
    const isOwn = thread.infoAt(address) === thread.program;
    return {
      value,
      kind: region?.kind === 'socket' ? 'rom' : (region?.kind ?? 'unmapped'),
      region: region?.name,
      label: isOwn ? thread.labelAt(address) : undefined,
      name: isOwn ? thread.nameOf(address) : undefined,
      was: was === value ? undefined : was,
      pointers: pointing.length > 0 ? pointing : undefined,
      watch: WATCH_NAMES[access],
    };
  });
}

/** Where the view starts: at the program's first variable, else at its code. */
export function firstAddressOf(thread: Thread): number {
  return thread.program.symbols.variables.at(0)?.address ?? thread.entry ?? thread.address;
}
