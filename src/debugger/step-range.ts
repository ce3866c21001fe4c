import type { Placement } from '../assembler/program';
import { locationsOf, sharedLevels } from './program/source-map';
import { shownLine, type StepRequest, type Stop } from './stop';
import type { Thread } from './thread';

/** Step In on a macro's call runs nothing, and shows its body. Returns that stop, if this is such a step. */
export function enterMacro<T extends Thread>(from: Stop<T>, { kind, byInstruction }: StepRequest): Stop<T> | undefined {
  const { thread, showsMonitor } = from;
  const line = kind === 'in' && !byInstruction && from.address === undefined ? shownLine(from, thread) : undefined;
  if (!line || line.level === locationsOf(line.placement).length - 1) return undefined;
  return { thread, reason: 'step', macroLevel: line.level + 1, showsMonitor };
}

/** The instructions that count as one step: a line, or all that a macro's call stands for. */
export class StepRange {
  /** Whether the step is out of a routine, rather than out of a macro. */
  readonly leavesCall: boolean;
  private readonly thread: Thread;
  private readonly startAddress: number;
  /** The step goes on through all lines that share so many levels with this placement. */
  private readonly range: { placement: Placement; levels: number } | undefined;

  constructor(from: Stop, { kind, byInstruction }: StepRequest) {
    this.thread = from.thread;
    this.startAddress = from.thread.address;
    const line = byInstruction || from.address !== undefined ? undefined : shownLine(from, from.thread);
    const leavesMacro = kind === 'out' && line !== undefined && line.level > 0;
    this.leavesCall = kind === 'out' && !leavesMacro;
    this.range =
      line && !this.leavesCall ? { placement: line.placement, levels: line.level + (leavesMacro ? 0 : 1) } : undefined;
  }

  includes(address: number): boolean {
    if (!this.range) return false;
    const { placement: start, levels } = this.range;
    const placement = this.thread.lineAt(address);
    if (!placement || placement.kind !== 'code') return false;
    // Coming back to the same instruction ends the step, or a branch to itself would never do so.
    if (levels === locationsOf(start).length) return placement === start && address > this.startAddress;
    return sharedLevels(placement, start) >= levels;
  }
}
