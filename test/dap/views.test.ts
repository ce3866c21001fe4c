import assert from 'node:assert/strict';
import { boards } from '../../src/boards/boards';
import { debug, debugToStop } from '../support/client';

const SOURCE = `
        org     $1000
LIMIT   equ     12
start   lda     #'A
        ldx     #words
        ldu     #$3000
        pshu    a
        bsr     store           ; @call
back    rts                     ; @back
store   sta     count           ; @store
        rts                     ; @stored
count   fcb     $FE             ; @count
total   rmb     2
words   fdb     $1234,$5678
        fdb     $9ABC
text    fcc     "Hi there"
        fcb     4
buffer  rmb     300
`;
const start = (marker = 'store') => debugToStop(SOURCE, { breakpoints: [marker] });

describe('the sidebar', () => {
  it('has the registers first, then variables, stacks, the monitor, devices and cycles', async () => {
    const client = await start();
    const { scopes } = await client.request('scopes', { frameId: client.firstStop.frame.id });
    assert.deepEqual(
      scopes.map(({ name }) => name),
      ['Registers', 'Variables', 'Stacks', 'Monitor', 'Devices', 'Cycles'],
    );
    const { values } = await client.variables('Registers');
    assert.equal(values.A, "$41 (65, 'A')");
    assert.match(values.X, /^\$1\w{3} words$/);
    assert.match(values.PC, /^\$1\w{3} store$/);
    for (const [name, value] of Object.entries(values)) assert.match(`${name}=${value}`, /^[A-Z]+=\$[\dA-F]+/);
  });

  for (const { id, processors } of boards.filter((board) => board.id !== 'easy68k')) {
    it(`says where PC is once the program has returned on ${id}`, async () => {
      const client = await debug(' org $2000\n nop\n rts\n', { board: id, cpu: processors[0].cpu });
      assert.equal((await client.stopped()).reason, 'end');
      const where = processors[0].monitor ? 'back in the monitor' : 'returned';
      assert.equal((await client.variables('Registers')).values.PC.replace(/^\S+ /, ''), `(${where})`);
    });
  }

  it("shows none of the firmware's labels, unless the program is stopped within it", async () => {
    const source = ' org $2000\n ldx $FFFA\n swi ; @call\n fcb 6\n rts\n';
    const client = await debugToStop(source, { board: 'assist09', breakpoints: ['call'], stepIntoMonitor: true });
    assert.match((await client.variables('Registers')).values.X, /^\$F\w+ \(\d+, -\d+\)$/);
    await client.go('stepIn');
    assert.match((await client.variables('Registers')).values.PC, /^\$\w+ \w/);
  });

  for (const above of [' org $40\ncount fcb 0\n org $2000', ' org $40\nother rts\n org $2000', ' org $1FFF\nn fcb 0']) {
    it(`does not name a frame after ${JSON.stringify(above)}`, async () => {
      const client = await debugToStop(`${above}\n nop\n rts\n end $2000\n`);
      assert.equal((await client.go('next')).frame.name, '$2001');
    });
  }

  it('stops at a routine that is named like a register', async () => {
    const configure = (client) => client.request('setFunctionBreakpoints', { breakpoints: [{ name: 's' }] });
    const client = await debug(' org $2000\n bsr s\n rts\ns rts ; @s\n', { board: 'assist09', configure });
    assert.equal((await client.stopped()).line, client.line('s'));
  });

  it('changes a register and a flag, which the program then uses', async () => {
    const client = await start();
    const set = async (path: string[], name: string, value: string) => {
      const { reference } = await client.variables(path[0], ...path.slice(1));
      return (await client.request('setVariable', { variablesReference: reference, name, value })).value;
    };
    assert.equal(await set(['Registers'], 'A', "$42 (65, 'A')"), "$42 (66, 'B')");
    assert.equal(await set(['Registers', 'CC'], 'C', '1'), '1');
    assert.match((await client.variables('Registers')).values.CC, /C\)$/);
    await client.goTo('next', 'stored');
    assert.equal(await client.number('[count]'), 0x42);
    const { reference } = await client.variables('Registers');
    const tooBig = { variablesReference: reference, name: 'B', value: '256' };
    assert.equal(await client.refusal('setVariable', tooBig), '256 does not fit in 8 bits.');
  });

  it('shows bytes, words, arrays and strings, and edits each', async () => {
    const client = await start();
    const { values, reference } = await client.variables('Variables');
    assert.deepEqual(
      [values.count, values.total, values.words, values.text],
      ['$FE (254, -2)', '$0000 (0)', '$1234, $5678, $9ABC', '"Hi there\\x04"'],
    );
    const set = (name: string, value: string, variablesReference = reference) =>
      client.request('setVariable', { variablesReference, name, value });
    await set('total', 'LIMIT*100');
    await set('text', '"Yo\\r"');
    await set('words', '1, 2');
    await set('[2]', '-1', (await client.variables('Variables', 'words')).reference);
    const changed = (await client.variables('Variables')).values;
    assert.deepEqual(
      [changed.total, changed.words, changed.text],
      ['$04B0 (1200)', '$0001, $0002, $FFFF', '"Yo\\rthere\\x04"'],
    );
    const tooLong = { variablesReference: reference, name: 'words', value: '1,2,3,4' };
    assert.equal(await client.refusal('setVariable', tooLong), 'That is 8 bytes, and words has 6.');
  });

  it('gives a long array in parts', async () => {
    const client = await start();
    const buffer = (await client.variables('Variables')).rows.find(({ name }) => name === 'buffer');
    assert.equal(buffer.indexedVariables, 300);
    const part = { variablesReference: buffer.variablesReference, filter: 'indexed', start: 298, count: 100 };
    const { variables } = await client.request('variables', part);
    assert.deepEqual(
      variables.map(({ name }) => name),
      ['[298]', '[299]'],
    );
  });

  it('shows both stacks, with return addresses by name', async () => {
    const client = await start();
    assert.match((await client.variables('Stacks', 'S')).values['0,S'], /return to back$/);
    assert.equal((await client.variables('Stacks', 'U')).values['0,U'], "$41 (65, 'A')");
  });

  it("shows the monitor's table, vectors, window and stack level", async () => {
    const client = await start();
    const { values } = await client.variables('Monitor');
    assert.equal(values.Breakpoints, (await client.evaluate('store')).slice(0, 5));
    assert.match(Object.keys(values).join(), /Vectors.*Window.*Stack level/);
    assert.equal((await client.variables('Monitor', 'Vectors')).values['.ACIA'], '$E008');
  });

  it('shows the devices without disturbing them', async () => {
    const source = ' org $1000\nwait lda $E008\n lsra\n bcc wait\n nop ; @key\n lda $E009\n rts ; @end\n';
    const client = await debugToStop(source, { monitorReports: 'none' });
    await client.setBreakpoints('key');
    await client.request('continue');
    await client.type('k');
    await client.stopped();
    for (const { name } of (await client.variables('Devices')).rows) {
      assert.ok((await client.variables('Devices', name)).rows.length > 1);
    }
    await client.memory(0xe000, 16);
    assert.equal(await client.number('[$E008] & 1'), 1);
    await client.goTo('continue', 'end');
    assert.equal(await client.evaluate('A,c'), "'k'");
  });

  it('counts cycles in all, and since the last stop', async () => {
    const client = await start('call');
    const before = Number((await client.variables('Cycles')).values.Total);
    assert.equal(before, 2 + 3 + 3 + 6);
    await client.goTo('next', 'back');
    const { values } = await client.variables('Cycles');
    assert.deepEqual(values, { Total: String(before + 17), 'Since last stop': String(7 + 5 + 5) });
  });
});

