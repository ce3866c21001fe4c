import type { CpuName } from '../cpu/cpu';
import { dollarHex } from '../text/hex';
import { applyPragmas } from './directives/options';
import { LIMITS } from './limits';
import { type Job, Pass } from './pass';
import type { AssembledLine, Program } from './program';
import { columns } from './report';
import { quote } from './scanner';
import { LimitError, SourceError } from './source-error';
import type { SourceFile } from './source-files';
import { assembleStatement } from './statements';

/** Sizes that still change after this many passes are swinging between two values. */
const PASSES_TO_SETTLE = 20;
/** What reading a line costs beyond its characters, in the units of `LIMITS.work`. */
const LINE_COST = 128;

/** Reads the source again and again until no symbol moves. Each pass is complete, and the last one is the result. */
export function runPasses(job: Job, main: SourceFile, origin = 0): Program {
  let work = 0;
  let sizes: number[] = [];
  for (let count = 1; ; count++) {
    const pass = new Pass(job);
    pass.address = origin;
    job.symbols.beginPass();
    const lastSizes = sizes;
    sizes = [];
    const refusal = runPass(pass, main, sizes);
    const moved = job.symbols.endPass();
    if (refusal) return refused(job.cpu, pass, refusal);
    if (!moved && job.options.crossReference && !pass.notesNames) continue;
    if (!moved) return toProgram(pass);
    work += pass.input.characters + pass.lines.length * LINE_COST + pass.output.length;
    if (count >= LIMITS.passes || work > LIMITS.work) {
      pass.line = { file: moved.file, line: moved.line, text: '' };
      return refused(job.cpu, pass, `The value of ${quote(moved.name)} has not settled after ${count} passes`);
    }
    if (count >= PASSES_TO_SETTLE) {
      sizes.forEach((size, index) => size !== lastSizes[index] && job.unsettled.add(index));
    }
  }
}

/** Returns the message of a limit that was passed. */
function runPass(pass: Pass, main: SourceFile, sizes: number[]): string | undefined {
  const { language, options } = pass.job;
  try {
    applyPragmas(pass, options.pragmas?.join(',') ?? '', false);
    applyDefines(pass, main.path);
    pass.input.push({ file: main, firstLine: 1, lines: main.lines }, 'file');
    for (let line; pass.ended !== 'stop' && (line = pass.input.next());) {
      const before = pass.output.length;
      pass.beginLine(line);
      assembleStatement(pass, language);
      if (pass.symbols.pass >= PASSES_TO_SETTLE - 1) sizes[pass.statement] = pass.output.length - before;
    }
  } catch (error) {
    if (error instanceof LimitError) return error.message;
    throw error;
  }
  for (const { keyword, line } of [...pass.conditions, ...(pass.structure ? [pass.structure] : [])]) {
    const closer = keyword === 'STRUCT' ? 'ENDSTRUCT' : 'ENDIF';
    const severity = pass.ended && !pass.skipping ? 'warning' : 'error';
    pass.report.add(severity, `This ${keyword} has no ${closer}`, line, line.mnemonic!, 'unclosed');
  }
  pass.sections.finish();
  language.finish?.(pass);
  return undefined;
}

function applyDefines(pass: Pass, file: string): void {
  for (const [name, given] of Object.entries(pass.job.options.defines ?? {})) {
    pass.beginLine({ file, line: 1, text: String(given).trim() || '1' });
    pass.lines.pop();
    try {
      const { value } = pass.value();
      if (!pass.scanner.atEnd) pass.scanner.failExpecting('a number');
      pass.define(name, 'constant', value);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      pass.error(`The value given for ${quote(name)} in "defines" is wrong. ${error.message}`, { start: 0, end: 1 });
    }
  }
  pass.line = { file, line: 1, text: '' };
}

function toProgram(pass: Pass): Program {
  const { job, report, lines, placements, includes, entry } = pass;
  const warnOfOverlap = (line: AssembledLine, address: number): void => {
    const message = `The bytes from ${dollarHex(address, 4)} on overlap earlier ones, and replace them`;
    report.add('warning', message, line, line.mnemonic ?? columns(0, 1), 'overlap');
  };
  const segments = pass.output.toSegments(warnOfOverlap);
  const { diagnostics, occurrences } = report;
  const symbols = job.symbols.toProgramSymbols();
  const program: Program = {
    cpu: job.cpu,
    dialect: job.dialect.name,
    segments,
    diagnostics,
    symbols,
    placements,
    lines,
    includes,
  };
  if (entry !== undefined) program.entry = entry;
  if (pass.memoryRanges) program.memoryRanges = pass.memoryRanges;
  if (job.options.crossReference) program.occurrences = occurrences;
  return program;
}

/** A half-made pass is full of false errors about symbols that it never reached, so only the refusal is kept. */
function refused(cpu: CpuName, pass: Pass, message: string): Program {
  const { file, line, mnemonic } = pass.input.frames.find(({ call }) => call)?.call?.line ?? pass.line;
  const diagnostic = { severity: 'error', message, file, line, ...(mnemonic ?? columns(0, 1)), code: 'limit' } as const;
  const { includes } = pass;
  return {
    cpu,
    dialect: pass.dialect.name,
    segments: [],
    diagnostics: [diagnostic],
    symbols: [],
    placements: [],
    lines: [],
    includes,
  };
}
