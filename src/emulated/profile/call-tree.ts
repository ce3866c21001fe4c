import type { Call, CallStack } from '../../machine/call-stack';
import type { EmulatedThread } from '../emulated-thread';
import { nameOfEntry } from '../../debugger/views/frames';
import { Tally } from './tally';

/** What a node of the tree stands for. The outermost routine has no address, and nor has a monitor's service. */
export interface Routine {
  name: string;
  address?: number;
}

/** A routine as reached by one chain of calls. */
export interface TreeNode {
  id: number;
  routine: Routine;
  children: Map<Routine, TreeNode>;
  /** By the site of a call from it: where that last led. */
  callsMade: Map<number, { target: number; node: TreeNode; isCounted: boolean }>;
}

const MOST_NODES = 1 << 15;
/** With more nodes than this, a new chain starts from the outermost routine, so its own cycles are still its own. */
const CROWDED = MOST_NODES / 2;
/** Deeper calls count as made from this depth. */
const DEEPEST = 512;
const UNKNOWN = -1;

/** Follows a processor's call stack, and charges cycles to the chain of calls that is running. */
export class CallTree {
  readonly tally: Tally;
  readonly root: TreeNode = { id: 0, routine: { name: '' }, children: new Map(), callsMade: new Map() };
  private readonly calls: CallStack;
  private size = 1;
  private readonly routinesByName = new Map<string, Routine>();
  private readonly routinesByCall = new Map<number, Routine | undefined>();
  /** The node and the call's target for each depth of the call stack, as it was last seen. */
  private readonly path: TreeNode[] = [this.root];
  private readonly targets: (number | undefined)[] = [undefined];
  private current = this.root;
  private depth = UNKNOWN;
  private target: number | undefined = undefined;

  constructor(private readonly thread: EmulatedThread) {
    this.calls = thread.processor.calls;
    this.tally = new Tally(thread.machine, MOST_NODES);
  }

  /** The call stack has been replaced. */
  forgetPlace(): void {
    this.depth = UNKNOWN;
  }

  charge(cycles: number): void {
    this.tally.add(this.current.id, 0, cycles);
  }

  get hasMoved(): boolean {
    return this.calls.depth !== this.depth || this.calls.innermostTarget !== this.target;
  }

  /** Catches up with the call stack. @param isByProcessor whether what is new on it has just been called */
  follow(isByProcessor: boolean): void {
    const { depth, innermostTarget } = this.calls;
    if (depth === this.depth && innermostTarget === this.target) return;
    const hasReturned = depth < this.depth && depth < DEEPEST && this.targets[depth] === innermostTarget;
    if (hasReturned) this.current = this.path[depth];
    else if (isByProcessor && depth === this.depth + 1 && depth > 0 && depth < DEEPEST)
      this.enter(depth, innermostTarget!);
    else this.descend(Math.max(0, Math.min(this.depth, depth - 1, DEEPEST - 1)), isByProcessor && depth >= this.depth);
    this.depth = depth;
    this.target = innermostTarget;
  }

  /** `descend` for one new call, which has usually been made before. */
  private enter(depth: number, target: number): void {
    const { callsMade } = this.path[depth - 1];
    const site = this.calls.innermostSite;
    const known = callsMade.get(site);
    if (known?.target === target) {
      if (known.isCounted) this.tally.add(known.node.id, 1, 0);
      this.current = this.path[depth] = known.node;
      this.targets[depth] = target;
    } else {
      this.descend(depth - 1, true);
      const isCounted = this.routineOf(this.calls.list(1)[0]) !== undefined;
      callsMade.set(site, { target, node: this.current, isCounted });
    }
  }

  /** Finds the nodes of the calls that are deeper than `known`. */
  private descend(known: number, countsCalls: boolean): void {
    const { calls } = this;
    const { depth } = calls;
    const isOnlyInnermost = known === DEEPEST - 1;
    const list = calls.list(isOnlyInnermost ? 1 : depth - known);
    let node = this.path[known];
    for (let level = known + 1; level <= Math.min(depth, DEEPEST); level++) {
      const call = list.at(level === DEEPEST ? 0 : depth - level);
      const routine = call && this.routineOf(call);
      if (routine) node = this.childOf(node, routine);
      if (routine && countsCalls) this.tally.add(node.id, 1, 0);
      this.path[level] = node;
      this.targets[level] = call?.target;
    }
    this.current = node;
  }

  /** A routine that calls itself stays one node. */
  private childOf(caller: TreeNode, routine: Routine): TreeNode {
    if (caller.routine === routine) return caller;
    const parent = this.size >= CROWDED && !caller.children.has(routine) ? this.root : caller;
    const known = parent.children.get(routine);
    if (known || this.size === MOST_NODES) return known ?? caller;
    const child = { id: this.size++, routine, children: new Map(), callsMade: new Map() };
    parent.children.set(routine, child);
    return child;
  }

  /** Undefined for the monitor's calls to itself, which are part of the service that made them. */
  private routineOf(call: Call): Routine | undefined {
    const { lastAddress } = this.thread.space;
    // Services share a handler, so they are told apart by where they are called from.
    const key = (call.site & lastAddress) * (lastAddress + 1) + (call.target & lastAddress);
    if (!this.routinesByCall.has(key)) this.routinesByCall.set(key, this.describe(call));
    return this.routinesByCall.get(key);
  }

  private describe(call: Call): Routine | undefined {
    const { thread } = this;
    const address = call.target & thread.space.lastAddress;
    const isMonitors = thread.inFirmware(address) && !thread.program.lines.at(address);
    if (isMonitors && call.kind !== 'interrupt' && thread.inFirmware(call.site)) return undefined;
    const routine = isMonitors
      ? { name: nameOfEntry(thread, call) ?? thread.monitor!.name }
      : { name: thread.nameOf(address) ?? thread.formatAddress(address), address };
    const name = `${routine.name} ${routine.address}`;
    return this.routinesByName.get(name) ?? this.routinesByName.set(name, routine).get(name);
  }
}