describe('expressions', () => {
  const results = {
    a: "$41 (65, 'A')",
    'A+1': "$42 (66, 'B')",
    'LIMIT*2+%11': '$1B (27)',
    "A == 'A && B < 9": '$01 (1)',
    'CC.Z': '$0 (0)',
    '[count]': '$FE (254, -2)',
    '[count],d': '-2',
    '[count],u': '254',
    '[words]': '$1234 (4660)',
    '[words].b': '$12 (18)',
    '[X].l,x': '$12345678',
    '[2,X].w,x': '$5678',
    '[[,S].w],x': '$39',
    'A,b': '%01000001',
    'A,c': "'A'",
    'text,s': '"Hi there"',
    PDATA: '$03 (3)',
  };
  it('reads registers, flags, symbols and memory, in each format', async () => {
    const client = await start();
    for (const [expression, result] of Object.entries(results)) {
      assert.equal(await client.evaluate(expression, 'watch'), result, expression);
    }
  });

  it("gives a variable's address and contents for a hover", async () => {
    const client = await start();
    const { result, variablesReference } = await client.request('evaluate', { expression: 'words', context: 'hover' });
    assert.match(result, /^\$1\w{3} → \$1234, \$5678, \$9ABC$/);
    assert.equal((await client.request('variables', { variablesReference })).variables.length, 3);
  });

  it('assigns in the Debug Console and in a watch, but never in a hover', async () => {
    const client = await start();
    await client.evaluate('[2,X].w = LIMIT');
    await client.evaluate('count = 7');
    await client.evaluate('Z = 1');
    await client.request('setExpression', { expression: 'B', value: '9' });
    await client.evaluate('B = 1', 'hover');
    const read = ['[words+2].w', '[count]', 'CC & 4', 'B'].map((each) => client.number(each));
    assert.deepEqual(await Promise.all(read), [12, 7, 4, 9]);
  });

  const faults = {
    cuont: /"cuont" is not a register, flag or symbol. Did you mean "count"\?/,
    '1/0': /Division by zero/,
    '(1+': /in "\(1\+"/,
    '[X': /in "\[X"/,
    'LIMIT = 1': /Cannot assign to "LIMIT"/,
    '[$F800] = 1': /\$F800 cannot be written: it is in the .*ROM/,
    constructor: /not a register/,
    'process.exit()': /process\.exit/,
  };
  it('says what is wrong with one that makes no sense', async () => {
    const client = await start();
    for (const [expression, message] of Object.entries(faults)) {
      assert.match(await client.refusal('evaluate', { expression, context: 'repl' }), message);
    }
  });

  it('completes registers, flags and symbols', async () => {
    const client = await start();
    const complete = async (text: string) =>
      (await client.request('completions', { text, column: text.length + 1 })).targets.map(({ label }) => label);
    assert.deepEqual(await complete('1+[cou'), ['count']);
    assert.deepEqual(await complete('cc.z'), ['CC.Z']);
  });

  it("gives inline values for variables and for the current line's operands", async () => {
    const client = await start();
    const { values } = await client.request('mon68/inlineValues', { source: { path: client.path } });
    const textAt = (marker: string) => values.find(({ line }) => line === client.line(marker))?.text;
    assert.deepEqual([textAt('store'), textAt('count')], ['A = $41, [$1011 count] = $FE', 'count = $FE']);
  });
});
