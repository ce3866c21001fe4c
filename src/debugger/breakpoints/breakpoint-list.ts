import type { Thread } from '../thread';
import { Breakpoint, type BreakpointRequest, type Site } from './breakpoint';

type BreakpointChange = 'new' | 'changed' | 'removed';

/** The group for breakpoints that were set at the monitor's console where there is no source line. */
const CONSOLE_GROUP = 'console';

/** All breakpoints, of the editor and of the monitors' tables alike. The list outlives a restart. */
export class BreakpointList {
  /** Told of what happens to a breakpoint other than by a request for its group. */
  onChange: (change: BreakpointChange, breakpoint: Breakpoint) => void = () => {};
  /** Told when the places to watch may have changed. */
  onArm: () => void = () => {};
  private threads: readonly Thread[] = [];
  private fileKey: (path: string) => string = (path) => path;
  private readonly groups = new Map<string, Breakpoint[]>();
  private byAddress: Map<number, Breakpoint[]>[] = [];
  private tables: number[][] = [];
  private nextId = 1;

  /** Sets every breakpoint afresh in a new run. */
  attach(threads: readonly Thread[], fileKey: (path: string) => string): void {
    this.threads = threads;
    this.fileKey = fileKey;
    this.byAddress = [];
    this.tables = [];
    for (const breakpoint of this.all()) {
      const { place } = breakpoint.request;
      if (place.kind === 'source') place.lineAtLaunch = undefined;
      breakpoint.resolve(threads);
    }
    this.arm(this.all());
    for (const breakpoint of this.all()) this.onChange('changed', breakpoint);
  }

  replaceInFile(file: string, requests: readonly BreakpointRequest[]): Breakpoint[] {
    return this.replace(this.groupOfFile(file), requests);
  }

  /** Replaces a whole group. A breakpoint that is asked for again keeps its id and its hit count. */
  replace(group: string, requests: readonly BreakpointRequest[]): Breakpoint[] {
    const identity = ({ place, condition, hitCondition, logMessage }: BreakpointRequest): string =>
      JSON.stringify([
        place.kind === 'source' ? [place.line, place.lineAtLaunch ?? place.line] : place,
        condition,
        hitCondition,
        logMessage,
      ]);
    const old = new Map(this.groups.get(group)?.map((breakpoint) => [identity(breakpoint.request), breakpoint]));
    const breakpoints = requests.map((request) => {
      const kept = old.get(identity(request));
      old.delete(identity(request));
      return kept ?? this.create(request);
    });
    this.groups.set(group, breakpoints);
    this.adoptConsoleBreakpoints(breakpoints);
    this.arm(breakpoints);
    return breakpoints;
  }

  all(): Breakpoint[] {
    return [...this.groups.values()].flat().sort((first, second) => first.id - second.id);
  }

  /** The addresses of a thread's breakpoints on code, as the program was loaded. */
  addressesIn(thread: Thread): Iterable<number> {
    return this.byAddress[thread.id - 1]?.keys() ?? [];
  }

  /** Those that belong to the instruction which is now at this address. */
  reachedAt(thread: Thread, address: number): { breakpoint: Breakpoint; site: Site }[] {
    const home = thread.homeOf(address) ?? address;
    const candidates =
      home === address ? this.at(thread, address) : [...this.at(thread, address), ...this.at(thread, home)];
    const reached = [];
    for (const breakpoint of candidates) {
      const site = breakpoint.sites.find((each) => each.thread === thread && isReached(each, address));
      if (site) reached.push({ breakpoint, site });
    }
    return reached;
  }

  /** The data breakpoints that are set. */
  get onData(): Breakpoint[] {
    const named = (this.groups.get('function') ?? []).filter(({ request }) => request.place.kind === 'data');
    return [...(this.groups.get('data') ?? []), ...named].filter(({ sites }) => sites.length > 0);
  }

  /** What the monitor's table should hold. */
  tableOf(thread: Thread): readonly number[] {
    return this.tables[thread.id - 1] ?? [];
  }

  /** Follows what the user did to a monitor's table at its console. */
  followTable(thread: Thread, before: readonly number[], after: readonly number[]): void {
    const deleted = before.filter((address) => !after.includes(address));
    const removed = new Set(deleted.flatMap((address) => this.at(thread, address)).filter(({ isPlain }) => isPlain));
    for (const [group, breakpoints] of this.groups)
      this.groups.set(
        group,
        breakpoints.filter((each) => !removed.has(each)),
      );
    const added = after
      .filter((address) => !before.includes(address) && !this.at(thread, address).some(({ isPlain }) => isPlain))
      .map((address) => this.addFromConsole(thread, address));
    this.tables[thread.id - 1] = [...after];
    this.arm(added);
    for (const breakpoint of removed) this.onChange('removed', breakpoint);
    for (const breakpoint of added) this.onChange('new', breakpoint);
  }

