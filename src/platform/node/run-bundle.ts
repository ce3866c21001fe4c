// Compiling a bundle is most of the time that it takes to start, so what the engine compiled is kept beside it for the
// next time, as Python does. Where that folder cannot be written, the start is only slower.
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';

/** The build sets these. The engine itself checks only the length of the text that it compiled. */
declare const BUNDLE: { name: string; hash: string };

/** By then the code that every start needs has been compiled. */
const STARTED_MS = 2000;

/** Runs the bundle as if it were the code of `owner`. Each `use` needs other parts of it, and keeps its own. */
export function runBundle(owner: NodeJS.Module, use: string): void {
  const file = path.join(__dirname, BUNDLE.name);
  const engine = [process.version, process.versions.v8, process.platform, process.arch];
  const cache = path.join(__dirname, 'compiled', [use, BUNDLE.hash, ...engine].join('-'));
  const cachedData = readCache(cache);
  const code = `(function (module, require, __filename, __dirname) {${fs.readFileSync(file, 'latin1')}\n})`;
  const script = new vm.Script(code, { filename: file, cachedData });
  if (!cachedData || script.cachedDataRejected) {
    const keepIfWell = (status: number): void => void (status === 0 && writeCache(cache, script));
    process.once('exit', keepIfWell);
    setTimeout(() => {
      process.off('exit', keepIfWell);
      writeCache(cache, script);
    }, STARTED_MS).unref();
  }
  script.runInThisContext()(owner, require, file, __dirname);
}

function readCache(cache: string): Buffer | undefined {
  try {
    return fs.readFileSync(cache);
  } catch {
    return undefined;
  }
}

function writeCache(cache: string, script: vm.Script): void {
  const draft = `${cache}.${process.pid}`;
  try {
    fs.mkdirSync(path.dirname(cache), { recursive: true });
    fs.accessSync(path.dirname(cache), fs.constants.W_OK);
    // The engine trusts what it is given, so a file must be whole before it has its name.
    fs.writeFileSync(draft, script.createCachedData(), { flush: true });
    fs.renameSync(draft, cache);
  } catch {
    try {
      fs.unlinkSync(draft);
    } catch {
      // It was never made.
    }
  }
}
