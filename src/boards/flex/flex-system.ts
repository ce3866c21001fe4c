import type { Machine } from '../../machine/machine';
import { isInRanges } from '../../machine/memory-map';
import type { Processor } from '../../machine/processor';
import type { Arrival, DiskSystem, Prompt } from '../monitor-bridge';
import { WARMS } from './entries';

const STACK = 0xc07f;
const LINE_BUFFER = 0xc080;
const LAST_TERMINATOR = 0xcc11;
const LINE_POINTER = 0xcc14;
/** Not zero while a program has FLEX run a command for it. The warm start then returns to that program. */
const COMMAND_FLAG = 0xcc28;
const JMP_EXTENDED = 0x7e;
const CR = 0x0d;

/** Above the utilities' space, and where disk drivers go. */
const RESIDENT = [
  { start: 0xc700, end: 0xdfff },
  { start: 0xe800, end: 0xf7ff },
];

/** FLEX 9, booted from the user's disk so that a utility can be called under it. */
export class FlexSystem implements DiskSystem {
  readonly name = 'FLEX';
  /** `commands` is once the user has gone from the monitor to FLEX's own prompt. */
  state: { phase: 'off' | 'booting' | 'program' | 'commands' } = { phase: 'off' };

  constructor(
    private readonly machine: Machine,
    private readonly processor: Processor,
    private readonly bootKeys: string,
    private readonly now: Date,
  ) {}

  /** While it boots, a loader may be anywhere. */
  contains(address: number): boolean {
    return this.state.phase === 'booting' || isInRanges(RESIDENT, address);
  }

  boot(): void {
    this.state.phase = 'booting';
    this.machine.type(this.bootKeys, true);
  }

  follow(lastLine: string, isIdle: boolean): 'booting' | 'ready' | 'failed' {
    const isLoaded = this.processor.space.peek(WARMS) === JMP_EXTENDED;
    if (isLoaded && /\bdate\b.*\?\s*$/i.test(lastLine)) {
      if (this.machine.console.backlog === 0) this.machine.type(dateFor(lastLine, this.now), true);
      return 'booting';
    }
    if (isLoaded && (isIdle || lastLine.endsWith('+++'))) return 'ready';
    return isIdle ? 'failed' : 'booting';
  }

  call(entry: number, returnAddress: number): void {
    const { cpu, space } = this.processor;
    this.state.phase = 'program';
    space.poke(LINE_BUFFER, CR);
    space.poke(LAST_TERMINATOR, CR);
    space.pokeNumber(LINE_POINTER, 2, LINE_BUFFER);
    space.pokeNumber(STACK - 2, 2, returnAddress);
    cpu.setRegister('s', STACK - 2);
    cpu.setRegister('pc', entry);
  }

  /** A command of the monitor's is about to run something. */
  noteResume(): void {
    if (this.state.phase === 'commands') this.state.phase = 'program';
  }

  /** At the warm start, which is how a utility ends. It is sent on to the monitor, as if it had returned. */
  arriveAtWarmStart(prompt: Prompt, isFromMonitor: boolean): Arrival | undefined {
    const { state, processor } = this;
    if (state.phase === 'program' && isFromMonitor) state.phase = 'commands';
    if (state.phase !== 'program' || processor.space.peek(COMMAND_FLAG) !== 0) return undefined;
    processor.cpu.pc = prompt.returnAddress;
    return { kind: 'ended' };
  }
}

/** Some versions ask for the time too. */
function dateFor(question: string, now: Date): string {
  const numbers = [now.getMonth() + 1, now.getDate(), now.getFullYear() % 100];
  if (/\btime\b/i.test(question)) numbers.push(now.getHours(), now.getMinutes(), now.getSeconds());
  return `${numbers.map((number) => String(number).padStart(2, '0')).join(',')}\r`;
}
