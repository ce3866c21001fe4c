import { DebugAdapter } from '../dap/adapter';
import type { Command } from './command';

export const dapCommand: Command = {
  summary: 'Serve the Debug Adapter Protocol on standard input and output.',
  flags: {},

  run() {
    const adapter = new DebugAdapter({ workspace: () => ({ folder: '.' }) });
    adapter.on('error', ({ body }: { body: unknown }) => console.error(body));
    adapter.on('close', () => {
      adapter.dispose();
      process.stdin.destroy();
    });
    process.stdin.on('end', () => adapter.dispose());
    adapter.start(process.stdin, process.stdout);
  },
};
