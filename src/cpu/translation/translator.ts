import type { CachedInstruction, CodeCache, CoreState } from '../code-cache';
import { type CpuModel, type DirectMemory, EXPIRED, type Gate } from '../cpu';
import type { Dialect } from './dialect';
import { type Member, Region } from './region';

/** A region, and what is known of whether it still stands for the code in memory. */
interface Translation<S extends CoreState, T extends CachedInstruction> {
  region: Region<S, T>;
  /** The count of expiries at which it was last found sound. */
  soundAt: number;
  /** The cycles that it has run, less what it has cost to keep. */
  credit: number;
  isUnreported: boolean;
}

/** What is known of the instruction at one address. */
interface Spot<S extends CoreState, T extends CachedInstruction> {
  heat: number;
  /** How many translations of it have come to nothing. */
  failures: number;
  translation: Translation<S, T> | undefined;
  /** Its block there, if it starts one. */
  entry: number | undefined;
}

/** `near` means that a translation can take over within a few instructions. */
export type Attempt = 'ran' | 'near' | 'cold';

/**
 * An instruction is hot once the interpreter has been found at it so many times. A translation takes as long to make as
 * half a million instructions take to run, so the first few come easily and later ones have to earn it.
 */
const FIRST_HOT = 32;
const LAST_HOT = 8192;
const HOT_GROWTH = 1.25;
const MOST_MEMBERS = 64;
const MOST_SPOTS = 1 << 16;
/** In cycles: the cost of decoding a member again, and the credit that a translation starts with, and never exceeds. */
const DECODING_COST = 100;
const FULL_CREDIT = 100_000;

/** Finds the code that runs most, and has it run as JavaScript for as long as its bytes and its marks stay the same. */
export class Translator<S extends CoreState, T extends CachedInstruction> {
  /** Whether the host has refused to compile. */
  isForbidden = false;
  private hot = FIRST_HOT;
  private readonly spots = new Map<number, Spot<S, T>>();
  private readonly unreported: Translation<S, T>[] = [];

  constructor(
    private readonly model: CpuModel,
    private readonly cpu: S,
    private readonly dialect: Dialect<S, T>,
    private readonly code: CodeCache<T>,
    private readonly memory: DirectMemory,
  ) {}

  /** Runs the translation that starts at PC, if there is one. @param heat what it counts for if there is none */
  attempt(marks: Uint8Array, heat: number): Attempt {
    const { cpu } = this;
    const spot = this.spotAt(cpu.pc);
    const { translation, entry } = spot;
    if (translation && (translation.soundAt === this.memory.code.expiries || this.isSound(translation, marks))) {
      if (entry === undefined) return 'near';
      if (!translation.region.isOpen(entry) && !this.review(translation, entry, marks)) return 'near';
      if (cpu.listener.meter && !translation.isUnreported) this.unreported.push(translation);
      translation.isUnreported = true;
      const { remaining } = cpu.budget;
      if (!translation.region.run(entry)) return 'near';
      translation.credit = Math.min(FULL_CREDIT, translation.credit + remaining - cpu.budget.remaining);
      return 'ran';
    }
    spot.heat += heat;
    if (spot.heat <= this.hot * (cpu.listener.patience ?? 1) * 4 ** spot.failures) return 'cold';
    spot.heat = 0;
    this.translate(cpu.pc, marks);
    return 'near';
  }

  /** Brings the meter up to date. */
  report(): void {
    for (let each = this.unreported.pop(); each; each = this.unreported.pop()) {
      each.region.report();
      each.isUnreported = false;
    }
  }

  private spotAt(address: number): Spot<S, T> {
    const known = this.spots.get(address);
    if (known) return known;
    if (this.spots.size >= MOST_SPOTS) this.spots.clear();
    const spot = { heat: 0, failures: 0, translation: undefined, entry: undefined };
    this.spots.set(address, spot);
    return spot;
  }

  private translate(head: number, marks: Uint8Array): void {
    const { cpu, memory } = this;
    const members = this.gather(head, marks);
    if (members.length === 0) return;
    const region = new Region(cpu, this.dialect, memory, cpu.listener.meter, members, head);
    this.isForbidden = !region.isCompiled;
    if (this.isForbidden) return;
    this.hot = Math.min(LAST_HOT, Math.ceil(this.hot * HOT_GROWTH));
    const soundAt = memory.code.expiries;
    const translation = { region, soundAt, credit: FULL_CREDIT, isUnreported: false };
    for (const entry of region.entries.values()) this.review(translation, entry, marks);
    for (const { instruction } of members) {
      const spot = this.spotAt(instruction.start);
      spot.heat = 0;
      spot.translation = translation;
      spot.entry = region.entries.get(instruction.start);
    }
  }

