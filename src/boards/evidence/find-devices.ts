import { CHIPS, type Handshake } from '../described/chips';
import type { ChipName } from '../described/description';
import type { DeviceDescription } from '../described/description';
import type { Clues } from './clues';
import type { StatusTest } from './status-probe';
import { INTERRUPT_VECTORS } from './trace-code';
import type { Access } from './trial';

/** A device that a program drives. */
export interface FoundDevice extends DeviceDescription {
  start: number;
  end: number;
  /** An instruction that uses it. */
  instruction: number;
}

/** A reading of some status tests as one channel of a serial chip. */
interface Candidate {
  chip: ChipName;
  start: number;
  spacing: number;
  tests: StatusTest[];
}

const SPACINGS = [1, 2, 4];
const MASTER_RESET = 3;
/** What follows it when an MC6850 is set up: a divided clock, and 8 bits or 7 with even parity. */
const isAciaSetting = (value: number): boolean =>
  [1, 2].includes(value & 3) && [0x08, 0x10, 0x14].includes(value & 0x1c);
const MOST_STORES_TO_SET_UP = 4;
const PORT_NAME = /ACIA|UART|SERIAL|CONSOLE|STDOUT|OUT_?PORT|PUTC|TX_?D/i;
/** The ports of the m6809-run simulator, which comes with GCC for the 6809. */
const SIMULATOR_PORTS = [
  { chip: 'text-output', start: 0xff00, isWrite: true },
  { chip: 'exit', start: 0xff01, isWrite: true },
  { chip: 'text-input', start: 0xff02, isWrite: false },
] as const;

/** The serial chips and console ports that a program drives. The first that it uses is the console. */
export function findDevices(clues: Clues): FoundDevice[] {
  for (const find of [findSerialChips, findSimulatorPorts, findOutputPort]) {
    const found = find(clues);
    if (found.length > 0) return found;
  }
  return [];
}

function findSerialChips(clues: Clues): FoundDevice[] {
  const candidates = new Map<string, Candidate>();
  for (const test of clues.trial.statusTests) {
    for (const { chip, start, spacing } of readingsOf(test)) {
      const key = `${chip} ${start} ${spacing}`;
      if (!candidates.has(key)) candidates.set(key, { chip, start, spacing, tests: [] });
      candidates.get(key)!.tests.push(test);
    }
  }
  const devices: FoundDevice[] = [];
  const likely = [...candidates.values()].filter((each) => isLikely(each, clues));
  for (const candidate of likely.sort((a, b) => directionsOf(b) - directionsOf(a))) {
    const device = describe(candidate, candidate.tests[0].instruction, devices.length === 0, clues);
    if (!devices.some(({ start, end }) => device.start <= end && device.end >= start)) devices.push(device);
  }
  return devices.length > 0 ? devices : findUnpolledAcia(clues);
}

/** The chips for which this is the test of a ready bit, followed by the use of the data register. */
function readingsOf({ address, bit, then }: StatusTest): Omit<Candidate, 'tests'>[] {
  if (!then) return [];
  return (Object.entries(CHIPS) as [ChipName, { handshake?: Handshake }][]).flatMap(([chip, { handshake }]) => {
    if (!handshake || !(then.isWrite ? handshake.sendBits : handshake.receiveBits).includes(bit)) return [];
    const spacing = then.distance / (handshake.data - handshake.status);
    return SPACINGS.includes(spacing) ? [{ chip, start: address - handshake.status * spacing, spacing }] : [];
  });
}

function directionsOf({ tests }: Candidate): number {
  return new Set(tests.map(({ then }) => then!.isWrite)).size;
}

/** A program also tests bits of its variables, and waits for flags that its interrupt handlers set. */
function isLikely(candidate: Candidate, clues: Clues): boolean {
  const { chip, start, tests } = candidate;
  const [{ address }] = tests;
  if (start < 0) return false;
  if (tests.some(({ isWait, then }) => isWait && then!.isWrite)) return true;
  if (chip === 'mc6850' && isSetUpAsAcia(clues, start)) return true;
  if (clues.placementAt(address)) return false;
  const isCleared = clues.trial.namedAccesses.some((each) => each.address === address && each.isWrite);
  return directionsOf(candidate) === 2 || (tests.some(({ isWait }) => isWait) && !isCleared);
}

