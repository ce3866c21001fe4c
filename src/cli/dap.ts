import { ProtocolServer } from '@vscode/debugadapter/lib/protocol';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { DebugAdapter } from '../dap/adapter';
import { nodePlatform } from '../platform/node/platform';
import type { Command } from './command';
import { beforeInterruption, printMessage, workspace } from './surroundings';

/** Carries an adapter's messages on streams. */
class StreamServer extends ProtocolServer {
  constructor(private readonly adapter: DebugAdapter) {
    super();
    adapter.onDidSendMessage((message) => {
      if (message.type === 'event') return this.sendEvent(message as DebugProtocol.Event);
      const response = message as DebugProtocol.Response;
      this.sendResponse({ ...response, seq: 0 });
      if (response.command === 'disconnect') this.emit('close');
    });
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    this.adapter.handleMessage(request);
  }
}

export const dapCommand: Command = {
  summary: 'Serve the Debug Adapter Protocol on standard input and output.',
  flags: {},

  run() {
    const adapter = new DebugAdapter({ platform: nodePlatform, workspace: () => workspace });
    const server = new StreamServer(adapter);
    server.on('error', ({ body }: { body: unknown }) => printMessage(String(body)));
    server.on('close', () => {
      adapter.dispose();
      process.stdin.destroy();
    });
    process.stdin.on('end', () => adapter.dispose());
    beforeInterruption(() => adapter.session.close());
    server.start(process.stdin, process.stdout);
  },
};