  /**
   * The loops through `head` if there are any, and else all that it leads to. Only code that has run is taken. Inner loops
   * that have a translation are taken over, but not those of a routine that is called.
   */
  private gather(head: number, marks: Uint8Array): Member<T>[] {
    const members: Member<T>[] = [];
    const isCalled = new Map([[head, false]]);
    for (const [address, isInCall] of isCalled) {
      const instruction = isInCall && this.spots.get(address)?.translation ? undefined : this.code.known(address);
      const bytes = instruction && this.bytesOf(instruction);
      if (!bytes || bytes.includes(undefined)) continue;
      const { flow, target } = this.model.disassemble((at) => this.memory.codeAt(at) ?? 0, address);
      const member = { instruction, bytes: bytes as number[], gate: this.gateAt(address, marks), flow, target };
      if (members.push(member) === MOST_MEMBERS) break;
      for (const next of successorsOf(member))
        if (!isCalled.has(next)) isCalled.set(next, isInCall || (flow === 'call' && next === target));
    }
    const loops = leadingTo(head, members);
    const isTaken = ({ instruction: { start } }: Member<T>): boolean =>
      this.spots.get(start)?.translation !== undefined;
    const chosen = loops.length > 0 ? loops : members.filter((member) => !isTaken(member));
    return chosen.sort((first, second) => first.instruction.start - second.instruction.start);
  }

  private gateAt(address: number, marks: Uint8Array): Gate | undefined {
    return marks[address & (marks.length - 1)] === 0 ? undefined : this.cpu.listener.gateAt?.(address);
  }

  /** Closes a block for as long as it has a mark with no gate. Returns whether it is open. */
  private review(translation: Translation<S, T>, entry: number, marks: Uint8Array): boolean {
    translation.region.review(entry, ({ instruction: { start }, gate }) => {
      if (marks[start & (marks.length - 1)] === 0 && !gate) return true;
      const gateNow = this.gateAt(start, marks);
      const isClosed = !gateNow && marks[start & (marks.length - 1)] !== 0;
      return !isClosed && (gateNow === gate || this.discard(translation, false));
    });
    return translation.region.isOpen(entry);
  }

  private bytesOf({ start, end }: T): (number | undefined)[] {
    const bytes = [];
    for (let index = 0; index < ((end - start) & 0xffff); index++) bytes.push(this.memory.codeAt(start + index));
    return bytes;
  }

  /** Some instruction has expired, as each does that is written to or marked. Those that are as they were are renewed. */
  private isSound(translation: Translation<S, T>, marks: Uint8Array): boolean {
    const { region } = translation;
    const { expiries } = this.memory.code;
    const expired = region.members.filter(({ instruction }) => instruction.address === EXPIRED);
    for (const member of expired) {
      const { instruction, bytes } = member;
      translation.credit -= DECODING_COST;
      const isSame = this.bytesOf(instruction).every((byte, index) => byte === bytes[index]);
      if (!isSame || translation.credit < 0) return this.discard(translation, true);
      member.instruction = this.code.at(instruction.start);
    }
    if (expired.length > 0) for (const entry of region.entries.values()) this.review(translation, entry, marks);
    translation.soundAt = expiries;
    return expiries === this.memory.code.expiries;
  }

  /** Code that keeps changing has to be ever hotter to be tried again. */
  private discard(translation: Translation<S, T>, isFailure: boolean): false {
    for (const { instruction } of translation.region.members) {
      const spot = this.spotAt(instruction.start);
      if (spot.translation !== translation) continue;
      spot.translation = undefined;
      if (isFailure) spot.failures++;
    }
    return false;
  }
}

function successorsOf({ instruction, flow, target }: Member<CachedInstruction>): number[] {
  return [
    ...(flow === 'jump' || flow === 'return' ? [] : [instruction.end]),
    ...(target === undefined ? [] : [target]),
  ];
}

/** The members from which `head` can be reached. A return may lead to what follows any of their calls. */
function leadingTo<T extends CachedInstruction>(head: number, members: readonly Member<T>[]): Member<T>[] {
  const afterCalls = members.flatMap(({ flow, instruction }) => (flow === 'call' ? instruction.end : []));
  const onward = members.map((member) => (member.flow === 'return' ? afterCalls : successorsOf(member)));
  const found = new Set<Member<T>>();
  const goals = new Set([head]);
  for (const goal of goals) {
    members.forEach((member, index) => {
      if (onward[index].includes(goal) && found.add(member)) goals.add(member.instruction.start);
    });
  }
  return [...found];
}
