import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { builtInBoards } from '../../boards/boards';
import { clientFiles } from '../../language/client-files';
import { serve } from '../../language/server';
import { browserPlatform } from '../../platform/browser';

const worker = globalThis as never;
const connection = createConnection(new BrowserMessageReader(worker), new BrowserMessageWriter(worker));
serve(connection, browserPlatform(clientFiles(connection)), builtInBoards);
