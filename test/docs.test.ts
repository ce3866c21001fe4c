import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import manifest from '../package.json';
import { DIALECTS } from '../src/assembler/dialects';
import { boards } from '../src/boards/boards';
import { EXCEPTION_FILTERS } from '../src/debugger/exception-filters';
import { checkLaunchConfig } from '../src/launch/launch-config';
import { blankDisk } from './boards/flex-disk';
import { mon68 } from './support/cli';
import { debug } from './support/client';
import { folderWith, ROOT } from './support/files';

const { commands, configuration, debuggers } = manifest.contributes;
const attributes = debuggers[0].configurationAttributes.launch.properties;

const read = (file: string) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const filesIn = (folder: string, extension: string) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`);
const PAGES = ['README.md', ...filesIn('docs', '.md')];

const allOf = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);
const section = (page: string, heading: string) => read(page).split(`\n## ${heading}\n`)[1].split('\n## ')[0];
const firstColumn = (text: string) => allOf(text, /^\| `([^`]+)`/gm);
const assertSameSet = (actual: readonly string[], expected: readonly string[]) =>
  assert.deepEqual([...new Set(actual)].sort(), [...new Set(expected)].sort());
const samples = (language: string) =>
  PAGES.flatMap((page) =>
    allOf(read(page), new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm')).map((code) => ({ page, code })),
  );

describe('the docs and the manifest', () => {
  it('list the same launch attributes', () => {
    assertSameSet(firstColumn(section('docs/launch.md', 'Launch attributes')), Object.keys(attributes));
  });

  it('list the same settings', () => {
    assertSameSet(firstColumn(section('docs/launch.md', 'Settings')), Object.keys(configuration.properties));
  });

  it('list the same commands, under the same titles', () => {
    const rows = allOf(section('docs/launch.md', 'Commands'), /^\| (.*`mon68\.\w+`)/gm);
    assertSameSet(
      rows.map((row) => row.replace(/ +/g, ' ')),
      commands.map(({ command, title }) => `${title.replace(/…| \(.*/, '')} | \`${command}\``),
    );
  });

  it('list the boards and dialects that there are', () => {
    const ids = boards.map(({ id }) => id);
    const dialects = DIALECTS.map(({ name }) => name);
    assertSameSet(allOf(section('README.md', 'Boards'), /`(\w+)`/g), ids);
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

  it('lead from the README to every page', () => {
    const linked = linksOf('README.md').map(({ file }) => file);
    assertSameSet(['README.md', ...linked.filter((file) => file.endsWith('.md'))], PAGES);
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