  /** Those on code at this address, as the program was loaded. */
  at(thread: Thread, address: number): readonly Breakpoint[] {
    return this.byAddress[thread.id - 1]?.get(address) ?? [];
  }

  private groupOfFile(file: string): string {
    return `file ${this.fileKey(file)}`;
  }

  private create(request: BreakpointRequest): Breakpoint {
    const breakpoint = new Breakpoint(this.nextId++, request);
    if (this.threads.length > 0) breakpoint.resolve(this.threads);
    else breakpoint.message = 'Nothing has been launched yet.';
    return breakpoint;
  }

  /** It goes in the gutter if some line means this one address and no other. */
  private addFromConsole(thread: Thread, address: number): Breakpoint {
    const { lines } = thread.program;
    const location = thread.inFirmware(address) ? undefined : thread.locationAt(address);
    const sites = location && lines.resolve(location.file, location.line)?.sites;
    const isLine = location && sites?.length === 1 && sites[0].address === address;
    const breakpoint = this.create({
      place: isLine ? { kind: 'source', ...location } : { kind: 'instruction', threadId: thread.id, address },
    });
    breakpoint.isFromConsole = true;
    if (!isLine) breakpoint.location = undefined;
    const group = isLine ? this.groupOfFile(location.file) : CONSOLE_GROUP;
    this.groups.set(group, [...(this.groups.get(group) ?? []), breakpoint]);
    return breakpoint;
  }

  /** Once the editor has a breakpoint of its own for such an address, that one stands for it. */
  private adoptConsoleBreakpoints(editors: readonly Breakpoint[]): void {
    const sites = editors.filter(({ request }) => request.place.kind !== 'data').flatMap((each) => each.sites);
    const isAdopted = ({ sites: [own] }: Breakpoint): boolean =>
      sites.some(({ thread, address }) => thread === own?.thread && address === own.address);
    this.groups.set(
      CONSOLE_GROUP,
      (this.groups.get(CONSOLE_GROUP) ?? []).filter((each) => !isAdopted(each)),
    );
  }

  /** @param known breakpoints whose state the caller will report itself */
  private arm(known: readonly Breakpoint[]): void {
    const all = this.all();
    const messages = all.map(({ message }) => message);
    const onCode = all.filter(({ request }) => request.place.kind !== 'data');
    for (const thread of this.threads) {
      this.index(thread, onCode);
      this.fillTable(thread);
    }
    this.onArm();
    for (const breakpoint of onCode)
      if (breakpoint.sites.length > 0) breakpoint.message = this.describeHolder(breakpoint);
    const reported = new Set(known);
    all.forEach((breakpoint, index) => {
      if (breakpoint.message !== messages[index] && !reported.has(breakpoint)) this.onChange('changed', breakpoint);
    });
  }

  private index(thread: Thread, breakpoints: readonly Breakpoint[]): void {
    const byAddress = (this.byAddress[thread.id - 1] = new Map<number, Breakpoint[]>());
    for (const breakpoint of breakpoints) {
      const addresses = breakpoint.sites.flatMap((site) => (site.thread === thread ? site.address : []));
      for (const address of new Set(addresses)) byAddress.set(address, [...(byAddress.get(address) ?? []), breakpoint]);
    }
  }

  /** Entries that are there stay, in their order; then the oldest breakpoints fill it up. */
  private fillTable(thread: Thread): void {
    const held = thread.bridge?.table;
    if (!held) return;
    const isWanted = (address: number): boolean => this.at(thread, address).some(({ isPlain }) => isPlain);
    const table = new Set(this.tableOf(thread).filter(isWanted));
    for (const address of this.byAddress[thread.id - 1].keys()) {
      if (table.size < held.capacity && isWanted(address) && held.canHold(address)) table.add(address);
    }
    this.tables[thread.id - 1] = [...table];
  }

  private describeHolder({ sites, isPlain }: Breakpoint): string | undefined {
    const outside = sites.find(({ thread, address }) => !isPlain || !this.tableOf(thread).includes(address));
    const { monitor, bridge } = (outside ?? sites[0]).thread;
    if (!monitor || !bridge) return undefined;
    const { name } = monitor;
    if (!outside) return `In ${name}'s breakpoint table`;
    if (!bridge.table) return `Held by the emulator: ${name} has no breakpoints`;
    if (!isPlain) return `Held by the emulator: ${name}'s breakpoints have no conditions or messages`;
    return bridge.table.canHold(outside.address)
      ? `Held by the emulator: ${name}'s table of ${bridge.table.capacity} is full`
      : `Held by the emulator: ${name} cannot put a breakpoint at ${outside.thread.formatAddress(outside.address)}`;
  }
}

function isReached({ thread, address, placement, service }: Site, now: number): boolean {
  if (placement) return thread.lineAt(now) === placement && (address === now || address === thread.homeOf(now));
  return address === now && (service === undefined || thread.serviceAt(now, true)?.name === service);
}
