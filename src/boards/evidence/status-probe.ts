import type { CpuState } from '../../cpu/cpu';
import { sameData } from '../../machine/plain-data';
import type { Sandbox } from './sandbox';

/** An instruction that tests one bit of what may be a status register. */
export interface StatusTest {
  instruction: number;
  address: number;
  bit: number;
  /** Whether the program does nothing else until the bit is set. */
  isWait: boolean;
  /** The address nearby that it goes on to use only if the bit is set. */
  then?: { distance: number; isWrite: boolean };
}

/** An instruction's read of a byte, with the registers that it had. */
export interface ByteRead {
  instruction: number;
  address: number;
  registers: CpuState;
}

interface Outcome {
  isStuck: boolean;
  neighbours: string[];
}

const MOST_STEPS = 64;
const NEARBY = 32;

/** Runs a read again with other values, to see which bit the program looks at, and what it then does. */
export function probeStatus(sandbox: Sandbox, read: ByteRead): StatusTest | undefined {
  const clear = outcomeOf(sandbox, read, 0);
  const newNeighbour = ({ neighbours }: Outcome): string | undefined =>
    neighbours.find((each) => !clear.neighbours.includes(each));
  const differs = (outcome: Outcome): boolean =>
    (clear.isStuck && !outcome.isStuck) || newNeighbour(outcome) !== undefined;
  if (!differs(outcomeOf(sandbox, read, 0xff))) return undefined;
  const outcomes = Array.from({ length: 8 }, (_, bit) => outcomeOf(sandbox, read, 1 << bit));
  const bit = outcomes.findIndex(differs);
  if (bit < 0 || differs(outcomeOf(sandbox, read, 0xff ^ (1 << bit)))) return undefined;
  const [distance, access] = newNeighbour(outcomes[bit])?.split(' ') ?? [];
  const then = access ? { distance: Number(distance), isWrite: access === 'write' } : undefined;
  return { instruction: read.instruction, address: read.address, bit, isWait: clear.isStuck, then };
}

/** Only this instruction sees the value. Any other reads zero there, as from a chip that is not ready. */
function outcomeOf(sandbox: Sandbox, { instruction, address, registers }: ByteRead, value: number): Outcome {
  const { cpu } = sandbox;
  const neighbours: string[] = [];
  let isOver = false;
  const nearby: [at: number, access: string][] = [];
  const note = (at: number, access: string): void => {
    if (at !== address && Math.abs(at - address) <= NEARBY) nearby.push([at, access]);
  };
  // A stack at the top of RAM often lies just below the chips.
  const step = (): boolean => {
    const stack = sandbox.stackPointer;
    const goesOn = sandbox.step();
    for (const [at, access] of nearby.splice(0))
      if (!sandbox.wasOnStack(at, stack)) neighbours.push(`${at - address} ${access}`);
    return goesOn;
  };
  const observer = {
    read(at: number): number | undefined {
      note(at, 'read');
      return at !== address ? undefined : cpu.instructionAddress === instruction ? value : 0;
    },
    write(at: number): void {
      note(at, 'write');
      isOver ||= at === address;
    },
  };
  return sandbox.tentatively(observer, () => {
    cpu.restore(registers);
    cpu.pc = instruction;
    let lastTime: CpuState | undefined;
    for (let steps = 0; steps < MOST_STEPS && !isOver && step(); steps++) {
      if (cpu.pc !== instruction) continue;
      const now = cpu.save();
      if (sameData(now, lastTime)) return { isStuck: neighbours.every((each) => each.endsWith('read')), neighbours };
      lastTime = now;
    }
    return { isStuck: false, neighbours };
  });
}
