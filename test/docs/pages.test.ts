import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import manifest from '../../package.json';
import { DIALECTS } from '../../src/assembler/dialects';
import { boards } from '../../src/boards/boards';
import { EXCEPTION_FILTERS } from '../../src/debugger/exception-filters';
import { checkLaunchConfig } from '../../src/launch/launch-config';
import { blankDisk } from '../boards/flex-disk';
import { mon68 } from '../support/cli';
import { debug } from '../support/client';
import { allOf, blocksOf, read } from '../support/docs';
import { folderWith, ROOT } from '../support/files';

const { commands, configuration, debuggers } = manifest.contributes;
const attributes = debuggers[0].configurationAttributes.launch.properties;

const filesIn = (folder: string, extension: string) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`);
const MANUAL = filesIn('docs', '.md');
const DETAILS = 'media/details.md';
const PAGES = ['README.md', DETAILS, ...MANUAL];

const section = (page: string, heading: string) => read(page).split(`\n## ${heading}\n`)[1].split('\n## ')[0];
const firstColumn = (text: string) => allOf(text, /^\| `([^`]+)`/gm);
const assertSameSet = (actual: readonly string[], expected: readonly string[]) =>
  assert.deepEqual([...new Set(actual)].sort(), [...new Set(expected)].sort());
const samples = (language: string) =>
  PAGES.flatMap((page) => blocksOf(read(page), language).map((code) => ({ page, code })));

describe('the docs and the manifest', () => {
  it('list the same launch attributes', () => {
    assertSameSet(firstColumn(section('docs/launch.md', 'Launch attributes')), Object.keys(attributes));
  });

  it('list the same settings', () => {
    assertSameSet(firstColumn(section('docs/launch.md', 'Settings')), Object.keys(configuration.properties));
  });

  it('list the same commands, under the same titles', () => {
    const rows = allOf(section('docs/launch.md', 'Commands'), /^\| (.*?`mon68\.\w+`)/gm);
    assertSameSet(
      rows.map((row) => row.replace(/ +/g, ' ')),
      commands.map(({ command, title }) => `${title.replace(/…| \(.*/, '')} | \`${command}\``),
    );
  });

  it('list the boards and dialects that there are', () => {
    const ids = boards.map(({ id }) => id);
    const dialects = DIALECTS.map(({ name }) => name);
    assertSameSet(allOf(section('README.md', 'Boards'), /`(\w+)`/g), ids);
    assertSameSet(allOf(section('docs/manual.md', 'Boards'), /`(\w+)`/g), ids);
    assertSameSet(attributes.board.anyOf[0].enum, ids);
    assertSameSet(configuration.properties['mon68.board'].enum, ['auto', ...ids]);
    assertSameSet(attributes.dialect.enum, dialects);
    assertSameSet(configuration.properties['mon68.dialect'].enum, ['auto', ...dialects]);
  });

  it("list the adapter's own requests and filters", () => {
    const text = section('docs/other-editors.md', 'The debug adapter');
    assertSameSet(firstColumn(text), allOf(filesIn('src/dap', '.ts').map(read).join(), /'(mon68\/\w+)'/g));
    for (const { id } of EXCEPTION_FILTERS) assert.ok(text.includes(`\`${id}\``), id);
  });

  it('name only commands that there are', () => {
    const titles = commands.map(({ title }) => title.replace(/…| \(.*/, ''));
    for (const title of allOf(PAGES.map(read).join(), /\*\*Mon68:\s([^*…]+)/g))
      assert.ok(titles.includes(title.replace(/\s+/g, ' ')), title);
  });

  it('give the same share of outside programs', () => {
    const rows = [...read('docs/compatibility.md').matchAll(/(\d+) \| +(\d+) \|$/gm)];
    assert.deepEqual(
      allOf(read('README.md'), /\*\*(\d+ of \d+)\*\*/g),
      rows.map(([, inReach, run]) => `${run} of ${inReach}`),
    );
  });

  it('name only npm scripts that there are', () => {
    for (const script of allOf(PAGES.map(read).join(), /npm run ([\w:]+)/g))
      assert.ok(script in manifest.scripts, script);
  });
});

