import type { Device, Reading } from './device';

const LEVELS = 8;

/**
 * An 8214 priority interrupt control unit, as the QASAR uses it. Level 0 is the highest. Register 0 is its status, and
 * each bit of register 1 is a request that a program has made.
 */
export class Picu implements Device {
  state = { status: 0, isArmed: false, requests: 0, level: 0 };

  /**
   * @param lines a bit for each level that a device is requesting
   * @param levels how many of its levels are wired
   */
  constructor(
    private readonly lines: () => number,
    private readonly levels: number = LEVELS,
  ) {}

  get irq(): boolean {
    return this.pendingLevel !== undefined;
  }

  /** The level whose vector the processor would take. */
  get level(): number {
    return this.pendingLevel ?? this.state.level;
  }

  reset(): void {
    this.state = { status: 0, isArmed: false, requests: 0, level: 0 };
  }

  /** The processor is fetching the vector. No other interrupt follows until the status is written again. */
  acknowledge(): void {
    if (this.irq) Object.assign(this.state, { level: this.level, isArmed: false });
  }

  read(offset: number): number {
    return this.peek(offset);
  }

  peek(offset: number): number {
    return offset === 0 ? this.state.status : this.state.requests;
  }

  write(offset: number, value: number): void {
    if (offset === 0) Object.assign(this.state, { status: value % LEVELS, isArmed: true });
    else this.state.requests = value;
  }

  describe(): Reading[] {
    const { status, isArmed, requests } = this.state;
    const note = isArmed ? `levels 0 to ${this.lastLevel}` : 'off until it is written';
    return [
      { name: 'Status', value: status, bits: 8, note },
      { name: 'Requests', value: this.lines() | requests, bits: 8 },
    ];
  }

  /** The manual gives two cases: 7 allows every level, and 3 allows levels 0 to 4. */
  private get lastLevel(): number {
    return Math.min(this.state.status + 1, this.levels - 1);
  }

  private get pendingLevel(): number | undefined {
    if (!this.state.isArmed) return undefined;
    const pending = (this.lines() | this.state.requests) & ((2 << this.lastLevel) - 1);
    return pending ? 31 - Math.clz32(pending & -pending) : undefined;
  }
}
