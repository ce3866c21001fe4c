import type { Program } from '../../assembler/program';
import { readProgram } from '../../launch/read-program';
import type { Workspace } from '../../launch/workspace';
import type { Files } from '../../platform/files';
import { possibleIncluders, SourceIndex, type IndexedSource } from './source-index';

/** The programs that include a file and that nothing else includes. A file that has none is a program itself. */
export function findPrograms(
  file: string,
  sources: readonly IndexedSource[],
  files: Files,
  assemble: (file: string) => Program | undefined,
): string[] {
  const wanted = files.key(file);
  const includers = new Map<string, Set<string>>();
  const isIncluded = (each: string): boolean => [...includers.values()].some((keys) => keys.has(files.key(each)));
  for (const candidate of possibleIncluders(file, sources, files)) {
    if (isIncluded(candidate)) continue;
    const keys = new Set(assemble(candidate)?.includes?.map(({ path }) => files.key(path)));
    keys.delete(files.key(candidate));
    if (keys.has(wanted)) includers.set(candidate, keys);
  }
  const outermost = [...includers.keys()].filter((each) => !isIncluded(each));
  return outermost.length > 0 ? outermost.sort() : [file];
}

/** The programs that a launch of `file` could mean. `folders` are searched besides the file's own. */
export function programsToLaunch(
  file: string,
  folders: readonly string[],
  workspaceOf: (program: string) => Workspace,
): string[] {
  const { files } = workspaceOf(file);
  return findPrograms(file, new SourceIndex().scan(files, folders, [file]), files, (candidate) => {
    try {
      return readProgram(candidate, {}, workspaceOf(candidate)).program;
    } catch {
      return undefined;
    }
  });
}