function isSetUpAsAcia({ trial }: Clues, address: number): boolean {
  const stored = trial.stored.get(address) ?? [];
  return stored.some((value, index) => value === MASTER_RESET && isAciaSetting(stored[index + 1] ?? 0));
}

/** One that is set up, and then driven by interrupts or by delays. */
function findUnpolledAcia(clues: Clues): FoundDevice[] {
  const { stored, namedAccesses, accesses } = clues.trial;
  for (const [start, bytes] of stored) {
    if (bytes.length > MOST_STORES_TO_SET_UP || !isSetUpAsAcia(clues, start)) continue;
    const spacing = clues.model.alignment;
    const use = [...accesses, ...namedAccesses].find(({ address }) => address === start + spacing);
    if (use) return [describe({ chip: 'mc6850', start, spacing }, use.instruction, true, clues)];
  }
  return [];
}

function describe(
  { chip, start: channel, spacing }: Omit<Candidate, 'tests'>,
  instruction: number,
  isConsole: boolean,
  clues: Clues,
): FoundDevice {
  const { registers, secondChannel = 0 } = CHIPS[chip];
  const isSecond = (channel & (secondChannel * spacing)) !== 0;
  const start = channel - (isSecond ? secondChannel * spacing : 0);
  const end = start + (registers - 1) * spacing;
  const handled = [...clues.trial.handlerReads].find(([, reads]) => reads.some((at) => at >= start && at <= end));
  // A program that takes no interrupts from it may still have enabled them, on a board where they lead nowhere.
  const usual = clues.resetAddress === undefined ? Object.keys(INTERRUPT_VECTORS[clues.model.name])[0] : undefined;
  const port = isConsole ? { [isSecond ? 'secondPort' : 'port']: 'console' } : {};
  return { chip, start, end, spacing, interrupt: handled?.[0] ?? usual, ...port, isSetUp: true, instruction };
}

/** Other computers have chips there too, whose registers are used in both directions. */
function findSimulatorPorts({ model, trial }: Clues): FoundDevice[] {
  const fits = (use: Access): boolean =>
    SIMULATOR_PORTS.some(({ start, isWrite }) => start === use.address && isWrite === use.isWrite);
  const near = trial.namedAccesses.filter(({ address }) => address >= 0xff00 && address <= 0xff23);
  if (model.name !== '6809' || near.length === 0 || !near.every(fits)) return [];
  const [{ instruction }] = near;
  return SIMULATOR_PORTS.map(({ chip, start }) => ({ chip, start, end: start, port: 'console', instruction }));
}

/** An address that is never read, and to which text is written a byte at a time. */
function findOutputPort(clues: Clues): FoundDevice[] {
  const { stored, accesses, namedAccesses } = clues.trial;
  const isText = (byte: number): boolean => (byte >= 0x20 && byte < 0x7f) || [0, 7, 8, 9, 10, 13, 27].includes(byte);
  const named = new Set(clues.program.symbols.filter(({ name }) => PORT_NAME.test(name)).map(({ value }) => value));
  let ownText: string | undefined;
  for (const [start, bytes] of stored) {
    if (!bytes.every(isText) || clues.placementAt(start)) continue;
    const text = String.fromCharCode(...bytes);
    const pieces = (text.match(/[ -~]{4}/g) ?? []).filter((piece) => new Set(piece).size > 1);
    const isPort =
      (named.has(start) && /[ -~]/.test(text)) ||
      /[ -~]{4}(\r\n|\n\r)/.test(text) ||
      pieces.some((piece) => (ownText ??= stringsOf(clues)).includes(piece));
    if (!isPort) continue;
    const uses = [...accesses, ...namedAccesses].filter(({ address }) => address === start);
    if (uses.length === 0 || !uses.every(({ isWrite }) => isWrite)) continue;
    const chip = text.includes('\n') && !text.includes('\r') ? 'text-output' : 'output';
    return [{ chip, start, end: start, port: 'console', instruction: uses[0].instruction }];
  }
  return [];
}

/** A table of small numbers may look like text, so the source must have written it as a string. */
function stringsOf(clues: Clues): string {
  const { placements, segments } = clues.program;
  const strings =
    placements.length > 0
      ? placements.filter(({ isText }) => isText).map((line) => clues.bytesOf(line))
      : segments.map(({ bytes }) => bytes);
  return strings.map((bytes) => new TextDecoder('latin1').decode(bytes)).join('');
}
