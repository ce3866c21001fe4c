import { AddressMap } from '../address-map';
import { type CachedInstruction, type CodeCache, type CoreState, TRANSLATED } from '../code-cache';
import { type CpuModel, type DirectMemory, EXPIRED, type Gate } from '../cpu';
import type { Dialect } from './dialect';
import { type Member, Region } from './region';

/** A region, and what is known of whether it still stands for the code in memory. */
interface Translation<S extends CoreState, T extends CachedInstruction> {
  region: Region<S, T>;
  /** The count of expiries at which it was last found sound. */
  soundAt: number;
  /** The cycles that it has run, less what it has cost. A loop that polls a device, or keeps expiring, runs out. */
  credit: number;
  isUnreported: boolean;
}

/** What is known of the instruction at one address. */
interface Spot<S extends CoreState, T extends CachedInstruction> {
  readonly start: number;
  heat: number;
  /** Grows with each translation of it that comes to nothing. */
  reluctance: number;
  translation: Translation<S, T> | undefined;
  /** Its block there, if it starts one. */
  entry: number | undefined;
}

/** In instructions. A shorter run is over before any translation could pay. */
const WARM_UP = 1000;
/**
 * An address is hot once the interpreter has run so many instructions from it. A translation takes as long to make as
 * half a million take to run, so the first few come easily and later ones have to earn it.
 */
const FIRST_HOT = 120;
const LAST_HOT = 250_000;
const HOT_GROWTH = 1.5;
const MOST_RELUCTANCE = 256;
const MOST_MEMBERS = 64;
/** In instructions: the cost of entering a translation and of decoding a member again, and the most credit it can have. */
const ENTRY_COST = 4;
const DECODING_COST = 25;
const FULL_CREDIT = 25_000;

/** Finds the code that runs most, and has it run as JavaScript for as long as its bytes and its marks stay the same. */
export class Translator<S extends CoreState, T extends CachedInstruction> {
  /** Whether the host has refused to compile. */
  isForbidden = false;
  private readonly typicalCycles: number;
  private warmUp = 0;
  private hot = FIRST_HOT;
  private readonly spots = new AddressMap<Spot<S, T>>();
  private readonly unreported: Translation<S, T>[] = [];

  constructor(
    private readonly model: CpuModel,
    private readonly cpu: S,
    private readonly dialect: Dialect<S, T>,
    private readonly code: CodeCache<T>,
    private readonly memory: DirectMemory,
  ) {
    this.typicalCycles = model.typicalCycles;
  }

  /** Runs the translation that starts at PC. Returns whether any instruction ran. */
  attempt(marks: Uint8Array): boolean {
    const { cpu } = this;
    const spot = this.spots.get(cpu.pc);
    if (spot === undefined) return false;
    const { translation, entry } = spot;
    if (translation === undefined || entry === undefined) return false;
    if (translation.soundAt !== this.memory.code.expiries && !this.isSound(translation, marks)) return false;
    if (!translation.region.isOpen(entry) && !this.review(translation, entry, marks)) return false;
    if (cpu.listener.meter && !translation.isUnreported) this.unreported.push(translation);
    translation.isUnreported = true;
    const { remaining } = cpu.budget;
    const hasRun = translation.region.run(entry);
    const gain = remaining - cpu.budget.remaining - ENTRY_COST * this.typicalCycles;
    translation.credit = Math.min(translation.credit + gain, FULL_CREDIT * this.typicalCycles);
    if (translation.credit < 0) this.discard(translation, true);
    return hasRun;
  }

  /** The interpreter has run for so many cycles from this address. */
  noteInterpreted(address: number, cycles: number, marks: Uint8Array): void {
    const patience = this.cpu.listener.patience ?? 1;
    if (this.warmUp < this.typicalCycles * WARM_UP * patience) return void (this.warmUp += cycles);
    const spot = this.spotAt(address);
    if (spot.translation !== undefined) return;
    spot.heat += cycles;
    if (spot.heat <= this.typicalCycles * this.hot * spot.reluctance * patience) return;
    spot.heat = 0;
    this.translate(address, marks);
  }

  /** Brings the meter up to date. */
  report(): void {
    for (let each = this.unreported.pop(); each; each = this.unreported.pop()) {
      each.region.report();
      each.isUnreported = false;
    }
  }

  private spotAt(address: number): Spot<S, T> {
    return (
      this.spots.get(address) ??
      this.spots.add({ start: address, heat: 0, reluctance: 1, translation: undefined, entry: undefined })
    );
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
    const translation = { region, soundAt, credit: FULL_CREDIT * this.typicalCycles, isUnreported: false };
    for (const entry of region.entries.values()) this.review(translation, entry, marks);
    for (const { instruction } of members) {
      const spot = this.spotAt(instruction.start);
      spot.heat = 0;
      spot.translation = translation;
      spot.entry = region.entries.get(instruction.start);
      instruction.address = spot.entry === undefined ? instruction.start : TRANSLATED;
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
    let hasChanged = false;
    for (const member of region.members) {
      const { instruction, bytes } = member;
      if (instruction.address !== EXPIRED) continue;
      hasChanged = true;
      translation.credit -= DECODING_COST * this.typicalCycles;
      const isSame = this.bytesOf(instruction).every((byte, index) => byte === bytes[index]);
      if (!isSame || translation.credit < 0) return this.discard(translation, true);
      member.instruction = this.code.at(instruction.start);
      if (region.entries.has(instruction.start) && member.instruction.address !== EXPIRED)
        member.instruction.address = TRANSLATED;
    }
    if (hasChanged) for (const entry of region.entries.values()) this.review(translation, entry, marks);
    translation.soundAt = expiries;
    return expiries === this.memory.code.expiries;
  }

  /** After each failure, its code has to be hotter to be tried again. */
  private discard(translation: Translation<S, T>, isFailure: boolean): false {
    for (const { instruction } of translation.region.members) {
      const spot = this.spotAt(instruction.start);
      if (spot.translation !== translation) continue;
      spot.translation = undefined;
      if (instruction.address === TRANSLATED) instruction.address = instruction.start;
      if (isFailure) spot.reluctance = Math.min(MOST_RELUCTANCE, 4 * spot.reluctance);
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
