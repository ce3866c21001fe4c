import assert from 'node:assert/strict';
import { DebugAdapter } from '../../src/dap/adapter';
import { hostOn } from '../support/workspace';

/** The least that drives an inline adapter as the editor does, so that its own cost does not count. */
export class BenchSession {
  private readonly adapter: DebugAdapter;
  private readonly waiting = new Map<string | number, (message: any) => void>();
  private sequence = 0;

  constructor(folder: string) {
    this.adapter = new DebugAdapter(hostOn(folder));
    this.adapter.onDidSendMessage((message: any) => this.waiting.get(message.event ?? message.request_seq)?.(message));
  }

  async request(command: string, args: object = { threadId: 1 }) {
    const seq = ++this.sequence;
    const answered = new Promise<any>((resolve) => this.waiting.set(seq, resolve));
    this.adapter.handleMessage({ type: 'request', seq, command, arguments: args } as any);
    const response = await answered;
    assert.ok(response.success, `${command}: ${response.message}`);
    return response.body;
  }

  /** Sends a request, and waits for the stop that it leads to. */
  async untilStop(command: string, args?: object) {
    const stopped = new Promise<any>((resolve) => this.waiting.set('stopped', resolve));
    await this.request(command, args);
    return (await stopped).body;
  }

  /** Leaves the run ready for breakpoints and `configurationDone`. */
  async launch(config: object) {
    await this.request('initialize', {});
    const initialized = new Promise((resolve) => this.waiting.set('initialized', resolve));
    await Promise.race([this.request('launch', { speed: 'max', ...config }), initialized]);
    return this;
  }

  async number(expression: string) {
    return parseInt((await this.request('evaluate', { expression, context: 'watch' })).result.slice(1), 16);
  }

  get screen() {
    return this.adapter.session.debugger.screen!;
  }

  get cycles() {
    return this.adapter.session.debugger.threads[0].cycles;
  }

  /** No launch attribute does this, as only its cost is of interest. */
  forgetUnwritten() {
    this.adapter.session.debugger.threads[0].space.map.memory.written = undefined;
  }

  close() {
    this.adapter.dispose();
  }
}

/** The processor time of an action in milliseconds, with that of the compiler's and collector's threads. */
export async function cpuTime(action: () => unknown) {
  const start = process.cpuUsage();
  await action();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

export async function wallTime(action: () => unknown) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

export const median = (values: number[]) => [...values].sort((a, b) => a - b)[values.length >> 1];
