import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { boards } from '../../src/boards/boards';
import { mon68 } from '../support/cli';
import { folderWith, lineOf, ROOT } from '../support/files';

/** `double` doubles the register, `bump` adds one to `count`, and the whole program does both. */
const ROUTINES = {
  6809: { register: 'A', cycles: 7, double: 'asla', bump: 'inc count', push: 'pshs a', end: 'rts', byte: 'fcb' },
  6800: { register: 'A', cycles: 7, double: 'asla', bump: 'inc count', push: 'psha', end: 'rts', byte: 'fcb' },
  68000: {
    register: 'D0',
    cycles: 24,
    double: 'add.l d0,d0',
    bump: 'addq.b #1,count',
    push: 'move.l #$3000,-(sp)',
    end: 'rts',
    byte: 'dc.b',
  },
};

function test(source: string, ...flags: string[]) {
  return mon68(['test', 'main.asm', ...flags], { cwd: folderWith({ 'main.asm': source }) });
}

describe('mon68 test', () => {
  for (const { id, processors } of boards) {
    it(`passes, fails, and gives each test a fresh machine on ${id}`, () => {
      const [{ cpu }] = processors;
      const { register, cycles, double, bump, push, end, byte } = ROUTINES[cpu];
      const source = `; mon68: board=${id} cpu=${cpu}
 org $2000
start bsr bump
 ${id === 'easy68k' ? 'simhalt' : end}
double ${double}
 rts
bump ${bump}
 rts
spin nop
 bra spin
crash ${push}
 rts ; @crash
count ${byte} 5
; @test doubles
; @given ${register} = 21
; @call double
; @expect ${register} == 42
; @cycles ${cycles}
; @test wrong
; @given ${register} = 2
; @call double
; @expect ${register} == 5 ; @value
; @cycles ${cycles - 1} ; @slow
; @test bumps
; @call bump
; @expect [count] == 6
; @test spins
; @given count = 9
; @call spin
; @test crashes
; @call crash
; @test bumps afresh
; @call bump
; @expect count == 6
; @test whole
; @expect count == 6
; @test whole afresh
; @expect count == 6
 end start
`;
      const { status, stdout } = test(source);
      assert.equal(status, 1);
      assert.deepEqual(stdout.match(/(?<=FAIL ).*/g), ['wrong', 'spins', 'crashes'], stdout);
      assert.match(stdout, RegExp(`:${lineOf(source, 'value')}: Expected ${register} to be \\$0+5 .* it is \\$0+4 `));
      assert.match(stdout, RegExp(`:${lineOf(source, 'slow')}: double took ${cycles} cycles`));
      assert.match(stdout, /main.asm:(9|10): spin (hangs|was still running)/);
      // EASy68K ends a program that runs into empty memory.
      const cause = id === 'easy68k' ? 'crash did not return' : 'RTS returned .* unbalanced';
      assert.match(stdout, RegExp(`:${lineOf(source, 'crash')}: ${cause}`));
      assert.match(stdout, /5 passed, 3 failed/);
    });
  }

  it('takes lists, text, flags and arguments on the stack', () => {
    const { stdout } = test(` org $1000
get ldd 2,s
 rts
words fdb 0,0
; @test all
; @given words = 1, -2
; @given [$3000] = "a;b\\x00", 7 ; a remark
; @given S = S-2
; @given [S].w = $8000
; @call get
; @expect [words],2 == 1, $FFFE
; @expect [$3000] == 'a', ';', 'b', 0, 7
; @expect D == $8000 && N
; @test none
; @call get
; @expect words == 0, -1
; @expect [$3000] == "a"
; @expect D < 0 || D > $FFFF
; @expect words > 0
`);
    assert.match(stdout, /1 of 2 passed\n {2}FAIL none/);
    assert.match(stdout, /:16: Expected words to be 0, -1, but it is 0, 0\./);
    assert.match(stdout, /:17: Expected \[\$3000\] to be "a", but it is "\\x00"/);
    assert.match(stdout, /:19: Expected \[words\] to be > \$0000/);
  });

  for (const [cpu, names, pointer] of [
    ['6809', ['s', 'X', 'd', 'pc'], 'Y'],
    ['6800', ['a', 'B', 'sp'], 'X'],
    ['68000', ['d1', 'SP', 'a0'], 'A1'],
  ] as const) {
    it(`takes a label that is named like a ${cpu} register for an address`, () => {
      const { bump, byte } = ROUTINES[cpu];
      const routines = names.map((name, index) => {
        const [lower, address] = [name.toLowerCase(), 0x2100 + 16 * index];
        return ` org ${address}\n${name} ${bump}\n rts
; @test ${name}\n; @given ${pointer} = ${lower}+1\n; @call ${name}\n; @expect count == 6
; @expect ${pointer} == ${address + 1} && ${pointer} == ${lower}+1 && [${lower}] == [${address}]\n`;
      });
      const { stdout } = test(`; mon68: cpu=${cpu}\n org $2000\n rts\ncount ${byte} 5\n${routines.join('')}`);
      assert.match(stdout, RegExp(`${names.length} passed, 0 failed`));
    });
  }

  it('still sets, checks and indexes by a register that shares its name with a routine', () => {
    const tests = '; @given b = 2\n; @given S = S-1\n; @given [,s] = 7\n; @call s\n; @expect b == 3 && A == 7\n';
    assert.match(test(` org $1000\ns lda 2,s\nb incb\n rts\n; @test a\n${tests}`).stdout, /1 passed, 0 failed/);
  });

  it("checks a variable's contents in every form of expectation", () => {
    const right = ['three == 3 && none == 0', '(three == 3)', 'three == 4 || three == 3', '!(three == 4)', '!none'];
    right.push(
      'three',
      'three == B',
      'B == three',
      '3 == three',
      'X == three',
      'three == X',
      '(B == 3) + (A == 0) == 2',
    );
    const wrong = ['none', '!three', 'none != 0 && three != 0', '(none > 0) || (none == 9)', 'B != three', '!(B == 3)'];
    const tests = [...right, ...wrong].map((each) => `; @test ${each}\n; @call f\n; @expect ${each}\n`);
    const { stdout } = test(` org $1000\nf ldd #3\n ldx #three\n rts\nthree fcb 3\nnone fcb 0\n${tests.join('')}`);
    assert.deepEqual(stdout.match(/(?<=FAIL ).*/g), wrong);
  });

  it('says that a program which fails was still waiting for a key', () => {
    const { stdout } = test(' org $1000\nkey swi\n fcb 0\n bra key\n; @test a\n; @type "1"\n; @prints "done"\n');
    assert.match(stdout, /:7: Expected the output[^]*:2: The program was waiting here for another key/);
  });

  it("types and reads the program's own output, and not the monitor's", () => {
    const { stdout } = test(`; mon68: board=assist09
 org $1000
echo swi ; @key
 fcb 0
 inca
 swi
 fcb 1
 swi
 fcb 6
 rts
; @test echoes
; @type "axyz"
; @prints "ab\\n"
; @test prompt
; @type "c"
; @prints ">"
; @test starved
; @call echo
`);
    assert.match(stdout, /1 of 3 passed/);
    assert.match(stdout, /contain ">", but it is "cd\\n"/);
    assert.match(stdout, /main.asm:3: echo is waiting for a key/);
  });

  it('fails a routine that never returns, on its line', () => {
    const source =
      ' org $1000\nquit swi\n fcb 8\nbusy leax 1,x\n bra busy\n; @test a\n; @call quit\n; @test b\n; @call busy\n';
    const { stdout } = test(source, '--board', 'assist09', '--max-cycles', '5000');
    assert.match(stdout, /:2: quit did not return[^]*:[45]: busy was still running after 5,000 cycles/);
  });

  it('calls a routine of a program that starts from reset', () => {
    const source = ' org $F000\nreset lds #$100\n ldb #2\n bra *\none lda #1\n rts\n org $FFFE\n fdb reset\n';
    const tests =
      '; @test a\n; @call one\n; @expect A == 1\n; @test b\n; @expect B == 2\n; @test c\n; @expect A == 0\n';
    assert.match(test(source + tests, '--board', 'bare6809').stdout, /3 passed, 0 failed/);
  });

  for (const [clause, message] of [
    ['@expct A == 1', /Did you mean @expect/],
    ['@given A == 1', /one equals sign/],
    ['@given A = 256', /does not fit/],
    ['@type yes', /double quotes/],
    ['@prints "\\q"', /no escape/],
    ['@call strat', /Did you mean "start"/],
    ['@expect', /needs something/],
    ['@expect A == "x"', /not memory. One character is written 'x'/],
    ['@assert A == 1', /Did you mean @expect/],
    ['@expect: A == 1', /Expected A to be \$01/],
    ['@expect(A == 1)', /Expected A to be \$01/],
    ['@given A = 1, B = 2', /sets one thing/],
    ['@call $3000', /no routine to call at \$3000/],
  ] as const) {
    it(`fails only the test that has ${clause}`, () => {
      const { stdout } = test(`; @test bad\n; ${clause}\n; @test good\n org $1000\nstart ldx #0\n rts\n`);
      assert.match(stdout, RegExp(`main.asm:2: .*${message.source}[^]*1 passed, 1 failed`));
    });
  }

  it('fails where there is nothing to test', () => {
    assert.equal(test(' rts\n').status, 1);
    assert.equal(mon68(['test', 'no-such-file.asm']).status, 2);
  });

  it('lets a program read a file, but not write, make or delete one', () => {
    const task = (number: number) => ` lea name,a1\n move.b #${number},d0\n trap #15\n`;
    const source = `; mon68: board=easy68k
 org $1000
read${task(51)} moveq #2,d2\n move.b #53,d0\n trap #15\n rts
write${task(51)} moveq #2,d2\n move.b #54,d0\n trap #15\n move.b #50,d0\n trap #15\n rts
make${task(52)} rts
erase${task(57)} rts
name dc.b 'a.txt',0
; @test reads
; @call read
; @expect [name] == "ke"
; @test writes
; @call write
; @test makes
; @given [name] = "b"
; @call make
; @expect D0.W != 0
; @test erases
; @call erase
; @expect D0.W != 0
 end read
`;
    const cwd = folderWith({ 'main.x68': source, 'a.txt': 'keep' });
    assert.match(mon68(['test', '.'], { cwd }).stdout, /4 passed, 0 failed/);
    assert.deepEqual(fs.readdirSync(cwd), ['a.txt', 'main.x68']);
    assert.equal(fs.readFileSync(path.join(cwd, 'a.txt'), 'utf8'), 'keep');
  });

  it('writes JUnit and lcov, but not over a source', () => {
    const source =
      ' org $1000\none lda #1\n rts\ntwo rts\n; @test <a> & "b"\x01\n; @call one\n; @test c\n; @call one\n; @expect A == 2\n';
    const cwd = folderWith({ 'main.asm': source, 'sub/broken.asm': ' lda #\n; @test d\n' });
    mon68(['test', '.', '--junit', 'out.xml', '--coverage', 'lcov.info'], { cwd });
    const read = (name: string) => fs.readFileSync(path.join(cwd, name), 'utf8');
    assert.match(read('out.xml'), /<testsuites name="mon68" tests="3" failures="1" errors="1"/);
    assert.match(read('out.xml'), /name="&lt;a&gt; &amp; &quot;b&quot;&lt;U\+0001&gt;"[^]*<failure [^>]*>main.asm:9: /);
    assert.match(read('lcov.info'), /DA:2,2\nDA:3,2\nDA:4,0\n/);
    assert.match(mon68(['test', 'main.asm', '--junit', 'main.asm'], { cwd }).stderr, /--junit/);
    assert.equal(read('main.asm'), source);
  });

  it('runs the lab, in which one test fails, and marks its answers', () => {
    const cwd = path.join(ROOT, 'examples', 'lab');
    assert.match(mon68(['test', 'lab.asm'], { cwd }).stdout, /^lab.asm: 3 of 4 passed\n {2}FAIL bytes above 127/);
    const { stdout } = mon68(['test', 'answers', '--tests', 'marking.tests'], { cwd });
    assert.match(stdout, /ada.asm: 3 of 3 passed\n.*bob.asm: 1 of 3 passed/);
    assert.equal(mon68(['test', 'answers/ada.asm', '--tests', 'marking.tests'], { cwd }).status, 0);
  });
});
