import type { CpuName } from '../cpu/cpu';
import { nameCause } from './causes';
import { inferCpu, inferCpuWithIncludes, inferDialect, isCpuName, readSourceSettings } from './detect';
import { type Dialect, dialectsFor, findDialect } from './dialects';
import { LANGUAGES } from './languages';
import { runPasses } from './passes';
import type { AssembleOptions, Diagnostic, Program } from './program';
import { quote } from './scanner';
import { sameSegments } from './segments';
import { LimitError } from './source-error';
import { type SourceFile, SourceFiles, toSourceFile } from './source-files';
import { SymbolTable } from './symbols';

/** Trying every other dialect on more lines than this would make errors slow to report. */
const MOST_LINES_TO_RETRY = 100_000;

const ERRORS_IN_EVERY_DIALECT = [
  'limit',
  'needs-linker',
  'other-processor',
  'other-syntax',
  'include-not-found',
  'include-unreadable',
  'unknown-mnemonic',
  'indented-label',
  'mnemonic-in-column-1',
];

/** Assembles a program. Whatever is wrong with the source comes back in `diagnostics`. */
export function assemble(source: string | Uint8Array, options: AssembleOptions = {}): Program {
  const path = options.fileName ?? 'source.asm';
  const givenCpu = options.cpu === undefined ? undefined : String(options.cpu);
  let main: SourceFile;
  try {
    main = toSourceFile({ path, content: source });
  } catch (error) {
    if (error instanceof LimitError) return refusal(givenCpu, path, error.message, 'limit');
    throw error;
  }

  const settings = readSourceSettings(main.lines);
  const dialectName = options.dialect || settings.dialect;
  const named = dialectName ? findDialect(dialectName) : undefined;
  const cpu =
    givenCpu ??
    settings.cpu ??
    (named?.cpus.length === 1 ? named.cpus[0] : undefined) ??
    inferCpu(main.lines, path) ??
    inferCpuWithIncludes(main.lines, { ...options, fileName: path }) ??
    '6809';
  if (!isCpuName(cpu))
    return refusal(cpu, path, `There is no CPU ${quote(cpu)}; choose 6809, 6800 or 68000`, 'options');
  const choices = dialectsFor(cpu);
  if (dialectName && !named?.cpus.includes(cpu)) {
    const names = choices.map(({ name }) => name).join(', ');
    return refusal(
      cpu,
      path,
      `There is no dialect ${quote(dialectName)} for the ${cpu}; choose from ${names}`,
      'options',
    );
  }

  const files = new SourceFiles(options, path);
  // A file that names its own dialect needs no reminder that there are others.
  const attempt = (dialect: Dialect): Program =>
    assembleIn(dialect, cpu, main, files, options, !settings.dialect && !dialect.relocatesLabels);
  const dialect = named ?? inferDialect(main.lines, cpu, path) ?? choices[0];
  const program = attempt(dialect);
  nameCause(program);
  const firstError = program.diagnostics.find(isError);
  if (!firstError || !mayBeDialect(program)) return program;
  const others = options.suggestDialect === false ? choices.slice(0, named ? 0 : 1) : choices;
  const cures: Program[] = [];
  // A symbol that is missing from a condition is more likely the author's -D than a sign of asm6809.
  const mayCure = (other: Dialect): boolean =>
    other !== dialect && !other.isSelfEvident && !(other.undefinedIsFalse && firstError.code === 'undefined-symbol');
  for (const other of others.filter(mayCure)) {
    const retried = attempt(other);
    // A dialect that only gets through by dropping something is no cure.
    if (retried.diagnostics.some((each) => isError(each) || each.code === 'stray-text')) continue;
    // A guess from weak hints gives way to the default.
    if (!named && !dialect.relocatesLabels && other === choices[0]) return retried;
    cures.push(retried);
  }
  if (cures.length > 0 && !dialect.relocatesLabels) advise(firstError, cures);
  return program;
}

/** Recommends one dialect only if the choice makes no difference to the bytes. */
function advise(error: Diagnostic, cures: readonly Program[]): void {
  const [{ dialect, segments, diagnostics }] = cures;
  if (cures.every((cure) => sameSegments(cure.segments, segments))) {
    const isOnlyExcused = diagnostics.some(
      ({ file, line, code }) => file === error.file && line === error.line && code === 'truncated',
    );
    const cure = isOnlyExcused
      ? `This file assembles in the ${dialect} dialect, which only warns of this. If it was written for that,`
      : `This file assembles in the ${dialect} dialect:`;
    error.message += `. ${cure} add the comment "; mon68: dialect=${dialect}"`;
    error.assemblesIn = dialect;
  } else {
    const names = cures.map((cure) => cure.dialect).join(', ');
    error.message += `. This file assembles in other dialects (${names}), but to different bytes: name its own in a comment that starts "; mon68: dialect="`;
  }
}

function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

/** The syntax is wide in every dialect, so many errors are errors in all of them, and need no second try. */
function mayBeDialect({ diagnostics, lines = [] }: Program): boolean {
  const isCertain = (each: Diagnostic): boolean => isError(each) && ERRORS_IN_EVERY_DIALECT.includes(each.code ?? '');
  return lines.length <= MOST_LINES_TO_RETRY && !diagnostics.some(isCertain);
}

function assembleIn(
  dialect: Dialect,
  cpu: CpuName,
  main: SourceFile,
  files: SourceFiles,
  options: AssembleOptions,
  warnsOfDialects: boolean,
): Program {
  const symbols = new SymbolTable({
    ...dialect,
    dotScopes: cpu === '68000' ? 'labels' : dialect.starAssigns ? 'code' : 'loose',
  });
  const job = { cpu, language: LANGUAGES[cpu], dialect, options, files, symbols, warnsOfDialects };
  return runPasses({ ...job, unsettled: new Set(), macros: new Map() }, main, options.origin);
}

function refusal(cpu: string | undefined, file: string, message: string, code: string): Program {
  const diagnostics: Diagnostic[] = [{ severity: 'error', message, file, line: 1, column: 1, code }];
  return { cpu: isCpuName(cpu) ? cpu : '6809', segments: [], diagnostics, symbols: [], placements: [] };
}
