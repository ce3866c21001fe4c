import { builtInBoards } from '../boards/boards';
import { nodePlatform } from '../platform/node/platform';
import type { Command } from './command';

export const lspCommand: Command = {
  summary: 'Serve the Language Server Protocol on standard input and output.',
  flags: {
    stdio: { type: 'boolean', description: 'Changes nothing. Many editors pass it.' },
    clientProcessId: { type: 'number', description: "The editor's process, with which the server ends." },
  },

  async run() {
    // Loaded only now, so that the other commands start sooner.
    const [{ createConnection, ProposedFeatures }, { serve }] = await Promise.all([
      import('vscode-languageserver/node'),
      import('../language/server'),
    ]);
    serve(createConnection(ProposedFeatures.all, process.stdin, process.stdout), nodePlatform, builtInBoards);
  },
};
