import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fuzzOptions } from '../fuzz';
import { Client, debug } from '../support/client';
import { closeAll, failureOf, farEnd, stoppedOn, SUBJECTS, type Name } from './support';

const FOREVER = ' org $2000\nstart inca\n bra start\n nop ; @never\n rts\n';

describe('a line to a real board that goes wrong', () => {
  afterEach(closeAll);

  it('says that nothing answers', async () => {
    const far = await farEnd('assist09');
    far.noise = () => '';
    assert.match(await failureOf(far.launch), /^1 Nothing answers on tcp:.*power and the cable/);
  });

  it('takes garbage for a wrong rate', async () => {
    const far = await farEnd('assist09');
    far.noise = (character, direction) =>
      direction === 'fromBoard' ? String.fromCharCode(character.charCodeAt(0) | 0xe0) : character;
    assert.match(await failureOf(far.launch), /^1 .* is not text.*not 115200 baud/);
  });

  for (const [board, name] of [
    ['tutor', 'TUTOR'],
    ['gmxbug09', 'GMXBUG-09'],
    ['ptmon69', 'PTMON-69'],
  ]) {
    it(`recognises ${name} where ASSIST09 was expected`, async () => {
      assert.match(
        await failureOf((await farEnd(board)).launch),
        new RegExp(`^1 .*seems to have ${name}, and not ASSIST09`),
      );
    });
  }

  it('says that nothing is listening', async () => {
    const far = await farEnd('assist09');
    far.close();
    assert.match(await failureOf(far.launch), /^1 Cannot connect to tcp:.*nothing is listening/);
  });

  it('refuses what only the emulator has, and a board with no monitor to talk to', async () => {
    const launch = (config: object) => new Client().refusal('launch', { connection: 'COM3', ...config });
    assert.match(await launch({ board: 'assist09', profile: true }), /"profile" is for the emulator/);
    assert.match(await launch({ board: 'bare6809' }), /bare6809 has none of these: ASSIST09/);
  });

  it('slows down for a loader that cannot keep up, and does not blame the RAM', async () => {
    const far = await farEnd('assist09');
    let [lastAt, losses] = [0, 0];
    far.noise = (character, direction) => {
      if (direction === 'fromBoard') return character;
      const isLost = /L\rS1\w+$/.test(far.heard.slice(-60)) && performance.now() - lastAt < 0.8;
      lastAt = performance.now();
      losses += Number(isLost);
      return isLost ? '' : character;
    };
    await stoppedOn('assist09', {}, undefined, far);
    assert.ok(losses > 0);
    assert.deepEqual(far.peek(0x2000, 4), [0x86, 5, 0xc6, 0]);
  });

  it('says where the board has no RAM', async () => {
    const far = await farEnd('tutor');
    const source = ' org $20000\n nop\n rts\n';
    assert.match(await failureOf({ ...far.launch, board: 'tutor', cpu: '68000', ram: 256 }, source), /^1 .*\$0?20000/);
  });

  it('names the first byte that the board does not keep', async () => {
    const far = await farEnd('assist09');
    far.noise = (character) => (far.machine.processors[0].space.poke(0x2003, 0), character);
    assert.match(
      await failureOf(far.launch, ' org $2000\n nop\n nop\n nop\n nop\n rts\n'),
      /^1 .*does not keep .*\$2003/,
    );
  });

  it('notices a pulled cable, at a stop and in a run', async () => {
    for (const isRunning of [false, true]) {
      const client = await stoppedOn('assist09', {}, FOREVER);
      if (isRunning) await client.request('continue', { threadId: 1 });
      client.far.pullCable();
      assert.equal((await client.event('exited')).exitCode, 1);
      assert.match(client.log, /was lost. Is the cable plugged in/);
    }
  });

  for (const board of ['assist09', 'ptmon69', 'gmxbug09', 'tutor'] as Name[]) {
    const forever = board === 'tutor' ? FOREVER.replace('inca', 'addq.l #1,d0') : FOREVER;
    const running = async () => {
      const client = await stoppedOn(board, { stopOnEntry: true, breakpoints: ['never'] }, forever);
      const own = client.far.peek(0x2000, 8);
      await client.request('continue', { threadId: 1 });
      await client.until(() => client.far.machine.processors[0].address >> 4 === 0x200, 'the program to run');
      return { client, own };
    };

    it(`notices a reset of ${board} in mid-run, and takes its breakpoints out`, async () => {
      const { client, own } = await running();
      client.far.press('reset');
      await client.event('exited');
      assert.match(client.log, /the board was reset/);
      assert.deepEqual(client.far.peek(0x2000, 8), own);
    });

    if (board === 'assist09' || board === 'tutor') {
      it(`names the button that pauses ${board}, and stops when it is pressed`, async () => {
        const { client } = await running();
        assert.match(await client.refusal('pause', { threadId: 1 }), /Press the board's Abort/);
        client.far.press('abort');
        assert.equal((await client.stopped()).frame.name, 'start');
      });
    }

    it(`shows nothing wrong from ${board} when characters are lost or damaged`, async function () {
      this.timeout(0);
      const { rounds, total, source } = SUBJECTS[board];
      const faults = fc.array(
        fc.record({ at: fc.integer({ min: 20, max: 2500 }), flip: fc.constantFrom(0, 1, 2, 4) }),
        { minLength: 3, maxLength: 3 },
      );
      const property = fc.asyncProperty(faults, async (planned) => {
        const far = await farEnd(board);
        let count = 0;
        far.noise = (character) => {
          count++;
          const fault = planned.find(({ at }) => at === count);
          return !fault ? character : fault.flip ? String.fromCharCode(character.charCodeAt(0) ^ fault.flip) : '';
        };
        const client = await stoppedOn(board, { breakpoints: ['after'] }, source, far);
        for (let round = 0; round < 2; round++) {
          if (round > 0) await client.goTo('continue', 'after');
          const values = [await client.number(rounds), await client.number(total), await client.number('[count]')];
          assert.deepEqual(values, [5 - round, 2 + 2 * round, round]);
        }
      });
      await fc.assert(property.afterEach(closeAll), { ...fuzzOptions(2), endOnFailure: true });
    });
  }

  it("does not take a program's text for the monitor's report", async () => {
    const report = 'PC-2000 A-00 B-00 X-0000 Y-0000 U-0000 S-1000 CC-80 DP-00';
    const source = ` org $2000\n leax text,pcr\n swi\n fcb 3\nwait swi\n fcb 0\n cmpa #'!\n bne wait\n nop ; @done\n rts\ntext fcc /${report}/\n fcb 13,10,'>,4\n`;
    const far = await farEnd('assist09');
    const client = await debug(source, { board: 'assist09', ...far.launch, breakpoints: ['done'] });
    await client.printed(/DP-00\s+>/);
    await client.type('!');
    assert.equal((await client.stopped()).line, client.line('done'));
  });

  it('shows an upload, which can be cancelled', async () => {
    const far = await farEnd('assist09');
    const configure = async (client: Client) => (client.adapter.session.client.supportsProgressReporting = true);
    const client = await debug(` org $2000\n rts\n fill 1,20000\n`, { board: 'assist09', ...far.launch, configure });
    const { progressId } = await client.event('progressStart');
    await client.event('progressUpdate');
    await client.request('cancel', { progressId });
    await Promise.all([client.event('progressEnd'), client.event('terminated')]);
    assert.deepEqual(far.peek(0x2000 + 19000, 1), [0]);
  });
});
