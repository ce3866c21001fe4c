import { detectCpu, inferDialect, readSourceSettings } from '../assembler/detect';
import { dialectsFor, findDialect } from '../assembler/dialects';
import { buildFor, findBuilds } from './builds/find-build';
import { givesBytesOf, listingsBeside, objectBeside, type Source, type SourceOptions } from './built-beside';

export interface DialectChoice {
  dialect: string;
  /** To follow "because", for the user. */
  reason: string;
}

/** Chooses a source's dialect with the help of the files beside it: an object file or a listing made from it, or a build script. */
export function chooseDialect(
  source: Source,
  options: SourceOptions,
  builds = findBuilds(options.fileName, options),
): DialectChoice | undefined {
  const own = readSourceSettings(source).dialect;
  if (own) return { dialect: own, reason: 'the file says so' };
  const cpu = options.cpu ?? detectCpu(source, options.fileName);
  const build = buildFor(builds, cpu);
  const inferred = inferDialect(source, cpu, options.fileName);

  const hints = listingsBeside(options).flatMap(({ name, assembler }) => {
    const dialect = findDialect(assembler);
    return dialect?.cpus.includes(cpu) ? { dialect: dialect.name, reason: `that assembler wrote ${name}` } : [];
  });
  if (build?.dialect) hints.push({ dialect: build.dialect, reason: `${build.script} uses that assembler` });
  // A script for its neighbours does not outweigh text that only one assembler takes.
  const choice = inferred?.isSelfEvident && !build?.namesSource ? undefined : hints.at(0);

  const built = objectBeside(options);
  if (!built) return choice;
  const likeliest = choice?.dialect ?? inferred?.name;
  const others = dialectsFor(cpu).filter((each) => !each.isSelfEvident);
  const candidates = new Set([...(likeliest ? [likeliest] : []), ...others.map(({ name }) => name)]);
  const dialect = [...candidates].find((each) => givesBytesOf(built, source, { ...options, cpu, dialect: each }));
  return dialect ? { dialect, reason: `it gives the bytes of ${built.name}` } : choice;
}
