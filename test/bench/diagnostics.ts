import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { PassThrough } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-jsonrpc/node';
import { createConnection, Range, type Diagnostic } from 'vscode-languageserver/node';
import { assemble } from '../../src/index';
import { DEBOUNCE_MS } from '../../src/language/features/diagnostics';
import { serve } from '../../src/language/server';
import { builtInBoards } from '../../src/boards/boards';
import { nodePlatform } from '../../src/platform/node/platform';
import { median, wallTime } from './session';

const WARM_UP_EDITS = 10;
const EDITS = 20;

/** From a keystroke to its diagnostics over LSP, less the debounce, against one assembly. Edits break and mend a line in turn. */
export async function diagnosticsAfterEdit(text: string) {
  const [toServer, toEditor] = [new PassThrough(), new PassThrough()];
  serve(createConnection(toServer, toEditor), nodePlatform, builtInBoards);
  const editor = createMessageConnection(toEditor, toServer);
  editor.listen();
  const errorsAfter = (method: string, params: object) =>
    new Promise<number>((resolve) => {
      editor.onNotification('textDocument/publishDiagnostics', ({ diagnostics }: { diagnostics: Diagnostic[] }) =>
        resolve(diagnostics.length),
      );
      void editor.sendNotification(`textDocument/${method}`, params);
    });

  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'mon68-bench-'));
  const uri = pathToFileURL(path.join(folder, 'main.asm')).href;
  await editor.sendRequest('initialize', { processId: null, rootUri: pathToFileURL(folder).href, capabilities: {} });
  await editor.sendNotification('initialized', {});
  assert.equal(await errorsAfter('didOpen', { textDocument: { uri, languageId: 'mon68-6809', version: 0, text } }), 0);

  const line = text.split('\n').findLastIndex((each) => each.startsWith(' bra '));
  const ratios = [];
  for (let version = 1; version <= WARM_UP_EDITS + EDITS; version++) {
    const errors = version % 2;
    const contentChanges = [{ range: Range.create(line, 5, line, 6 - errors), text: 'x'.repeat(errors) }];
    const edit = await wallTime(async () =>
      assert.equal(await errorsAfter('didChange', { textDocument: { uri, version }, contentChanges }), errors),
    );
    ratios.push((edit - DEBOUNCE_MS) / (await wallTime(() => assemble(text, { cpu: '6809' }))));
  }
  fs.rmdirSync(folder);
  return median(ratios.slice(WARM_UP_EDITS));
}
