import type { Call } from '../../machine/call-stack';
import type { Thread } from '../thread';

/** The instructions that can follow one, without calling or returning. */
interface Body {
  addresses: Set<number>;
  /** The other routines of the program that they run into. */
  exits: number[];
  /** False if it is certain that none of them returns, or jumps to code that might. */
  mayReturn: boolean;
}

const LARGEST_BODY = 2000;
/** How many of the routines that led to a call are looked at. */
const MOST_CALLERS = 8;
/** A stack pointer further below a call's than this is on another stack. */
const LARGEST_FRAME = 4096;
/** A routine may take its return address and so many bytes of arguments off the stack, or read so many inline. */
const NEARBY = 256;

/** Where a program's instructions lead, as far as that can be told without running them. */
export class Flow {
  private readonly bodies = new Map<number, Body>();
  private knownTargets: Map<number, 'call' | 'jump'> | undefined = undefined;

  constructor(private readonly thread: Thread) {}

  /** The addresses that the program's lines call or jump to. */
  get targets(): ReadonlyMap<number, 'call' | 'jump'> {
    if (this.knownTargets) return this.knownTargets;
    const targets = (this.knownTargets = new Map());
    for (const { address } of this.thread.program.lines.placements.filter(({ kind }) => kind === 'code')) {
      const { flow, target, size } = this.thread.disassemble(address);
      const isCall = flow === 'call' && target !== this.codeFrom(address + size);
      if (target !== undefined && targets.get(target) !== 'call') targets.set(target, isCall ? 'call' : 'jump');
    }
    return targets;
  }

  /** Where a call goes on, past any data that is written after it. */
  codeFrom(address: number): number {
    for (let line = this.thread.lineAt(address); line?.kind === 'data'; line = this.thread.lineAt(address))
      address += line.size;
    return address;
  }

  /** Whether a trap has a code byte written for it. What follows one that has none is nothing, code, or a variable. */
  hasCodeByte(address: number): boolean {
    const { thread } = this;
    const { lines, symbols } = thread.program;
    const next = address + 1;
    const takesCodes = thread.monitor?.codesOf !== undefined;
    if (thread.disassemble(address).size > 1) return false;
    if (lines.placements.length === 0)
      return (
        takesCodes &&
        thread.loaded!.segments.some(({ address: start, bytes }) => next >= start && next < start + bytes.length)
      );
    if (lines.at(next)?.kind !== 'data') return false;
    return symbols.labelAt(next) === undefined || (takesCodes && lines.at(this.codeFrom(next))?.kind === 'code');
  }

  /** The code of the routines that led to the first of these calls. */
  callersOf(calls: readonly Call[]): Set<number> {
    const starts = calls
      .slice(0, MOST_CALLERS)
      .flatMap(({ returnAddress }, index) => [
        this.codeFrom(returnAddress),
        calls.at(index + 1)?.target ?? this.thread.entry,
      ]);
    return new Set(
      [...new Set(starts)].flatMap((start) => (start === undefined ? [] : [...this.bodyFrom(start).addresses])),
    );
  }

  /** Whether an instruction is a return of the routine that `start` is in. */
  isReturnFrom(start: number, address: number): boolean {
    return this.thread.disassemble(address).flow === 'return' && this.bodyFrom(start).addresses.has(address);
  }

  /** Whether the routine at `start` can come to an address without a call, as by a jump into another routine. */
  leadsTo(start: number, address: number): boolean {
    const starts = new Set([start]);
    for (const each of starts) {
      const { addresses, exits } = this.bodyFrom(each);
      if (addresses.has(address)) return true;
      for (const exit of exits) starts.add(exit);
    }
    return false;
  }

  /** Whether the program, now at `address`, has given up a call for certain. @param callers as from `callersOf` */
  hasAbandoned(call: Call, callers: () => ReadonlySet<number>, address: number, stack: number): boolean {
    const { space, model, pointerSize } = this.thread;
    const place = call.stack + (model.stackPointsAtFreeByte ? 1 : 0) - pointerSize;
    // Once a caller has pushed something of its own, the stack pointer is below that of a call which it has given up.
    if (isWithin(call, stack))
      return space.peekNumber(place, pointerSize) !== call.returnAddress && callers().has(address);
    return callers().has(address) || !this.bodyFrom(address).mayReturn;
  }

  /** The recorded calls, less those that a reload of the stack pointer or a dropped return address has ended. */
  liveCalls(calls: readonly Call[], getRegister: (name: string) => number): Call[] {
    const { model, space } = this.thread;
    let [address, stack] = [getRegister('pc') & space.lastAddress, getRegister(model.stackRegister)];
    const isKept = ({ returnAddress }: Call): boolean =>
      this.thread.lineAt(returnAddress)?.kind === 'data' ||
      model.registers.some(({ name, role }) => role !== 'pc' && getRegister(name) === returnAddress);
    return calls.filter((call, index) => {
      const isDropped = call.kind === 'call' && stack >= call.stack && stack <= call.stack + NEARBY && !isKept(call);
      if (isDropped || this.hasAbandoned(call, () => this.callersOf(calls.slice(index)), address, stack)) return false;
      [address, stack] = [call.site & space.lastAddress, call.stack];
      return true;
    });
  }

  private bodyFrom(start: number): Body {
    const { thread } = this;
    const known = this.bodies.get(start);
    if (known) return known;
    const body: Body = { addresses: new Set(), exits: [], mayReturn: false };
    const waiting = [start & thread.space.lastAddress];
    const hasLines = thread.lineAt(waiting[0]) !== undefined;
    while (waiting.length > 0) {
      const address = waiting.pop()!;
      if (body.addresses.has(address)) continue;
      const isForeign =
        thread.inFirmware(address) !== thread.inFirmware(start) ||
        (hasLines && !thread.lineAt(address)) ||
        (body.addresses.size > 0 && this.targets.get(address) === 'call');
      const next = isForeign || body.addresses.size >= LARGEST_BODY ? undefined : this.successorsOf(address);
      if (!isForeign) body.addresses.add(address);
      else if (thread.program.lines.at(address)) body.exits.push(address);
      if (next) waiting.push(...next);
      else body.mayReturn = true;
    }
    // Other code may be loaded or copied over what has no lines.
    if (hasLines && thread.program.overlays.length === 0) this.bodies.set(start, body);
    return body;
  }

  /** Undefined where the instruction alone does not say. */
  private successorsOf(address: number): number[] | undefined {
    const { flow, size, target, valid } = this.thread.disassemble(address);
    const next = address + size;
    if (flow === 'call' || flow === 'trap') {
      const service = this.thread.serviceAt(address, false);
      return service?.leaves ? [] : [this.codeFrom(address + (service?.size ?? size))];
    }
    if (flow === 'next') return valid ? [next] : undefined;
    return target === undefined ? undefined : flow === 'branch' ? [next, target] : [target];
  }
}

function isWithin(call: Call, stack: number): boolean {
  return stack < call.stack && stack >= call.stack - LARGEST_FRAME;
}
