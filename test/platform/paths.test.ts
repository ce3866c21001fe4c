import assert from 'node:assert/strict';
import path from 'node:path';
import url from 'node:url';
import fc from 'fast-check';
import { PathRules } from '../../src/platform/path-rules';
import { fuzzOptions } from '../fuzz';

const [posix, macos, windows] = (['posix', 'macos', 'windows'] as const).map((system) => new PathRules(system));
const part = fc.constantFrom('a', 'B c', 'é', '..', '.', '50%', 'x#y', 'x.asm');
const tail = (slashes: string[]) =>
  fc.array(fc.tuple(part, fc.constantFrom(...slashes)), { maxLength: 4 }).map((pairs) => pairs.flat().join(''));
const rooted = (roots: string[], slashes: string[]) =>
  fc.tuple(fc.constantFrom(...roots), tail(slashes)).map((both) => both.join(''));

describe('paths', () => {
  it("resolve as Node's do on Windows", () => {
    const roots = ['C:\\', 'd:/', '\\\\server\\share\\', '//server/other/'];
    const [folders, names] = [rooted(roots, ['\\', '/']), rooted([...roots, '', '', '\\'], ['\\', '/'])];
    const isSame = (folder: string, name: string) =>
      assert.equal(windows.resolve(folder, name), path.win32.resolve(folder, name));
    fc.assert(fc.property(folders, names, isSame), fuzzOptions(1000));
    assert.equal(windows.resolve('C:\\a', 'c:b'), 'C:\\a\\b');
    assert.equal(windows.resolve('C:\\a', 'D:b'), 'D:\\b');
  });

  it("resolve, and make URIs, as Node's do elsewhere", () => {
    const isSame = (folder: string, name: string) => {
      const file = posix.resolve(folder, name);
      assert.equal(file, path.posix.resolve(folder, name));
      assert.equal(posix.fromUri(posix.toUri(file)), file);
      if (process.platform !== 'win32') assert.equal(posix.toUri(file), url.pathToFileURL(file).href);
    };
    fc.assert(fc.property(rooted(['/'], ['/']), rooted(['/', ''], ['/', '\\']), isSame), fuzzOptions(1000));
  });

  it("go to and from Windows' URIs", () => {
    const pairs = {
      'C:\\A b\\é#.asm': 'file:///C:/A%20b/%C3%A9%23.asm',
      '\\\\nas\\home\\a.asm': 'file://nas/home/a.asm',
    };
    for (const [file, uri] of Object.entries(pairs))
      assert.deepEqual([windows.toUri(file), windows.fromUri(uri)], [uri, file]);
    assert.equal(windows.fromUri('file:///c%3A/a.asm'), 'c:\\a.asm');
    assert.equal(windows.fromUri('untitled:1'), 'untitled:1');
  });

  it('may be URIs themselves', () => {
    assert.equal(posix.resolve('vscode-vfs://github/me/repo/src', '../a.inc'), 'vscode-vfs://github/me/repo/a.inc');
  });

  it('are inside a folder only on its drive, and by whole names', () => {
    assert.ok(windows.isInside('c:\\Work', 'C:/work/..a/b.asm'));
    for (const file of ['D:\\work\\a.asm', 'C:\\work2\\a.asm', '\\\\nas\\work\\a.asm', 'C:\\work\\..\\a.asm'])
      assert.ok(!windows.isInside('C:\\work', file), file);
    assert.ok(macos.isInside('/Users/Zoe\u0308', '/users/zoë/a.asm'));
    assert.ok(!posix.isInside('/Work', '/work/a.asm'));
  });
});
