/** Chooses the processor, dialect and options of a source where its user has not, and words the choice. */
import { inferCpu, inferCpuWithIncludes } from '../assembler/detect';
import { dialectsFor, findDialect } from '../assembler/dialects';
import type { Program } from '../assembler/program';
import type { CpuName } from '../cpu/cpu';
import { type Build, buildFor, findBuilds } from '../formats/builds/find-build';
import type { Source, SourceOptions } from '../formats/built-beside';
import { cpuFromBuild, cpuFromSurroundings, type CpuChoice } from '../formats/choose-cpu';
import { chooseDialect, type DialectChoice } from '../formats/choose-dialect';

/** What the user has said. A `usual` one comes from a setting, and holds only where it suits the source. */
export interface Wishes {
  cpu?: CpuName;
  usualCpu?: CpuName;
  dialect?: string;
  usualDialect?: string;
}

export interface SourceChoices {
  cpu: CpuName;
  cpuReason?: string;
  isCpuGuessed: boolean;
  /** Undefined leaves it to the text. */
  dialect?: string;
  dialectReason?: string;
  build?: Build;
}

/** The files beside a source are asked only if `cache` has no answer for what its text now shows. */
export function chooseForSource(
  source: Source,
  options: SourceOptions,
  wishes: Wishes,
  cache = new Map<string, SourceChoices>(),
): SourceChoices {
  const shown = wishes.cpu ?? inferCpu(source, options.fileName) ?? inferCpuWithIncludes(source, options);
  const key = JSON.stringify([options.fileName, shown, wishes]);
  if (!cache.has(key)) cache.set(key, choose(source, options, wishes, shown));
  return cache.get(key)!;
}

function choose(source: Source, options: SourceOptions, wishes: Wishes, shown: CpuName | undefined): SourceChoices {
  const known = shown ?? wishes.usualCpu;
  const builds = findBuilds(options.fileName, options);
  let found: CpuChoice | undefined;
  if (!wishes.cpu && (shown || !wishes.usualCpu)) found = cpuFromBuild(source, options, shown, buildFor(builds));
  if (!known) found ??= cpuFromSurroundings(source, options);
  const cpu = found?.cpu ?? known ?? '6809';

  const usual = findDialect(wishes.usualDialect ?? '')?.cpus.includes(cpu) ? wishes.usualDialect : undefined;
  const named = wishes.dialect ?? usual;
  const nearest = buildFor(builds, cpu);
  const chosen: DialectChoice | undefined = named
    ? undefined
    : chooseDialect(source, withBuild({ ...options, cpu }, nearest), builds);
  const dialect = named ?? chosen?.dialect;
  const isFollowed = !nearest?.dialect || nearest.dialect === findDialect(dialect ?? '')?.name || nearest.namesSource;
  return {
    cpu,
    cpuReason: found?.reason,
    isCpuGuessed: !found && !known,
    dialect,
    dialectReason: chosen?.reason,
    build: isFollowed ? nearest : undefined,
  };
}

/** The user's own folders and symbols come before the script's. */
export function withBuild<Options extends SourceOptions>(options: Options, build: Build | undefined): Options {
  if (!build) return options;
  return {
    ...options,
    includePaths: [...(options.includePaths ?? []), ...build.includePaths],
    defines: { ...build.defines, ...options.defines },
    pragmas: build.pragmas,
  };
}

/** What the user should know of the choices, if they are not the obvious ones. */
export function describeChoices(choices: SourceChoices, program: Program): string | undefined {
  const { cpu, cpuReason, dialect, dialectReason, build } = choices;
  const sentences = [];
  const other = cpu === '6809' ? '6800' : '6809';
  if (cpuReason)
    sentences.push(
      `Assembled for the ${cpu}, because ${cpuReason}. The comment "; mon68: cpu=${other}" chooses another.`,
    );
  if (choices.isCpuGuessed && program.lines?.some(({ isCode }) => isCode))
    sentences.push(
      'Assembled for the 6809, which is a guess: the source suits the 6800 too. The comment "; mon68: cpu=6800" chooses that.',
    );
  if (dialectReason && dialect !== dialectsFor(cpu)[0].name)
    sentences.push(`Assembled in the ${dialect} dialect, because ${dialectReason}.`);
  if (build) sentences.push(...describeBuild(build, dialectReason?.includes('gives the bytes') ?? false));
  return sentences.join(' ') || undefined;
}

function describeBuild(build: Build, isConfirmed: boolean): string[] {
  const { script, assembler, defines, pragmas } = build;
  const followed = [
    ...(build.includePaths.length > 0 ? ['include folders'] : []),
    ...Object.entries(defines).map(([name, value]) => `${name}=${value}`),
    ...pragmas.map((name) => (build.dialect === 'vasm' && name === 'cescapes' ? '-esc' : name)),
  ];
  const sentences = followed.length > 0 ? [`From ${script}: ${followed.join(', ')}.`] : [];
  if (isConfirmed) return sentences;
  const advice = "so its bytes and addresses may differ from Mon68's. To debug that build, launch its object file.";
  if (build.optimises) sentences.push(`${script} lets vasm optimise (it has no -no-opt), ${advice}`);
  if (!build.dialect) sentences.push(`${script} uses ${assembler}, for which Mon68 has no dialect, ${advice}`);
  return sentences;
}
