import type { Program } from '../../assembler/program';
import { Vector } from '../../cpu/m68000/exceptions';
import { System } from '../../cpu/m68000/state';
import type { Clues, Instruction } from '../evidence/clues';
import type { Evidence } from '../evidence/evidence';
import { EMPTY } from './exception-rules';
import { commandsIn } from './source-setup';
import { TRAP_15 } from './symbols';

const TRAP_14 = 0x4e4e;
const LAST_VECTOR = Vector.Trap0 + 15;
const USUAL_ENTRY = 0x1000;

const withOpcode = (clues: Clues, opcode: number): Instruction | undefined =>
  clues.instructions.find(({ address }) => clues.numberAt(address, 2) === opcode);

/** The vectors that a program fills, with a table or with `MOVE.L`. */
function handledVectors(clues: Clues): Set<number> {
  const isCode = (address: number): boolean => {
    const line = clues.placementAt(address);
    return address > 0 && (line ? line.kind === 'code' && line.address === address : clues.isLoaded(address));
  };
  const vectors = new Set<number>();
  for (let vector = Vector.BusError; vector <= LAST_VECTOR; vector++)
    if (clues.placementAt(4 * vector)?.kind !== 'code' && isCode(clues.numberAt(4 * vector, 4))) vectors.add(vector);
  for (const { address } of clues.withMnemonic('MOVE.L')) {
    const [, source, place] =
      /^(?:#\$(\w+)|A\d),\(?\$(\w+)\)?(?:\.[WL])?$/.exec(clues.disassemble(address).operands) ?? [];
    const vector = parseInt(place, 16) / 4;
    const isVector = Number.isInteger(vector) && vector >= Vector.BusError && vector <= LAST_VECTOR;
    if (isVector && (source === undefined || isCode(parseInt(source, 16)))) vectors.add(vector);
  }
  return vectors;
}

/** TRAP #14 is TUTOR's, unless the program answers it. One that answers TRAP #15 itself needs no simulator. */
export function isRuledOut(clues: Clues): boolean {
  const [callsTutor, callsTasks] = [TRAP_14, TRAP_15].map((opcode) => withOpcode(clues, opcode) !== undefined);
  if (!callsTutor && !callsTasks) return false;
  const handled = handledVectors(clues);
  return (callsTutor && !(callsTasks && handled.has(LAST_VECTOR - 1))) || handled.has(LAST_VECTOR);
}

export function evidence(clues: Clues): Evidence | undefined {
  const { program } = clues;
  const call = withOpcode(clues, TRAP_15);
  if (call)
    return {
      strength: 'calls',
      weight: Infinity,
      reason: 'the program calls its tasks with TRAP #15',
      address: call.address,
    };
  if (program.memoryRanges || commandsIn(program).length > 0)
    return { strength: 'calls', reason: "the source sets that simulator's options" };
  // An object file from EASy68K has only the first word of SIMHALT. Without a listing, that counts as no instruction.
  const isSimhalt = (address: number): boolean =>
    clues.numberAt(address, 4) === EMPTY ||
    (clues.numberAt(address, 2) === EMPTY >>> 16 && !clues.isLoaded(address + 2));
  const leadsToSimhalt = ({ address, size }: Instruction): boolean =>
    program.placements.length === 0 &&
    isSimhalt(address + size) &&
    !/jump|return/.test(clues.disassemble(address).flow);
  const hasSimhalt = clues.instructions.some((each) => isSimhalt(each.address) || leadsToSimhalt(each));
  // On a real board this STOP would wait for ever.
  const isOpenStop = ({ address }: Instruction): boolean =>
    (clues.numberAt(address + 2, 2) & System.Mask) !== System.Mask;
  const hasOpenStop = program.dialect === 'easy68k' && clues.withMnemonic('STOP').some(isOpenStop);
  // Handlers would not be used there, as exceptions start off.
  if (!(hasSimhalt || hasOpenStop || isFromItsEditor(program)) || handledVectors(clues).size > 0) return undefined;
  if (hasSimhalt || hasOpenStop)
    return { strength: 'habit', reason: `the program ends with ${hasSimhalt ? 'SIMHALT' : 'STOP, as it may there'}` };
  // Nothing calls a program there, so one that returns is better off elsewhere.
  return clues.trial.ending === 'returns' ? undefined : { strength: 'tools', reason: 'the source is from EASy68K' };
}

/** The editor gives a file its extension, and ends it with comments that hold its settings. */
function isFromItsEditor({ lines = [] }: Program): boolean {
  return /\.x68$/i.test(lines.at(0)?.file ?? '') || lines.some(({ text }) => text.startsWith('*~Font name~'));
}

/** Reset vectors are not read. */
export function entryOf(clues: Clues): number | undefined {
  return (
    clues.program.entry ?? (clues.placementAt(USUAL_ENTRY)?.kind === 'code' ? USUAL_ENTRY : clues.firstInstruction)
  );
}
