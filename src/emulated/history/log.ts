import { countUpTo } from '../../debugger/program/source-map';
import { Footprint } from '../../machine/footprint';
import type { Machine, Pause, Snapshot } from '../../machine/machine';
import type { Departure, Timeline } from '../run/executor';
import type { LoggedInput } from './apply-input';

/** A state from which the run can be played again. `inputCount` of the logged inputs came before it. */
export interface Keyframe {
  snapshot: Snapshot;
  inputCount: number;
  /** The memory that it does not share with the keyframe before it. */
  bytes: number;
}

/** A keyframe, and what happened from it to the next. */
export interface Stretch extends Keyframe {
  /** Neighbours may share one. */
  footprint: Footprint;
  /** Whether it holds a reason to stop other than a breakpoint on an access, or on an instruction that ran. */
  isEventful: boolean;
}

interface LogEntry {
  position: number;
  input: LoggedInput;
  bytes: number;
}

/** A step back plays up to this much again, and a keyframe costs as much as ten thousand. */
const INSTRUCTIONS_BETWEEN_KEYFRAMES = 400_000;
const MOST_KEYFRAMES = 200;
/** A new footprint costs a slow access to each page in use. */
const STRETCHES_IN_A_FOOTPRINT = 4;
/** Rough costs on the heap, beyond the bytes themselves. */
const ENTRY_BYTES = 256;
const CHUNK_BYTES = 200;
export const DEFAULT_HISTORY_BYTES = 64 << 20;

/** These reach the program only through devices, so they can lead to no stop that its footprint does not show. */
const QUIET_INPUTS: ReadonlySet<LoggedInput['kind']> = new Set(['keys', 'touch', 'control', 'skip']);

function contentBytesOf(input: LoggedInput): number {
  if (input.kind === 'answer') return input.answer.text?.length ?? 0;
  return input.kind === 'keys' ? 2 * input.text.length : input.kind === 'memory' ? input.bytes.length : 0;
}

/**
 * The past of a run: keyframes, and a log of all that was done to the machine from outside. The machine is
 * deterministic, so any earlier state is a keyframe played forward.
 */
export class History implements Timeline {
  /** Told when something done in the past has thrown away what came after it. */
  onNewFuture: () => void = () => {};
  private keyframes: Stretch[] = [];
  private entries: LogEntry[] = [];
  private forgottenInputs = 0;
  private inputBytes = 0;
  /** How many inputs have been played, forgotten ones too. */
  private played = 0;
  private head = 0;
  private keyframeDue = 0;
  private stretches = 0;
  private readonly interval: number;

  constructor(
    private readonly machine: Machine,
    private readonly apply: (input: LoggedInput) => void,
    private readonly byteLimit: number = DEFAULT_HISTORY_BYTES,
  ) {
    this.interval = INSTRUCTIONS_BETWEEN_KEYFRAMES * machine.processors[0].model.typicalCycles;
    this.restart();
  }

  get first(): Keyframe {
    return this.keyframes[0];
  }

  get start(): number {
    return this.first.snapshot.position;
  }

  get inputCount(): number {
    return this.played;
  }

  /** Whether going forward will replay what has happened before. */
  get hasFuture(): boolean {
    return this.machine.position < this.head || this.nextEntry() !== undefined;
  }

  /** Makes the present the start. */
  restart(): void {
    this.keyframes = [];
    this.entries = [];
    this.forgottenInputs = this.played;
    this.inputBytes = 0;
    this.head = this.machine.position;
    this.addKeyframe();
  }

  /** Does something to the machine, now and in every replay. */
  perform(input: LoggedInput): void {
    const bytes = ENTRY_BYTES + contentBytesOf(input);
    this.forgetFuture();
    this.entries.push({ position: this.machine.position, input, bytes });
    this.inputBytes += bytes;
    if (!QUIET_INPUTS.has(input.kind)) this.noteEvent();
    this.playNext();
    if (this.inputBytes > this.byteLimit / 2) this.addKeyframe();
  }

  /** Something has happened at which a search of the past might stop, whatever the breakpoints. */
  noteEvent(): void {
    this.keyframes.at(-1)!.isEventful = true;
  }

  /** `Machine.advance`, with logged inputs played as their time comes. Those at `limit` itself are left. */
  advance(limit: number): Pause | Departure {
    const machine = this.machine;
    while (machine.position < limit) {
      if (machine.position >= this.keyframeDue) this.passKeyframe();
      const departure = this.playUpToDeparture();
      if (departure) return departure;
      const pause = machine.advance(Math.min(limit, this.keyframeDue, this.nextEntry()?.position ?? Infinity));
      if (pause !== 'limit' && !(pause === 'idle' && this.hasFuture)) return pause;
    }
    return 'limit';
  }

  /** Plays what the user did at the present position, but not the input with which a thread left its stop there. */
  playUpToDeparture(): Departure | undefined {
    for (let next = this.nextEntry(); next && next.position <= this.machine.position; next = this.nextEntry()) {
      const { input } = next;
      if (input.kind === 'goOn' || input.kind === 'enterMonitor')
        return { thread: input.thread, play: () => this.playNext() };
      this.playNext();
    }
    return undefined;
  }

