import { nodePlatformWith } from '../platform/node/platform';
import type { Command } from './command';

export const lspCommand: Command = {
  summary: 'Serve the Language Server Protocol on standard input and output.',
  flags: {
    stdio: { type: 'boolean', description: 'Changes nothing. Many editors pass it.' },
    clientProcessId: { type: 'number', description: "The editor's process, with which the server ends." },
  },

  async run() {
    // Loaded only now, so that the other commands start sooner.
    (await import('../language/on-stdio')).serveOnStdio(nodePlatformWith, process);
  },
};
