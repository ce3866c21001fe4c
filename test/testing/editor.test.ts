import assert from 'node:assert/strict';
import { LEGEND } from '../../src/language/features/semantic-tokens';
import { nodePlatform } from '../../src/platform/node/platform';
import { runTests } from '../../src/testing/run-tests';
import { readTests } from '../../src/testing/test-launch';
import { lines, useEditor } from '../language/editor';
import { debug } from '../support/client';
import { folderWith } from '../support/files';
import { MemoryPlatform } from '../support/memory-platform';
import { workspaceOn } from '../support/workspace';

const CODE = lines(' org $1000', 'square tfr a,b ; @first', ' mul', ' rts ; @last', 'busy leax 1,x', ' bra busy');

describe('test comments in the language server', () => {
  const editor = useEditor();
  const labels = async (text: string) => (await editor.type(CODE + text).ask('completion')).map(({ label }) => label);

  it('are checked', async () => {
    editor.type(CODE + lines('; @test a', '; @call sqare', '; @given [X] = 1', '; @expct 1', '', '; @expect 1'));
    await editor.shows([/^10:@expct .*@expect/, /^8:sqare .*"square"/, /^12:@expect .*no test/]);
  });

  it("leave other tools' tags alone", async () => {
    await editor.type(CODE + lines('; @type word', '; @test a', '; @param A a number', '; @call square')).shows([]);
  });

  it('are completed', async () => {
    assert.ok((await labels('; @te‸')).includes('@test'));
    assert.deepEqual(await labels('; @test a\n; @call ‸'), ['square', 'busy']);
    assert.ok((await labels('; @test a\n; @expect ‸')).includes('CC.Z'));
  });

  it('follow a label that is renamed', async () => {
    const tests = (name: string) =>
      lines('; @test square', `; @given X = ${name}+1`, `; @call ${name}`, '; @prints "square"');
    editor.type(CODE.replace('square', 'squ‸are') + tests('square'));
    const { changes } = await editor.ask('rename', { newName: 'sq' });
    assert.equal(editor.edited(changes[editor.uriOf('main.asm')]), CODE.replace('square', 'sq') + tests('sq'));
  });

  it('are explained and highlighted', async () => {
    editor.type(`; @test a\n; @gi‸ven A = 12\n${CODE}`);
    assert.match((await editor.ask('hover')).contents.value, /^Sets a register/);
    const { data } = await editor.ask('textDocument/semanticTokens/full');
    const types = [0, 1, 2, 3, 4].map((index) => LEGEND.tokenTypes[data[index * 5 + 3]]);
    assert.deepEqual(types, ['keyword', 'string', 'keyword', 'variable', 'number']);
  });
});

describe('debugging a test', () => {
  const source = CODE + lines('; @test twelve', '; @given A = 11', '; @call square', '; @expect D == 144');

  for (const board of ['assist09', 'bare6809']) {
    it(`stops in the routine, gives the verdict, and steps back on ${board}`, async () => {
      const client = await debug(source, { board, test: 'twelve', breakpoints: ['first'] });
      assert.equal((await client.stopped()).reason, 'breakpoint');
      assert.equal(await client.number('A'), 11);
      assert.match((await client.goTo('continue', 'last')).description, /^Test failed: Expected D to be \$0090/);
      await client.goTo('stepBack', 'last');
      await client.goTo('reverseContinue', 'first');
      await client.evaluate('A = 12');
      assert.equal((await client.goTo('continue', 'last')).description, 'Test passed in 22 cycles');
    });
  }

  it('refuses a name that no test has', () =>
    assert.rejects(debug(source, { test: 'twleve' }), /Did you mean "twelve"/));
});

describe('a run of tests', () => {
  it('reads an include where files answer only later, as in a browser', async () => {
    const tests = lines(' include "code.asm"', '; @test a', '; @given A = 3', '; @call square', '; @expect D == 9');
    const platform = new MemoryPlatform({ '/lab/main.asm': tests, '/lab/code.asm': CODE }, { isAsync: true });
    const workspace = workspaceOn('/lab', platform);
    const found = await readTests('main.asm', workspace);
    const outcomes = [];
    for await (const { outcome } of runTests(found.tests, { program: 'main.asm' }, workspace, platform))
      outcomes.push(outcome);
    assert.deepEqual(outcomes, ['passed']);
  });

  it('lets other work run within a test, and can be stopped there', async () => {
    const tests = lines('; @test a', '; @call square', '; @test b', '; @call busy', '; @test c', '; @call square');
    const workspace = workspaceOn(folderWith({ 'main.asm': CODE + tests }));
    const stopping = new AbortController();
    const options = { scheduler: nodePlatform.scheduler, signal: stopping.signal, maxCycles: 1e15 };
    const found = await readTests('main.asm', workspace);
    const names = [];
    for await (const { test } of runTests(found.tests, { program: 'main.asm' }, workspace, options)) {
      names.push(test.name);
      setTimeout(() => stopping.abort(), 30);
    }
    assert.deepEqual(names, ['a']);
  });
});