describe("the docs' links", () => {
  const anchorOf = (heading: string) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const linksOf = (page: string) =>
    allOf(read(page).replace(/^```[^]*?^```|`[^`\n]*`/gm, ''), /\]\((?!https?:)([^)\s]+)\)/g).map((link) => {
      const [file, anchor] = link.split('#');
      return { link, anchor, file: file ? path.posix.join(path.posix.dirname(page), file) : page };
    });

  it('lead to files and headings that there are', () => {
    const isBroken = ({ file, anchor }: ReturnType<typeof linksOf>[0]) =>
      !fs.existsSync(path.join(ROOT, file)) ||
      (anchor &&
        !allOf(read(file), /^#+ (.*)/gm)
          .map(anchorOf)
          .includes(anchor));
    assert.deepEqual(
      PAGES.flatMap((page) => linksOf(page).flatMap((each) => (isBroken(each) ? `${page}: ${each.link}` : []))),
      [],
    );
  });

  for (const start of ['README.md', 'docs/manual.md']) {
    it(`lead from ${start} to every page`, () => {
      const linked = linksOf(start).map(({ file }) => file);
      assertSameSet(['docs/manual.md', ...linked.filter((file) => /^docs.*\.md$/.test(file))], MANUAL);
    });
  }

  it('stay within the manual, which ships without the README', () => {
    for (const { file } of MANUAL.flatMap(linksOf)) assert.match(file, /^docs\//);
  });

  it("keep each picture under its page's folder, as the editor's preview shows no other", () => {
    for (const page of MANUAL) assert.doesNotMatch(read(page), /!\[.*\]\(\.\./, page);
  });

  it('are not on the details page, which cannot reach the files of the extension', () => {
    assert.deepEqual(linksOf(DETAILS), []);
  });
});

describe("the docs' dollar signs", () => {
  // The editor's preview makes a formula from a bare $ up to the next one, unless a letter or digit follows that.
  it('are not taken for formulas', () => {
    const formulas = MANUAL.flatMap((page) =>
      read(page)
        .replace(/^```[^]*?^```/gm, '')
        .split(/\n\n|\n- | \| /)
        .map((text) => text.replace(/`[^`]*`/g, (code) => code.replaceAll('$', '¤')))
        .flatMap((text) => /(?<![\w\\])\$[^$¤]+[$¤](?!\w)/.exec(text)?.map((found) => `${page}: ${found}`) ?? []),
    );
    assert.deepEqual(formulas, []);
  });
});

describe("the docs' samples", () => {
  for (const { page, code } of samples('asm')) {
    it(`assembles and runs the program in ${page}`, async () => {
      const client = await debug(code);
      assert.equal((await client.stopped()).reason, 'end');
      assert.equal(client.log, '');
    });
  }

  for (const { page, code } of samples('jsonc')) {
    it(`takes the board file in ${page}`, () => {
      const cwd = folderWith({ 'my.mon68.json': code, 'basic.hex': ':01C000003906\n:00000001FF\n' });
      const { status, stderr } = mon68(['run', '--board', 'my.mon68.json'], { cwd });
      assert.equal(status, 0, stderr);
    });
  }

  for (const { page, code } of samples('json')) {
    it(`takes the launch attributes in ${page}`, () => {
      const { type, request, name, ...config } = JSON.parse(code.startsWith('{') ? code : `{${code}}`);
      for (const key of Object.keys(config)) assert.ok(key in attributes, key);
      checkLaunchConfig(config);
    });
  }

  for (const { page, code } of samples('js')) {
    it(`runs the script in ${page}`, () => {
      const cwd = folderWith({ 'sample.mjs': code });
      fs.mkdirSync(path.join(cwd, 'node_modules'));
      fs.symlinkSync(ROOT, path.join(cwd, 'node_modules', 'mon68'), 'junction');
      const { status, stderr } = spawnSync(process.execPath, ['sample.mjs'], { cwd, encoding: 'utf8' });
      assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
    });
  }

  for (const { page, code } of samples('sh').filter(({ code }) => /\bmon68 /.test(code))) {
    it(`runs the commands in ${page}`, () => {
      // What the samples suppose that the reader has.
      const hello = read('examples/assist09/hello.asm');
      const disks = Object.fromEntries(['flex', 'work', 'hard'].map((name) => [`${name}.dsk`, blankDisk()]));
      const cwd = folderWith({
        'hello.asm': hello,
        'sort.asm': hello,
        'rom.asm': ' org $FFFC\n bra *\n fdb *-2\n',
        ...disks,
      });
      fs.cpSync(path.join(ROOT, 'examples'), path.join(cwd, 'examples'), { recursive: true });
      if (code.includes('basic.hex')) mon68(['asm', 'rom.asm', '-o', 'basic.hex'], { cwd });
      for (const line of code.trim().split('\n')) {
        const [, input, args] = /^(?:echo "(.*)" \| )?mon68 (.*?)(?: +[#<].*)?$/.exec(line)!;
        const { status, stderr } = mon68(args.split(' '), { cwd, input: input && `${input}\n` });
        assert.equal(status, 0, `${line}\n${stderr}`);
      }
    });
  }
});
