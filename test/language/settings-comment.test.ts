import assert from 'node:assert/strict';
import { mon68 } from '../support/cli';
import { lines, useEditor } from './editor';

const WRONG = [
  ['; mon68: baord=tutor', 'baord', /warning: There is no setting "baord". Did you mean "board"\?/],
  ['; mon68: cpu=6809 otherprogramme=b.asm', 'otherprogramme', /warning: .*Did you mean "otherProgram"\?/],
  ['; mon68: speed=max', 'speed', /warning: .*Choose from board, cpu/],
  ['; mon68: cpu=6809 board=asist09', 'asist09', /There is no board .*Did you mean "assist09"\?/],
  ['; mon68: cpu=68009', '68009', /There is no cpu .*Did you mean "6809"\?/],
  ['* MON68: DIALECT = LWSAM', 'LWSAM', /There is no dialect .*Did you mean "lwasm"\?/],
  ['; mon68: display=grafics', 'grafics', /There is no display .*Did you mean "graphics"\?/],
  ['; mon68: board tutor', 'board', /warning: .*Write board=value/],
  ['; mon68: board:tutor', 'board:tutor', /warning: .*Write name=value/],
  ['; mon68: board= cpu=6809', 'board', /warning: .*Write board=value/],
  ['; mon68: tutor', 'tutor', /warning: .*Write board=tutor/],
  ['; mon68: board=assist09 board=tutor', 'tutor', /warning: .*board=assist09 comes first/],
  ['; mon68 board=tutor', '; mon68 board=tutor', /warning: .*Write "; mon68: board=tutor"/],
  ['; mon86: board=tutor', '; mon86: board=tutor', /warning: .*Write "; mon68: board=tutor"/],
  [' nop ; mon68: board=tutor', '; mon68: board=tutor', /warning: .*line of its own/],
] as const;

describe('the mon68 comment', () => {
  const editor = useEditor();
  const programWith = (comment: string) => lines(' org $2000', comment, ' rts');

  for (const [index, [comment, culprit, expected]] of WRONG.entries()) {
    it(`is faulted alike in the editor and on the command line: ${comment}`, async () => {
      editor.write({ 'main.asm': programWith(comment) });
      const [{ range, message, severity }, ...others] = await editor.type(programWith(comment)).diagnostics();
      const said = `${severity === 1 ? '' : 'warning: '}${message}`;
      assert.deepEqual([editor.textOf('main.asm', range), others], [culprit, []]);
      assert.match(said, new RegExp(`^${expected.source}`));
      const { status, stderr } = mon68([index % 3 ? 'asm' : 'run', 'main.asm'], { cwd: editor.folder });
      assert.ok(stderr.includes(`main.asm:2:${range.start.character + 1}: ${said}`), stderr);
      assert.equal(status, severity === 1 ? 1 : 0);
    });
  }

  for (const comment of [
    '; Mon68: a demo of the timer',
    '* mon68: board="ASSIST09", dialect = as9; cpu=6809 ; for the old board *',
    '*** mon68: board=assist09 ***',
    '; Add "; mon68: board=tutor" to try that',
  ]) {
    it(`is not faulted: ${comment}`, () => editor.type(programWith(comment)).shows([]));
  }

  it('is faulted in an include, where it differs from the program', async () => {
    editor.write({ 'part.inc': lines('; mon68: cpu=6809', '; mon68: board=ptmon69') });
    await editor.type(programWith(' include part.inc')).shows([/^2:.*main file/], 'part.inc');
  });
});
