import type { Cpu } from '../../cpu/cpu';
import type { Component } from '../../devices/device';
import { CYCLES_IN_A_MILLISECOND, type Timekeeper } from './timekeeper';

export const LEVELS = [1, 2, 3, 4, 5, 6, 7];
const NON_MASKABLE = 7;

/** Whether exceptions go through their vectors, and the requests and timers that wait on that. */
export class Interrupts implements Component {
  state = { areOn: false, pending: 0, timers: [] as { level: number; period: number; due: number }[] };
  /** Told of a request that is made while exceptions are off. */
  onIgnored: (level: number) => void = () => {};

  constructor(
    private readonly cpu: Cpu,
    private readonly time: Timekeeper,
  ) {
    cpu.acknowledge = (level) => {
      this.setPending(this.state.pending & ~(1 << level));
      return undefined;
    };
  }

  get hasNmiTimer(): boolean {
    return this.state.timers.some(({ level }) => level === NON_MASKABLE);
  }

  restart(areOn: boolean, timers: Interrupts['state']['timers'] = []): void {
    this.state = { areOn, pending: 0, timers };
    this.setPending(0);
  }

  turnOn(): void {
    this.state.areOn = true;
    this.setPending(this.state.pending);
  }

  request(level: number): void {
    if (!LEVELS.includes(level)) return;
    this.setPending(this.state.pending | (1 << level));
    if (!this.state.areOn) this.onIgnored(level);
  }

  /** With no period it stops that level's timer, and with level 0 all of them. */
  setTimer(level: number, milliseconds?: number): void {
    const { state } = this;
    state.timers = state.timers.filter((timer) => level !== 0 && timer.level !== level);
    if (milliseconds === undefined || !LEVELS.includes(level)) return;
    const period = Math.max(1, milliseconds) * CYCLES_IN_A_MILLISECOND;
    state.timers.push({ level, period, due: this.time.now + period });
  }

  /** A timer whose request could not be taken must not keep the machine from being idle. */
  nextEvent(): number {
    const { areOn, pending, timers } = this.state;
    let next = Infinity;
    if (this.time.isWaitingForever) return next;
    for (const { due, level } of timers) if (areOn || !(pending & (1 << level))) next = Math.min(next, due);
    return next;
  }

  advance(): void {
    const { now } = this.time;
    for (const timer of this.state.timers) {
      if (timer.due > now) continue;
      timer.due += timer.period * (Math.floor((now - timer.due) / timer.period) + 1);
      this.request(timer.level);
    }
  }

  private setPending(pending: number): void {
    this.state.pending = pending;
    for (const level of LEVELS)
      this.cpu.setInterrupt(`level${level}`, this.state.areOn && (pending & (1 << level)) !== 0);
  }
}
