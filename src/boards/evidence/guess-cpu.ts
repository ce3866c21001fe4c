import type { Program } from '../../assembler/program';
import type { CpuName } from '../../cpu/cpu';
import { builtInBoards } from '../boards';
import { Clues } from './clues';
import { evidenceFor } from './evidence';

/** `isSure` where the bytes make less sense for every other processor. */
export interface CpuGuess {
  cpu: CpuName;
  isSure: boolean;
}

/** The first wins a tie. */
const CPUS: readonly CpuName[] = ['6809', '6800', '68000'];
/** A dead end outweighs this many bytes that read well, and a call to a monitor is worth as many. */
const BYTES_OF_A_SIGN = 24;

/** The processor for which an object file's bytes read best as a program. */
export function guessCpu(code: Pick<Program, 'segments' | 'entry'>): CpuGuess {
  const readings = CPUS.map((cpu) => read(cluesOf({ ...code, cpu, symbols: [], placements: [], diagnostics: [] })));
  const [usual] = readings;
  const [best, next] = [...readings].sort((a, b) => b.score - a.score);
  const isBetter = best.deadEnds / best.bytes < usual.deadEnds / usual.bytes || best.calls > usual.calls;
  const chosen = isBetter || usual.bytes === 0 ? best : usual;
  return { cpu: chosen.cpu, isSure: chosen === best && best.score > 0 && best.score - next.score >= BYTES_OF_A_SIGN };
}

/** A tape may leave its start address in a monitor's RAM, and open with variables. */
function cluesOf(program: Program): Clues {
  const clues = new Clues(program);
  const vector = builtInBoards
    .having(program.cpu)
    .map(({ processors }) => processors[0].monitor?.startVector)
    .find((address) => address !== undefined && clues.isLoaded(address) && clues.isLoaded(clues.numberAt(address, 2)));
  return vector === undefined || clues.start !== clues.firstInstruction
    ? clues
    : new Clues(program, clues.numberAt(vector, 2));
}

function read(clues: Clues): { cpu: CpuName; bytes: number; deadEnds: number; calls: number; score: number } {
  const { instructions, model } = clues;
  const starts = new Set(instructions.map(({ address }) => address));
  const deadEnds = instructions.filter(({ address, size }, index) => {
    const { flow, target, operands } = clues.disassemble(address);
    const overlaps = instructions[index + 1]?.address < address + size || address % model.alignment !== 0;
    const leadsToNoCode = target !== undefined && (flow === 'branch' || clues.isLoaded(target)) && !starts.has(target);
    // The 6800's CLI is such a jump to the 6809.
    const jumpsIntoPageZero = flow === 'jump' && /^<?\$\w\w$/.test(operands);
    return (
      overlaps ||
      jumpsIntoPageZero ||
      leadsToNoCode ||
      ((flow === 'next' || flow === 'branch') && !starts.has(address + size))
    );
  }).length;
  const bytes = instructions.reduce((sum, { size }) => sum + size, 0);
  const weights = builtInBoards.having(model.name).map((board) => {
    const evidence = evidenceFor(board, clues);
    return evidence?.strength === 'calls' && starts.has(evidence.address!) ? (evidence.weight ?? 1) : 0;
  });
  const calls = Math.max(...weights);
  return { cpu: model.name, bytes, deadEnds, calls, score: bytes + BYTES_OF_A_SIGN * (calls - deadEnds) };
}
