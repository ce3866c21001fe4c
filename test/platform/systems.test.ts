import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { builtInBoards } from '../../src/boards/boards';
import { boardFrom } from '../../src/boards/described/described-board';
import { Project } from '../../src/language/model/project';
import { Client } from '../support/client';
import { MemoryPlatform, type MemoryOptions } from '../support/memory-platform';
import { hostOn } from '../support/workspace';

interface System extends MemoryOptions {
  folder: string;
  /** The same folder as an editor might spell it, and a folder that is far from it. */
  respelt: string;
  far: string;
}

const SYSTEMS: Record<string, System> = {
  'Windows, on a drive': { system: 'windows', folder: 'C:\\Zoë\\Lab 1', respelt: 'c:/ZOË/lab 1', far: 'D:\\lib' },
  'Windows, on a share': {
    system: 'windows',
    folder: '\\\\nas\\zoë\\lab',
    respelt: '//NAS/Zoë/LAB',
    far: '\\\\old\\c\\lib',
  },
  macOS: { system: 'macos', folder: '/Users/Zoe\u0308/lab', respelt: '/users/zoë/LAB', far: '/Volumes/Stick/lib' },
  Linux: { folder: '/home/zoë/lab', respelt: '/lab', links: { '/lab': '/home/zoë/lab' }, far: '/opt/lib' },
  'a browser': { isAsync: true, folder: 'vfs://hub/lab', respelt: 'vfs://hub/lab', far: 'vfs://hub/lib' },
};

const MAIN = ' org $1000\n include "Parts\\Step.inc"\n include "far.inc"\n lda #FAR\n rts\n';

function setUp({ folder, far, ...options }: System) {
  const at = (base: string, name: string) =>
    `${base}/${name}`.replaceAll('/', options.system === 'windows' ? '\\' : '/');
  const files = {
    [at(folder, 'main.asm')]: MAIN,
    [at(folder, 'parts/step.inc')]: ' include "../names.inc"\n ldb #NEAR\n',
    [at(folder, 'names.inc')]: 'NEAR equ 7\n',
    [at(far, 'far.inc')]: 'FAR equ 9\n',
  };
  return { platform: new MemoryPlatform(files, options), files, at };
}

function projectOn(platform: MemoryPlatform, folders: string[], settings: Record<string, unknown> = {}) {
  const project = new Project(platform, builtInBoards);
  const uriOf = (file: string) => platform.files.paths.toUri(file);
  project.settings.folderUris = folders.map(uriOf);
  project.settings.set(settings);
  const open = (file: string, text: string) => {
    project.documents.open(TextDocument.create(uriOf(file), 'mon68-6809', 1, text));
    project.reset();
    return project.viewOf(uriOf(file))!.analysis;
  };
  return { project, open, uriOf };
}

