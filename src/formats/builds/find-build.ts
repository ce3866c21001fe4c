import { findDialect } from '../../assembler/dialects';
import { namesIn, tryToRead } from '../../assembler/source-files';
import type { CpuName } from '../../cpu/cpu';
import { decodeText } from '../../text/decode';
import { baseName, directoryOf, extensionOf, joinPath, withoutExtension } from '../../text/paths';
import type { SourceOptions } from '../built-beside';
import { type AssemblerCall, readAssemblerCall } from './assemblers';
import { readCommands } from './commands';

const USUAL_NAMES = ['Makefile', 'makefile', 'build.sh', 'build.bat', 'make.bat', 'make.sh'];
const SCRIPT_EXTENSION = /^(\.(mk|mak|make|sh|bash|zsh|command|bat|cmd|ps1|ninja|linux|unix|win))?$/;
const MAKEFILE = /^(gnu)?makefile/i;
const SOURCE_NAME = /\.(asm|s|a|a09|a68|x68|68k|src|txt)$/i;
const MOST_SCRIPTS = 40;
const LARGEST_SCRIPT = 256 * 1024;

/** How the author's own script assembles a source. Its `includePaths` are ready to be read. */
export interface Build extends AssemblerCall {
  /** From the source's folder. */
  script: string;
  /** Whether the command names this very file. */
  namesSource: boolean;
}

/** How much a command says about a source, least first. */
const CLOSENESS = { implicit: 0, otherFile: 1, anyFile: 2, thisFile: 3 };

type Files = Pick<SourceOptions, 'readFile' | 'listDirectory' | 'sizeOf'>;

/** Every call of an assembler that may be for this source, the likeliest first. */
export function findBuilds(fileName: string, files: Files): (Build & { closeness: number })[] {
  const builds = [];
  for (const { script, folder, mustName } of scriptsNear(fileName, files)) {
    const path = joinPath(directoryOf(fileName), script);
    // A name with no extension may as well be a large program.
    const content = (files.sizeOf?.(path) ?? 0) > LARGEST_SCRIPT ? '' : (tryToRead(files, path) ?? '');
    if (content.length > LARGEST_SCRIPT) continue;
    for (const { words, isImplicit } of readCommands(decodeText(content).text, script.endsWith('.json'))) {
      const call = readAssemblerCall(words);
      if (!call) continue;
      const closeness = isImplicit ? CLOSENESS.implicit : closenessOf(words.slice(1), fileName, folder);
      const namesSource = closeness === CLOSENESS.thisFile;
      // Most of the assemblers that have no dialect serve many other processors too.
      if ((mustName && !namesSource) || (!call.dialect && closeness < CLOSENESS.anyFile)) continue;
      const includePaths = call.includePaths.map((path) => joinPath(folder, path) || '.');
      const defines = closeness === CLOSENESS.otherFile ? {} : call.defines;
      builds.push({ ...call, includePaths, defines, script, namesSource, closeness });
    }
  }
  return builds.sort((a, b) => b.closeness - a.closeness);
}

/** The likeliest of them for a processor, unless another that is as likely uses another assembler. */
export function buildFor(builds: ReturnType<typeof findBuilds>, cpu?: CpuName): Build | undefined {
  const suits = (build: Build): boolean =>
    cpu === undefined || (findDialect(build.dialect ?? '')?.cpus ?? [build.cpu ?? cpu]).includes(cpu);
  const [best, ...others] = builds.filter(suits);
  const rivals = others.filter((each) => each.closeness === best.closeness && each.script === best.script);
  return rivals.every((each) => each.dialect === best.dialect && (cpu || each.cpu === best.cpu)) ? best : undefined;
}

function closenessOf(words: readonly string[], fileName: string, folder: string): number {
  const own = joinPath('', fileName).toLowerCase();
  const isOwn = (word: string): boolean =>
    [own, withoutExtension(own)].includes(joinPath(folder, word).toLowerCase()) ||
    (/[$%]/.test(directoryOf(word)) && baseName(word).toLowerCase() === baseName(own));
  if (words.some(isOwn)) return CLOSENESS.thisFile;
  return words.some((word) => SOURCE_NAME.test(word) && !/[$%*]/.test(word)) ? CLOSENESS.otherFile : CLOSENESS.anyFile;
}

const README = /^readme(\.md|\.txt)$/i;

function isScript(name: string): boolean {
  return name[0] !== '.' && (MAKEFILE.test(name) || SCRIPT_EXTENSION.test(extensionOf(name)));
}

/** Whether a file or folder of this name may say how a source near it is built. */
export function isScriptName(name: string): boolean {
  return isScript(name) || README.test(name) || name === '.vscode';
}

/** Those in the source's folder and the two above it. Only a near Makefile speaks for files that it does not name. */
function scriptsNear(fileName: string, files: Files): { script: string; folder: string; mustName: boolean }[] {
  return ['', '../', '../../'].flatMap((up, height) => {
    const folder = joinPath(directoryOf(fileName), up);
    const names = namesIn(files, folder) ?? USUAL_NAMES;
    const scripts = names
      .filter((name) => isScript(name) && (height === 0 || extensionOf(name) !== '' || /make|build/i.test(name)))
      .sort((a, b) => Number(/make|build/i.test(b)) - Number(/make|build/i.test(a)))
      .slice(0, MOST_SCRIPTS);
    if (names.includes('.vscode')) scripts.push('.vscode/tasks.json');
    const readme = names.filter((name) => README.test(name));
    const speaksForAll = (name: string): boolean =>
      !readme.includes(name) && (height === 0 || name.endsWith('.json') || (height === 1 && MAKEFILE.test(name)));
    return [...scripts, ...readme].map((name) => ({ script: up + name, folder, mustName: !speaksForAll(name) }));
  });
}
