import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from '../support/files';
import { BenchSession, cpuTime } from './session';

const FOLDER = path.resolve('test/bench/workloads');
/** Primes found, CRC, checksum, fib(17) and passes. */
const RESULTS = '076bd5c25a09063d00c8';
export const PASSES = 200;

/**
 * One program for each processor: a sieve, a block copy, a CRC, a sort and a recursive Fibonacci. `spare` is memory that
 * it never touches, in the same pages as its variables and as its stack.
 */
export const WORKLOADS = {
  6809: {
    file: 'mix6809.s19',
    stop: 0x1034,
    instructions: 53_509_182,
    cycles: 233_394_632,
    results: 0x80,
    registers: { D: 0xc8, X: 0x63d, Y: 0, U: 0x7080, S: 0xf00, CC: 0x54 },
    spare: [0xa0, 0xe00],
  },
  6800: {
    file: 'mix6800.s19',
    stop: 0x102d,
    instructions: 80_857_709,
    cycles: 313_472_861,
    results: 0x80,
    registers: { A: 0x5a, B: 1, X: 0xc8, SP: 0xf00, CC: 0xd4 },
    spare: [0xa0, 0xe00],
  },
  68000: {
    file: 'mix68000.s28',
    stop: 0x103e,
    instructions: 50_528_812,
    cycles: 474_198_316,
    results: 0x800,
    registers: { D0: 0x63d, D1: 0xfe, D2: 0xffff, D3: 0x76b, A1: 0x1705b, A7: 0x10000, SR: 0x2704 },
    spare: [0x820, 0xfe00],
  },
};
export type Cpu = keyof typeof WORKLOADS;

const reference = (address: number) => `0x${address.toString(16)}`;
const times = <T>(length: number, make: (index: number) => T) => Array.from({ length }, (_, index) => make(index));

async function checkResults(session: BenchSession, address: number) {
  const { data } = await session.request('readMemory', { memoryReference: reference(address), count: 10 });
  assert.equal(Buffer.from(data, 'base64').toString('hex'), RESULTS);
}

async function setDataBreakpoints(session: BenchSession, addresses: number[]) {
  const breakpoints = [];
  for (const address of addresses) {
    const { dataId } = await session.request('dataBreakpointInfo', {
      name: reference(address),
      asAddress: true,
      bytes: 1,
    });
    breakpoints.push({ dataId, accessType: 'readWrite' });
  }
  return (await session.request('setDataBreakpoints', { breakpoints })).breakpoints;
}

/** Runs a workload on its bare board to a breakpoint at its end, checks all that it did, and returns emulated MHz. */
export async function runWorkload(cpu: Cpu, { isCrowded = false, profile = false, isUntracked = false } = {}) {
  const { file, stop, cycles, results, registers, spare } = WORKLOADS[cpu];
  const session = await new BenchSession(FOLDER).launch({ program: file, board: `bare${cpu}`, profile });
  if (isUntracked) session.forgetUnwritten();
  const addresses = [stop, ...times(isCrowded ? 1000 : 0, (index) => 0x1180 + 2 * index)];
  const { breakpoints } = await session.request('setInstructionBreakpoints', {
    breakpoints: addresses.map((address) => ({ instructionReference: reference(address) })),
  });
  const watched = isCrowded ? spare.flatMap((start) => times(50, (index) => start + index)) : [];
  assert.ok([...breakpoints, ...(await setDataBreakpoints(session, watched))].every(({ verified }) => verified));
  const time = await cpuTime(() => session.untilStop('configurationDone'));
  for (const [name, value] of Object.entries({ PC: stop, ...registers }))
    assert.equal(await session.number(name), value, name);
  assert.equal(session.cycles, cycles);
  await checkResults(session, results);
  session.close();
  return cycles / time / 1000;
}

/** The 6809's workload from its source, ready to start, with a breakpoint at its end. */
export async function launch6809(change: (source: string) => string, config: object) {
  const source = change(fs.readFileSync(path.join(FOLDER, 'mix6809.asm'), 'utf8'));
  const session = await new BenchSession(folderWith({ 'mix.asm': source })).launch({ program: 'mix.asm', ...config });
  await session.request('setFunctionBreakpoints', { breakpoints: [{ name: 'DONE' }] });
  return session;
}