  /** The present, to come back to. */
  bookmark(): Keyframe {
    return { snapshot: this.machine.save(), inputCount: this.played, bytes: 0 };
  }

  /** The last keyframe before a position. */
  keyframeBefore(position: number): Stretch | undefined {
    return this.keyframes[this.countUpTo(position - 1) - 1];
  }

  /** Returns whether the keyframe is still within the log. */
  goTo({ snapshot, inputCount }: Keyframe): boolean {
    if (inputCount < this.forgottenInputs || snapshot.position < this.start) return false;
    this.head = Math.max(this.head, this.machine.position);
    this.machine.restore(snapshot);
    for (const port of this.machine.outputs) port.take();
    this.played = inputCount;
    this.keyframeDue = snapshot.position;
    return true;
  }

  forgetFuture(): void {
    if (!this.hasFuture) return;
    this.head = this.machine.position;
    for (const { bytes } of this.entries.splice(this.played - this.forgottenInputs)) this.inputBytes -= bytes;
    this.keyframes = this.keyframes.filter(
      ({ snapshot, inputCount }) => snapshot.position <= this.head && inputCount <= this.played,
    );
    this.followLastStretch();
    this.onNewFuture();
  }

  private playNext(): void {
    this.apply(this.entries[this.played++ - this.forgottenInputs].input);
  }

  private nextEntry(): LogEntry | undefined {
    return this.entries[this.played - this.forgottenInputs];
  }

  private countUpTo(position: number): number {
    return countUpTo(this.keyframes, position, ({ snapshot }) => snapshot.position);
  }

  /** In the past too, so that a stretch which was thinned out is quick to cross a second time. */
  private passKeyframe(): void {
    const position = this.machine.position;
    this.keyframeDue = this.keyframes[this.countUpTo(position) - 1].snapshot.position + this.interval;
    if (position >= this.keyframeDue) this.addKeyframe();
  }

  private addKeyframe(): void {
    const index = this.countUpTo(this.machine.position);
    const before = this.keyframes.at(index - 1);
    const isInPast = this.hasFuture;
    const isFresh = !before || (!isInPast && ++this.stretches % STRETCHES_IN_A_FOOTPRINT === 0);
    const footprint = isFresh ? new Footprint() : before.footprint;
    this.keyframes.splice(index, 0, { ...this.bookmark(), footprint, isEventful: isInPast && before!.isEventful });
    if (isFresh) this.followLastStretch();
    this.measure(index);
    this.measure(index + 1);
    this.keyframeDue = this.machine.position + this.interval;
    this.trim();
  }

  /** All that is new happens there. A replay adds to it too, which does no harm. */
  private followLastStretch(): void {
    for (const { space } of this.machine.processors) space.leaveFootprintIn(this.keyframes.at(-1)!.footprint);
  }

  private trim(): void {
    while (this.inputBytes > this.byteLimit / 4 && this.canDropOldest()) this.dropOldest();
    const bytes = (): number => this.keyframes.reduce((sum, keyframe) => sum + keyframe.bytes, this.inputBytes);
    while (this.keyframes.length > MOST_KEYFRAMES || bytes() > this.byteLimit) {
      if (this.keyframes.length > 2) this.thin();
      else if (this.canDropOldest()) this.dropOldest();
      else break;
    }
  }

  private canDropOldest(): boolean {
    const second = this.keyframes[1];
    return (
      second !== undefined && second.snapshot.position <= this.machine.position && second.inputCount <= this.played
    );
  }

  private dropOldest(): void {
    this.keyframes.shift();
    this.measure(0);
    const dropped = this.entries.splice(0, this.keyframes[0].inputCount - this.forgottenInputs);
    this.forgottenInputs += dropped.length;
    for (const { bytes } of dropped) this.inputBytes -= bytes;
  }

  /** Drops the keyframe that leaves the smallest gap for its distance from the present. */
  private thin(): void {
    const positions = this.keyframes.map(({ snapshot }) => snapshot.position);
    const now = this.machine.position;
    const loss = (index: number): number =>
      (positions[index + 1] - positions[index - 1]) / (Math.abs(now - positions[index]) + 1);
    let best = 1;
    for (let index = 2; index < positions.length - 1; index++) if (loss(index) < loss(best)) best = index;
    const [dropped] = this.keyframes.splice(best, 1);
    this.keyframes[best - 1].footprint.add(dropped.footprint);
    this.keyframes[best - 1].isEventful ||= dropped.isEventful;
    this.measure(best);
  }

  private measure(index: number): void {
    const keyframe = this.keyframes[index];
    if (!keyframe) return;
    const before = this.keyframes[index - 1]?.snapshot.memories;
    keyframe.bytes = keyframe.snapshot.processors.reduce((sum, { calls }) => sum + calls.words.byteLength, 0);
    keyframe.snapshot.memories.forEach((image, memory) => {
      if (image === before?.[memory]) return;
      image.forEach((chunk, at) => {
        const isShared = chunk === before?.[memory]?.[at] || chunk === image[at - 1];
        keyframe.bytes += 8 + (isShared ? 0 : chunk.length + CHUNK_BYTES);
      });
    });
  }
}
