import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Client } from '../../support/client';
import { folderWith } from '../../support/files';
import { hostOn } from '../../support/workspace';
import { registers, run, sourceOf } from './support';

const named = (name: string) => `name: dc.b '${name}',0 | text: dc.b 'marrow' | org $2000 | buffer: ds.b 256`;
/** Keeps D0.W in a register. */
const into = (register: string) => `move.w d0,${register}`;

async function contentOf(client: Client, name: string) {
  await client.adapter.session.close();
  return fs.readFileSync(path.resolve(client.folder, name), 'latin1');
}

describe('easy68k: files', () => {
  it('creates, writes, seeks, reads and closes with tasks 52 to 56', async () => {
    const code =
      'a1=name | task 52 | a1=text | d2=6 | task 54 | d2=4 | task 55 | task 54 | d2=2 | task 55 | a1=buffer | d2=50 | task 53 | ' +
      `${into('d3')} | move.l d2,d4 | d2=9 | task 53 | ${into('d5')} | task 56 | ${into('d6')} | task 56 | ${into('d7')}`;
    const client = await run(code, named('new.txt'));
    assert.deepEqual(await registers(client, 'D3 D4 D5 D2 D6 D7'), [0, 6, 1, 9, 0, 2]);
    assert.equal(String(await client.memory(0x2000, 6)), 'rrmarr');
    assert.equal(await contentOf(client, 'new.txt'), 'marrmarr');
  });

  it('opens eight files with task 51, by a Windows name, and closes them with 50', async () => {
    const code = `a1=name | d7=7 | again: task 51 | dbra d7,again | move.l d1,d3 | task 51 | move.l d1,d4 | ${into('d5')} | task 50 | task 51`;
    const client = await run(code, named('DATA\\Old.TXT'), { files: { 'data/old.txt': 'x' } });
    assert.deepEqual(await registers(client, 'D3 D4 D5 D1 D0'), [7, 0xffffffff, 2, 0, 0]);
  });

  it('deletes with task 57, as 59 then says', async () => {
    const client = await run(`a1=name | task 59 | ${into('d3')} | task 57 | ${into('d4')} | task 59`, named('old'), {
      files: { old: 'x' },
    });
    assert.deepEqual(
      [...(await registers(client, 'D3 D4 D0')), fs.readdirSync(client.folder)],
      [0, 0, 2, ['main.x68']],
    );
  });

  const TRY_ALL = `a1=name | task 52 | ${into('d3')} | task 57 | ${into('d4')} | task 51 | ${into('d5')} | d2=1 | task 54`;

  it('only reads its own source', async () => {
    const client = await run(TRY_ALL, named('MAIN.X68'));
    assert.deepEqual(await registers(client, 'D3 D4 D5 D0'), [2, 2, 3, 2]);
    assert.match(client.log, /main.x68:\d+: warning: The program may not change "MAIN.X68"/);
    assert.equal(await contentOf(client, 'main.x68'), client.source);
  });

  for (const way of ['a full path', '..', 'a link']) {
    it(`keeps out of another folder, reached by ${way}`, async () => {
      const other = folderWith({ kept: 'x' });
      const name =
        { '..': `..\\${path.basename(other)}\\kept`, 'a link': 'link/kept' }[way] ?? path.join(other, 'kept');
      const configure = async ({ folder }: Client) => fs.symlinkSync(other, path.join(folder, 'link'), 'junction');
      const client = await run(TRY_ALL, named(name), { configure });
      assert.deepEqual(await registers(client, 'D3 D4 D5 D0'), [2, 2, 2, 2]);
      assert.match(client.log, /outside the program's folder/);
      assert.equal(await contentOf(client, path.join(other, 'kept')), 'x');
    });
  }

  it('replays what was read, and writes nothing twice', async () => {
    const code = 'a1=name | task 51 | a1=buffer | d2=3 | task 53 | a1=text | task 54 | a1=name | task 59';
    const client = await run(code, named('log'), { files: { log: 'old' } });
    const file = path.join(client.folder, 'log');
    assert.equal(fs.readFileSync(file, 'latin1'), 'oldmar');
    fs.writeFileSync(file, 'changed');
    await client.go('reverseContinue');
    await client.goTo('continue', 'end');
    assert.equal(String(await client.memory(0x2000, 3)), 'old');
    assert.equal(await contentOf(client, 'log'), 'changed');
  });

  it('tells task 58 that a dialog which cannot be shown was cancelled', async () => {
    const client = await run('d1=1 | a3=buffer | task 58', named('x'));
    assert.deepEqual(await registers(client, 'D1 D0'), [0, 0]);
    assert.match(client.log, /no file dialog/);
  });

  it('may write the file that the user picks', async () => {
    const picked = path.join(folderWith(), 'picked.txt');
    const asked: any[] = [];
    const chooseFile = async (choice) => (asked.push(choice), picked);
    const code = 'd1=1 | a2=name | a3=buffer | task 58 | move.l a3,a1 | task 52 | a1=text | d2=6 | task 54';
    const source = sourceOf(code, named('*.txt;*.dat'));
    const folder = folderWith({ 'main.x68': source });
    const client = await new Client(folder, { ...hostOn(folder), chooseFile }).launch({ program: 'main.x68' });
    await client.stopped();
    assert.deepEqual(asked, [{ isSave: true, title: '', extensions: ['txt', 'dat'], path: client.folder }]);
    assert.equal(await contentOf(client, picked), 'marrow');
  });
});

describe('easy68k: sound', () => {
  /** A tenth of a second. */
  const wav = Buffer.concat([
    Buffer.from(
      'RIFF\x44\x03\0\0WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x40\x1f\0\0\x01\0\x08\0data\x20\x03\0\0',
      'latin1',
    ),
    Buffer.alloc(800),
  ]);

  async function heard(code: string, name = 'beep.wav') {
    const sounds: string[] = [];
    const configure = async ({ adapter }: Client) =>
      adapter.session.debugger.listen((sound) =>
        sounds.push(
          sound.kind === 'play' ? `${sound.loops ? 'loop' : 'play'} ${sound.bytes!.length}` : `stop ${sound.channel}`,
        ),
      );
    const client = await run(`a1=name | ${code}`, named(name), { files: { 'beep.wav': wav }, configure });
    const results = await registers(client, 'D5 D0');
    await client.go('reverseContinue');
    await client.goTo('continue', 'end');
    return [sounds.join(), ...results];
  }

  for (const [what, code, ...expected] of [
    [
      '70 plays one sound at a time',
      `task 70 | task 70 | ${into('d5')} | d1=11 | task 23 | task 70`,
      'play 844,play 844',
      0,
      1,
    ],
    ['72 plays what 71 loaded', `task 72 | ${into('d5')} | task 71 | task 72`, 'play 844', 72, 1],
    ['73 mixes', 'task 73 | task 73', 'play 844,play 844', 0, 1],
    ['75 plays what 74 loaded', `task 75 | ${into('d5')} | task 74 | task 75`, 'play 844', 0, 1],
    ['76 loops and stops', 'task 71 | d2=1 | task 76 | d2=3 | task 76', 'loop 844,stop single', 0, 1],
    ['77 stops one slot', 'd1=4 | task 74 | task 77 | d2=2 | task 77', 'play 844,stop mixer 4.', 0, 1],
  ]) {
    it(`task ${what}`, async () => assert.deepEqual(await heard(code as string), expected));
  }

  it('goes on without a file that is missing, or is no sound', async () => {
    for (const name of ['none.wav', 'main.x68'])
      assert.deepEqual(await heard(`task 70 | ${into('d5')} | task 74`, name), ['', 70, 0]);
  });
});