export const launchPasses = (passes: number, config: object = {}) =>
  launch6809((source) => source.replace(/(?<=PASSES +EQU +)200/, String(passes)), { board: 'bare6809', ...config });

/** The 6809's workload under ASSIST09, interrupted by the timer every so many cycles. Returns emulated MHz. */
export async function runWithTimer(period: number) {
  const timer = `
TICKS   EQU     $90
TIMED   LDX     #TICK
        LDA     #12             the IRQ vector
        SWI
        FCB     9
        LDD     #${period - 1}
        STD     $E004
        LDA     #$43            timer 2 interrupts
        STA     $E001
        ANDCC   #$EF
        JMP     START
TICK    LDA     $E001
        LDD     $E004
        INC     TICKS
        RTI
        END     TIMED
`;
  // The bare board has no monitor to boot or to report at the end, so neither is timed here.
  const config = { board: 'assist09', stopOnEntry: true, monitorReports: 'none' };
  const session = await launch6809((source) => source.replace(/ +ORG +\$FFFE[^]*/, () => timer), config);
  await session.untilStop('configurationDone');
  const time = await cpuTime(() => session.untilStop('continue'));
  await checkResults(session, WORKLOADS[6809].results);
  const { cycles } = session;
  assert.ok(
    [0, 1].includes((Math.floor(cycles / period) - (await session.number('[$90]'))) & 0xff),
    'interrupts were lost',
  );
  session.close();
  return cycles / time / 1000;
}

/** Goes 33 million times round a loop of two instructions, and returns emulated MHz. */
export async function runTightLoop(hasCondition: boolean) {
  const source = `
        org     $1000
start   clra
        ldy     #512
outer   ldx     #0
inner   leax    -1,x
        bne     inner
        leay    -1,y
        bne     outer
        rts
`;
  const folder = folderWith({ 'loop.asm': source });
  const session = await new BenchSession(folder).launch({ program: 'loop.asm', board: 'bare6809' });
  const { breakpoints } = await session.request('setFunctionBreakpoints', {
    breakpoints: hasCondition ? [{ name: 'inner', condition: 'A == 1' }] : [],
  });
  assert.ok(breakpoints.every(({ verified }) => verified));
  const time = await cpuTime(async () => assert.equal((await session.untilStop('configurationDone')).reason, 'end'));
  assert.ok(session.cycles > 512 * 65536 * 8);
  return session.cycles / time / 1000;
}

/** The time of Reverse Continue from the end of the 6809's workload, against that of the run. */
export async function runAndReverse(isWatched: boolean) {
  const early = 0x6000;
  const session = await launch6809((source) => source.replace(/^MAIN/m, `        STA     ${early}\nMAIN`), {
    board: 'bare6809',
  });
  const forward = await cpuTime(() => session.untilStop('configurationDone'));
  await checkResults(session, WORKLOADS[6809].results);
  if (isWatched) await setDataBreakpoints(session, [early]);
  const back = await cpuTime(async () =>
    assert.equal((await session.untilStop('reverseContinue')).reason, isWatched ? 'data breakpoint' : 'entry'),
  );
  assert.ok(session.cycles < 100);
  return back / forward;
}

/** Changes a megabyte of memory between one snapshot and the next, so 64 passes fill the history. */
export async function runScribbler(passes: number) {
  const source = `
        org     $1000
start   moveq   #63,d1
pass    lea     $100000,a0
touch   addq.w  #1,(a0)
        lea     $200(a0),a0
        cmpa.l  #$200000,a0
        bne     touch
        move.w  #29999,d0
rest    lsl.l   d1,d2
        dbra    d0,rest
        cmpi.w  #${passes},$100000
        bne     pass
        rts
        end     start
`;
  const folder = folderWith({ 'scribble.x68': source });
  const session = await new BenchSession(folder).launch({ program: 'scribble.x68', board: 'bare68000' });
  assert.equal((await session.untilStop('configurationDone')).reason, 'end');
  assert.ok(session.cycles > passes * 4e6);
}