for (const [name, system] of Object.entries(SYSTEMS)) {
  describe(`on ${name}`, () => {
    const { folder, respelt, far } = system;

    it('finds includes, stops at a breakpoint in one, and writes coverage', async () => {
      const { platform, at } = setUp(system);
      const client = new Client(folder, hostOn(folder, platform));
      const breakpoints = { source: { path: `${respelt}/parts/step.inc` }, breakpoints: [{ line: 2 }] };
      await client.launch({ program: 'main.asm', includePaths: [far], coverage: 'parts\\lcov.info' }, async () => {
        assert.equal((await client.request('setBreakpoints', breakpoints)).breakpoints[0].verified, true);
      });
      const { frame } = await client.stopped();
      assert.ok(platform.files.isSame(frame.source.path, at(folder, 'parts/step.inc')), frame.source.path);
      assert.equal(frame.line, 2);
      await client.go('continue');
      assert.equal(await client.number('D'), 0x0907);
      await client.request('disconnect');
      assert.match(platform.contents[at(folder, 'parts/lcov.info')], /DA:2,1/);
    });

    it('refuses to write to an include, however it is spelt, or twice to a new file', async () => {
      const { platform, files } = setUp(system);
      const client = new Client(folder, hostOn(folder, platform));
      const config = { program: 'main.asm', includePaths: [far] };
      assert.match(
        await client.refusal('launch', { ...config, coverage: `${respelt}/names.inc` }),
        /also a source file/,
      );
      const twice = { ...config, profile: 'out', coverage: `${respelt}/out` };
      assert.match(await client.refusal('launch', twice), /also "profile"/);
      assert.deepEqual(platform.contents, files);
    });

    if (system.isAsync) return;

    it("gives a file its own folder's settings, and a file elsewhere none of that folder", () => {
      const { platform, at } = setUp(system);
      const { project } = projectOn(platform, [folder]);
      assert.equal(project.settings.of(at(folder, 'parts/step.inc')).folder, folder);
      assert.equal(project.settings.of(at(far, 'far.inc')).folder, far);
    });

    it('assembles the text that is open, under any spelling', () => {
      const { platform, at } = setUp(system);
      const { open } = projectOn(platform, [folder], { includePaths: [far] });
      open(at(respelt, 'names.inc'), 'NEAR equ 8\n');
      assert.deepEqual([...open(at(folder, 'main.asm'), MAIN).program.segments[0].bytes], [0xc6, 8, 0x86, 9, 0x39]);
    });

    it('asks nothing about a file outside the workspace in Restricted Mode', () => {
      const { platform, at } = setUp(system);
      const { project, open } = projectOn(platform, [folder], { includePaths: [far] });
      project.settings.isTrusted = false;
      const text = `${MAIN} incbin "${at(far, 'far.inc')}"\n include "assist09.inc"\n include "../up.inc"\n`;
      const { diagnostics } = open(at(folder, 'main.asm'), text).program;
      const refused = diagnostics.filter(({ message }) => /Restricted Mode/.test(message));
      assert.deepEqual(
        refused.map(({ line }) => line),
        [3, 6, 8],
      );
      const outside = platform.operations.filter(
        (each) => !platform.files.paths.isInside(folder, each.replace(/^\w+ /, '')),
      );
      assert.deepEqual(outside, []);
    });
  });
}

describe('Restricted Mode', () => {
  it("allows a lone file's own folder, but no link out of it", () => {
    const files = { '/mail/a.inc': ' fcb 1\n', '/private/key': 'secret' };
    const { project, open } = projectOn(new MemoryPlatform(files, { links: { '/mail/b.inc': '/private/key' } }), []);
    project.settings.isTrusted = false;
    const text = ' include "a.inc"\n incbin "b.inc"\n';
    const { segments, diagnostics } = open('/mail/main.asm', text).program;
    assert.deepEqual([...segments[0].bytes], [1]);
    assert.match(diagnostics[0].message, /b\.inc: it is outside the workspace/);
    project.settings.isTrusted = true;
    assert.equal(open('/mail/main.asm', text).program.segments[0].bytes.length, 7);
  });
});

describe('a change on disk', () => {
  const cases: [file: string, hasComeOrGone: boolean, isRelated: boolean][] = [
    ['/w/notes.md', true, false],
    ['/w/out.info', false, false],
    ['/w/other/b.asm', false, false],
    ['/w/.mon68-1.tmp', true, false],
    ['/w/inc/a.inc', false, true],
    ['/w/inc', true, true],
    ['/w/LATE.INC', true, true],
    ['/w/Makefile', true, true],
  ];
  for (const [file, hasComeOrGone, isRelated] of cases) {
    it(`to ${file} ${isRelated ? 'discards' : 'keeps'} the analysis`, () => {
      const text = ' include "inc/a.inc"\n include "late.inc"\n ldy #1\n';
      const platform = new MemoryPlatform({ '/w/main.asm': text, '/w/inc/a.inc': '', '/w/other/b.asm': '' });
      const { project, open, uriOf } = projectOn(platform, ['/w']);
      const before = open('/w/main.asm', text);
      project.changed(uriOf(file), hasComeOrGone);
      assert.equal(project.viewOf(uriOf('/w/main.asm'))!.analysis !== before, isRelated);
    });
  }
});

describe('the catalog of boards', () => {
  it('takes one that is made from a description', async () => {
    const memory = [{ kind: 'ram', start: 0, end: '$7FFF' }] as const;
    const devices = [{ chip: 'mc6850', start: '$9000', port: 'console', isSetUp: true }] as const;
    const boards = builtInBoards.with(boardFrom('mine', { title: 'Mine', cpu: '6809', clock: 1, memory, devices }));
    const source = "; mon68: board=mine\n org $1000\n lda #'!\n sta $9001\n bra *\n";
    const client = new Client('/w', hostOn('/w', new MemoryPlatform({ '/w/a.asm': source }), boards));
    await client.launch({ program: 'a.asm' });
    assert.equal(await client.printed(/!/), '!');
  });
});
