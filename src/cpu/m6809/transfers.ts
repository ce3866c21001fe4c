/** TFR and EXG. */
import { dollarHex } from '../../text/hex';
import { instructionsByName, PAIR_CODES } from './instructions';
import { getD, loadS, raiseFault, setD, type State } from './state';

interface Register {
  get(cpu: State): number;
  set(cpu: State, value: number): void;
}

// The data sheet leaves mixed sizes undefined, but assemblers accept them. The chip pads a byte with ones.
const byName: Record<keyof typeof PAIR_CODES, Register> = {
  D: { get: getD, set: setD },
  X: { get: (cpu) => cpu.x, set: (cpu, value) => (cpu.x = value) },
  Y: { get: (cpu) => cpu.y, set: (cpu, value) => (cpu.y = value) },
  U: { get: (cpu) => cpu.u, set: (cpu, value) => (cpu.u = value) },
  S: { get: (cpu) => cpu.s, set: loadS },
  PC: { get: (cpu) => cpu.pc, set: (cpu, value) => (cpu.pc = value) },
  A: { get: (cpu) => 0xff00 | cpu.a, set: (cpu, value) => (cpu.a = value & 0xff) },
  B: { get: (cpu) => 0xff00 | cpu.b, set: (cpu, value) => (cpu.b = value & 0xff) },
  CC: { get: (cpu) => 0xff00 | cpu.cc, set: (cpu, value) => (cpu.cc = value & 0xff) },
  DP: { get: (cpu) => 0xff00 | cpu.dp, set: (cpu, value) => (cpu.dp = value & 0xff) },
};

export const registersByName: ReadonlyMap<string, Register> = new Map(
  Object.entries(byName).map(([name, register]) => [name.toLowerCase(), register]),
);

const byCode = new Array<Register | undefined>(16).fill(undefined);
for (const [name, code] of Object.entries(PAIR_CODES)) byCode[code] = registersByName.get(name.toLowerCase());

function rejectPostbyte(cpu: State, mnemonic: string, postbyte: number): void {
  const { cycles } = instructionsByName.get(mnemonic)!.modes.registerPair!;
  const place = `${mnemonic} at ${dollarHex(cpu.instructionAddress, 4)}`;
  raiseFault(cpu, `Illegal register postbyte ${dollarHex(postbyte, 2)} in ${place}`, cycles);
}

export function transfer(cpu: State, postbyte: number): void {
  const source = byCode[postbyte >> 4];
  const destination = byCode[postbyte & 0x0f];
  if (!source || !destination) return rejectPostbyte(cpu, 'TFR', postbyte);
  destination.set(cpu, source.get(cpu));
  if (destination === byName.PC) cpu.listener.returned(cpu.pc, cpu.s);
}

export function exchange(cpu: State, postbyte: number): void {
  const first = byCode[postbyte >> 4];
  const second = byCode[postbyte & 0x0f];
  if (!first || !second) return rejectPostbyte(cpu, 'EXG', postbyte);
  const firstValue = first.get(cpu);
  first.set(cpu, second.get(cpu));
  second.set(cpu, firstValue);
  if (first === byName.PC || second === byName.PC) cpu.listener.returned(cpu.pc, cpu.s);
}
