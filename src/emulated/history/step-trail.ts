import type { EmulatedStop as Stop } from '../emulated-thread';
import type { History, Keyframe } from './log';

const MOST_STEPS = 500;

/** Where each of the latest unbroken run of steps began, so that Step Back undoes a step of any kind exactly. */
export class StepTrail {
  private origins: { keyframe: Keyframe; stop: Stop; isOneInstruction: boolean }[] = [];

  constructor(private readonly history: History) {}

  push(stop: Stop, isOneInstruction: boolean): void {
    this.origins.push({ keyframe: this.history.bookmark(), stop, isOneInstruction });
    if (this.origins.length > MOST_STEPS) this.origins.shift();
  }

  clear(): void {
    this.origins = [];
  }

  /** Goes back to where the last step began, and returns the stop that was shown there. */
  retrace(byInstruction: boolean): Stop | undefined {
    const origin = this.origins.pop();
    if (origin && (origin.isOneInstruction || !byInstruction) && this.history.goTo(origin.keyframe)) return origin.stop;
    this.clear();
    return undefined;
  }
}
