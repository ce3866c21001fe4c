// Runs the one trial that is named, in a process of its own, and prints its figures.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { boards } from '../../src/boards/boards';
import { FRAME_MS, Frames } from '../../src/extension/screen-frames';
import { assemble, createMachine } from '../../src/index';
import { FarEnd } from '../support/far-end';
import { diagnosticsAfterEdit } from './diagnostics';
import { BenchSession, cpuTime, median, wallTime } from './session';
import { runSmallTests } from './small-tests';
import {
  launchPasses,
  PASSES,
  runAndReverse,
  runScribbler,
  runTightLoop,
  runWithTimer,
  runWorkload,
  WORKLOADS,
  type Cpu,
} from './workloads';

/** Twice the workload is 107 million instructions. */
const LONG_RUN = 2 * PASSES;

/** Ten lines at a time, with labels, forward references and data. */
function sourceOf(lines: number) {
  const block = (n: number) => `* Routine ${n}
SIZE${n} equ ${n % 100}+1
entry${n} ldx #table${n} ; point at the table
 ldb #SIZE${n}
loop${n} lda ,x+
 beq done${n}
; the next byte
 bra loop${n}
done${n} rts
table${n} fcb SIZE${n}
`;
  return Array.from({ length: lines / 10 }, (_, index) => block(index)).join('');
}

const ECHOES = {
  ptmon69: { cpu: '6809', go: 'E1000', source: ' org $1000\nloop jsr [$F806]\n bra loop\n' },
  tutor: {
    cpu: '68000',
    go: 'GD 1000\r',
    source: ' org $1000\nloop move.b #247,d7\n trap #14\n move.b #248,d7\n trap #14\n bra loop\n',
  },
} as const;

/** The time that a program takes to echo 100 KB of pasted text through its monitor. */
async function echoPaste(board: string, baud?: number) {
  const text = 'Pack my box with five dozen liquor jugs.\r'.repeat(2500);
  const machine = createMachine({ board, baud });
  machine.run();
  machine.load(assemble(ECHOES[board].source, { cpu: ECHOES[board].cpu }));
  machine.type(ECHOES[board].go);
  machine.run();
  machine.takeOutput();
  const time = await cpuTime(() => (machine.type(text), machine.run()));
  assert.equal(machine.takeOutput(), text);
  return time;
}

const TRIALS: Record<string, (argument: string) => Promise<number | object>> = {
  plain: (cpu) => runWorkload(cpu as unknown as Cpu),
  crowded: (cpu) => runWorkload(cpu as unknown as Cpu, { isCrowded: true }),
  untracked: (cpu) => runWorkload(cpu as unknown as Cpu, { isUntracked: true }),
  profiled: (cpu) => runWorkload(cpu as unknown as Cpu, { profile: true }),
  tightLoop: (kind) => runTightLoop(kind === 'conditional'),
  reverse: (kind) => runAndReverse(kind === 'watched'),
  smallTests: runSmallTests,
  timer: (period) => runWithTimer(Number(period)),

  async long(kind) {
    const session = await launchPasses(10 * PASSES);
    if (kind === 'untracked') session.forgetUnwritten();
    return cpuTime(() => session.untilStop('configurationDone'));
  },

  async stepBack() {
    const session = await launchPasses(LONG_RUN);
    const forward = await cpuTime(() => session.untilStop('configurationDone'));
    const end = session.cycles;
    const back = await wallTime(() => session.untilStop('stepBack'));
    assert.equal(end - session.cycles, 3, 'one branch back');
    return { back, million: forward / ((WORKLOADS[6809].instructions * LONG_RUN) / PASSES / 1e6) };
  },

  /** The peak of the process, in MB. */
  async memory(length) {
    await runScribbler(1000 * Number(length));
    return process.resourceUsage().maxRSS / 1024;
  },

  async assemble() {
    const sources = [5000, 50_000].map(sourceOf);
    const run = (source: string) =>
      cpuTime(() =>
        assert.ok(assemble(source, { cpu: '6809' }).diagnostics.every(({ severity }) => severity !== 'error')),
      );
    const [short, long]: number[][] = [[], []];
    for (let round = 0; round < 7; round++) {
      long.push(await run(sources[1]));
      short.push(
        (await cpuTime(async () => {
          for (let count = 0; count < 10; count++) await run(sources[0]);
        })) / 10,
      );
    }
    return { short: median(short.slice(2)), long: median(long.slice(2)) };
  },

  diagnostics: () => diagnosticsAfterEdit(sourceOf(10_000)),

  paste: (board) => echoPaste(board),
  quickestPaste: (board) => echoPaste(board, 1_000_000),

  /** Every board with a monitor at once, as a percentage of a core. */
  async idle() {
    for (const { id } of boards.filter(({ processors }) => processors[0].monitor)) {
      await (await new BenchSession('.').launch({ board: id, speed: 'real' })).request('configurationDone');
    }
    await sleep(1000);
    return (100 * (await cpuTime(() => sleep(2000)))) / 2000;
  },

  /** How far from the board's clock it ran, as a percentage. */
  async realSpeed() {
    const session = await launchPasses(PASSES, { speed: 'real' });
    await session.request('configurationDone');
    const time = await wallTime(() => sleep(5000));
    return 100 * Math.abs(session.cycles / time / 1000 - 1);
  },

  /** The example's frames with its ball served, as the panel takes them: packed, and at most one for each look. */
  async game() {
    const session = await new BenchSession('examples').launch({ program: 'easy68k/bricks.x68', speed: 'real' });
    await session.request('configurationDone');
    await session.request('mon68/control', { kind: 'key', code: 0x20, isDown: true });
    const frames = new Frames();
    let count = 0;
    const timer = setInterval(() => (count += Number(frames.next(session.screen)?.picture !== undefined)), FRAME_MS);
    const time = await wallTime(() => sleep(3000));
    clearInterval(timer);
    return (1000 * count) / time;
  },

  /** The first launch of a process, so nothing is compiled yet. */
  launch: (program) =>
    wallTime(async () => {
      const session = await new BenchSession('examples').launch({ program, speed: 'real', stopOnEntry: true });
      assert.equal((await session.untilStop('configurationDone')).reason, 'entry');
    }),

  /** Both ways, with the call stack and the registers fetched after each step, as the editor does. */
  async realStep() {
    const [far, steps] = [await new FarEnd('assist09').listen(), 30];
    const config = { program: 'test/bench/workloads/steps.asm', ...far.launch, stopOnEntry: true };
    const session = await new BenchSession('.').launch(config);
    await session.untilStop('configurationDone');
    const before = far.traffic;
    for (let count = 0; count < steps; count++) {
      assert.equal((await session.untilStop('stepIn')).reason, 'step');
      const [{ id }] = (await session.request('stackTrace')).stackFrames;
      const [{ variablesReference }] = (await session.request('scopes', { frameId: id })).scopes;
      await session.request('variables', { variablesReference });
    }
    return (far.traffic - before) / steps;
  },

  /** From when the request would have arrived, so with its wait for the slice to end. */
  async pause() {
    const session = await launchPasses(50 * PASSES);
    await session.request('configurationDone');
    const times = [];
    for (let delay = 30; delay < 41; delay++) {
      const time = await wallTime(async () => {
        await sleep(delay);
        assert.equal((await session.untilStop('pause')).reason, 'pause');
      });
      times.push(time - delay);
      await session.request('continue');
    }
    return Math.max(...times);
  },
};

const [name, argument] = process.argv[2].split(' ');
void TRIALS[name](argument).then((figures) => process.stdout.write(JSON.stringify(figures), () => process.exit()));
