import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as oniguruma from 'vscode-oniguruma';
import * as textmate from 'vscode-textmate';
import { contributes } from '../../package.json';
import { instructionsByName as m6800 } from '../../src/cpu/m6800/instructions';
import { formsByName as m68000 } from '../../src/cpu/m68000/instructions';
import { instructionsByName as m6809 } from '../../src/cpu/m6809/instructions';

describe('grammars', () => {
  const grammars = {};
  before(async () => {
    await oniguruma.loadWASM(readFileSync('node_modules/vscode-oniguruma/release/onig.wasm').buffer);
    const registry = new textmate.Registry({
      onigLib: Promise.resolve(oniguruma),
      loadGrammar: async (scope) =>
        JSON.parse(readFileSync(contributes.grammars.find(({ scopeName }) => scopeName === scope).path, 'utf8')),
    });
    for (const { language, scopeName } of contributes.grammars)
      grammars[language] = await registry.loadGrammar(scopeName);
  });

  /** Each scoped token as `kind:text`, where the kind is the telling word of its scope. */
  function scopes(cpu, line) {
    const { tokens, ruleStack } = grammars[`mon68-${cpu}`].tokenizeLine(line, textmate.INITIAL);
    assert.equal(ruleStack.depth, 1, `"${line}" leaves a rule open`);
    const kinds =
      /comment|string|numeric|label|macro|mnemonic|directive|register|symbol|parameter|size|other\.constant/;
    return tokens
      .flatMap(({ startIndex, endIndex, scopes }) => {
        const kind = kinds.exec(scopes.at(-1))?.[0];
        return kind ? `${kind}:${line.slice(startIndex, endIndex)}` : [];
      })
      .join(' | ');
  }

  for (const [cpu, line, expected] of [
    ['6809', 'LOOP  LDA  $10,X  next byte', 'label:LOOP | mnemonic:LDA | numeric:$10 | register:X | comment:next byte'],
    ['6809', '  clra X is kept', 'mnemonic:clra | comment:X is kept'],
    ['6809', '  PSHS A, B;save', 'mnemonic:PSHS | register:A | register:B | comment:;save'],
    ['6809', "  CMPA #'; test", "mnemonic:CMPA | string:'; | comment:test"],
    ['6809', "  CMPA #'  blank", "mnemonic:CMPA | string:'  | comment:blank"],
    ['6809', 'MSG FCC /a; b/,4 text', 'label:MSG | directive:FCC | string:/a; b/ | numeric:4 | comment:text'],
    ['6809', '* LDA #1', 'comment:* LDA #1'],
    ['6809', '  BRA * wait', 'mnemonic:BRA | comment:wait'],
    ['6809', 'N EQU %101', 'other.constant:N | directive:EQU | numeric:%101'],
    ['6809', '  here: EMIT \\1,DATA', 'label:here | macro:EMIT | parameter:\\1 | symbol:DATA'],
    ['6809', '  INCLUDE "my file.inc"', 'directive:INCLUDE | string:"my file.inc"'],
    ['6809', '00020 GO LDA #1', 'label:GO | mnemonic:LDA | numeric:1'],
    ['6809', 'INC BNE 1B', 'label:INC | mnemonic:BNE | symbol:1B'],
    ['6800', '  LDA A 2,X get it', 'mnemonic:LDA A | numeric:2 | register:X | comment:get it'],
    ['6800', '  ASL B twice', 'mnemonic:ASL B | comment:twice'],
    ['6800', '* equ $F900 ; ROM', 'directive:* equ | numeric:$F900 | comment:; ROM'],
    ['6809', '.area PROG (ABS)', 'directive:.area | string: PROG (ABS)'],
    ['6809', 'fin .equ 0o17', 'other.constant:fin | directive:.equ | numeric:0o17'],
    ['6809', "  lda #'\\n", "mnemonic:lda | string:'\\n"],
    ['6800', '  ASL BUF', 'mnemonic:ASL | symbol:BUF'],
    [
      '68000',
      '.l move.b 4(a0,d1.w),D2 copy',
      'label:.l | mnemonic:move | size:.b | numeric:4 | register:a0 | register:d1 | size:.w | register:D2 | comment:copy',
    ],
    ['68000', "  DC.B 'a, b',0", "directive:DC | size:.B | string:'a, b' | numeric:0"],
    [
      '68000',
      '  IF.W D0 <EQ> #1 THEN one',
      'directive:IF | size:.W | register:D0 | directive:<EQ> | numeric:1 | directive:THEN | comment:one',
    ],
    ['srecord', 'S1051000123978', 'numeric:05 | string:1239 | numeric:78'],
    ['68000', '  RTS done', 'mnemonic:RTS | comment:done'],
  ]) {
    it(`${cpu}: ${line}`, () => assert.equal(scopes(cpu, line), expected));
  }

  it('knows every mnemonic in the tables, and which of them take no operand', () => {
    const takesNone = {
      6809: [...m6809].map(([name, { modes }]) => [name, 'inherent' in modes]),
      6800: [...m6800].map(([name, { modes }]) => [name, 'inherent' in modes]),
      68000: [...m68000].map(([name, forms]) => [name, forms[0].operands.length === 0]),
    };
    for (const [cpu, mnemonics] of Object.entries(takesNone)) {
      for (const [name, isBare] of mnemonics) {
        assert.equal(scopes(cpu, ` ${name} WORD`), `mnemonic:${name} | ${isBare ? 'comment' : 'symbol'}:WORD`);
      }
    }
  });
});
