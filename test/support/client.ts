import assert from 'node:assert/strict';
import path from 'node:path';
import { DebugAdapter } from '../../src/dap/adapter';
import type { AdapterHost } from '../../src/dap/host';
import { folderWith, lineOf } from './files';
import { closeClients, open } from './open-clients';
import { hostOn } from './workspace';

const PATIENCE_MS = Number(process.env.MON68_TEST_PATIENCE_MS ?? 15_000);

afterEach(() => closeClients());

export { closeClients };

/** A DAP client, talking to an adapter in this process as the editor does. */
export class Client {
  readonly adapter: DebugAdapter;
  /** Responses and events, in the order sent. */
  readonly messages: any[] = [];
  /** The board's console, and the Debug Console. */
  console = '';
  log = '';
  source = '';
  path = '';
  threadId = 1;
  private sequence = 0;
  private readonly unseen: any[] = [];
  private consoleSeen = 0;
  private wakers: (() => void)[] = [];

  constructor(
    readonly folder = folderWith(),
    host: AdapterHost = hostOn(folder),
  ) {
    this.adapter = new DebugAdapter(host);
    this.adapter.onDidSendMessage((sent) => {
      const message = JSON.parse(JSON.stringify(sent));
      this.messages.push(message);
      if (message.event !== 'output') this.unseen.push(message);
      else if (message.body.category === 'stdout') this.console += message.body.output;
      else this.log += message.body.output;
      for (const wake of this.wakers.splice(0)) wake();
    });
    open.add(this);
  }

  /** Resolves to the whole response, successful or not. */
  send(command: string, args?: unknown) {
    const seq = ++this.sequence;
    this.adapter.handleMessage(JSON.parse(JSON.stringify({ type: 'request', seq, command, arguments: args })));
    return this.next((message) => message.request_seq === seq, `the response to ${command}`);
  }

  async request(command: string, args?: unknown) {
    const response = await this.send(command, args);
    assert.ok(response.success, `${command}: ${response.message}`);
    return response.body;
  }

  /** The message of a request that must fail. */
  async refusal(command: string, args?: unknown): Promise<string> {
    const response = await this.send(command, args);
    assert.equal(response.success, false, `${command} was not refused`);
    return response.message;
  }

  /** The body of the next such event that has not been waited for. */
  async event(name: string, matches: (body: any) => boolean = () => true) {
    return (await this.next((message) => message.event === name && matches(message.body), `a ${name} event`)).body;
  }

  /** Launches, runs `configure` when the adapter is ready for breakpoints, and starts the run. */
  async launch(config: object, configure?: () => Promise<unknown>) {
    await this.request('initialize', {
      adapterID: 'mon68',
      linesStartAt1: true,
      columnsStartAt1: true,
      pathFormat: 'path',
      supportsInvalidatedEvent: true,
      supportsMemoryEvent: true,
    });
    const launched = this.request('launch', { speed: 'max', ...config });
    await Promise.race([this.event('initialized'), launched]);
    await configure?.();
    await this.request('configurationDone');
    await launched;
    return this;
  }

  line(marker: string) {
    return lineOf(this.source, marker);
  }

  /** Each is a marker, or `{ at: marker, condition... }`. */
  async setBreakpoints(...wanted: (string | { at: string; [option: string]: string })[]) {
    const breakpoints = wanted.map((each) =>
      typeof each === 'string' ? { line: this.line(each) } : { ...each, line: this.line(each.at) },
    );
    return (await this.request('setBreakpoints', { source: { path: this.path }, breakpoints })).breakpoints;
  }

  /** Waits for the next stop, and gives its event with the top frame that has a source line. */
  async stopped() {
    const stop = await this.event('stopped');
    this.threadId = stop.threadId;
    const frames = await this.frames();
    const frame = frames.find(({ source }) => source) ?? frames[0];
    return { ...stop, frames, frame, line: frame.line };
  }

  /** Sends `continue`, `next` or the like, and waits for the stop. */
  async go(command: string, args: object = {}) {
    await this.request(command, { threadId: this.threadId, ...args });
    return this.stopped();
  }

  /** As `go`, and checks the line by its marker. */
  async goTo(command: string, marker: string, args: object = {}) {
    const stop = await this.go(command, args);
    assert.equal(
      stop.line,
      this.line(marker),
      `${command} stopped (${stop.description ?? stop.reason}) on line ${stop.line}, not at @${marker}`,
    );
    return stop;
  }

  async frames(): Promise<any[]> {
    return (await this.request('stackTrace', { threadId: this.threadId })).stackFrames;
  }

  /** The rows of a scope, or of a row within it, by name. */
  async variables(scope: string, ...within: string[]) {
    const { scopes } = await this.request('scopes', { frameId: (await this.frames())[0].id });
    let rows: any[] = scopes;
    let reference = 0;
    for (const name of [scope, ...within]) {
      reference = rows.find((row) => row.name === name)?.variablesReference;
      assert.ok(reference, `no ${name} among ${rows.map((row) => row.name)}`);
      rows = (await this.request('variables', { variablesReference: reference })).variables;
    }
    return {
      reference,
      rows,
      values: Object.fromEntries(rows.map(({ name, value }) => [name, value])) as Record<string, string>,
    };
  }

  async evaluate(expression: string, context = 'repl'): Promise<string> {
    return (await this.request('evaluate', { expression, context })).result;
  }

  async number(expression: string) {
    return parseInt((await this.evaluate(expression, 'watch')).slice(1), 16);
  }

  async memory(address: number, count: number) {
    return Buffer.from(
      (await this.request('readMemory', { memoryReference: `0x${address.toString(16)}`, count })).data,
      'base64',
    );
  }

  /** Registers, all memory of a 64 KB board, the call stack and the cycle count. */
  async state() {
    return {
      registers: (await this.variables('Registers')).values,
      memory: (await this.memory(0, 0x10000)).toString('hex').match(/.{512}/g),
      frames: (await this.frames()).map(({ name, line }) => `${name}:${line}`),
      cycles: (await this.variables('Cycles')).values.Total,
    };
  }

  type(text: string) {
    return this.request('mon68/input', { text });
  }

  /** Waits for console output that has not been waited for, and returns all of it up to the end of the match. */
  async printed(pattern: RegExp) {
    const match = await this.until(
      () => pattern.exec(this.console.slice(this.consoleSeen)),
      `output that matches ${pattern}`,
    );
    const start = this.consoleSeen;
    this.consoleSeen += match.index + match[0].length;
    return this.console.slice(start, this.consoleSeen);
  }

  /** Types, and returns what is then printed up to `pattern`. */
  async command(text: string, pattern: RegExp) {
    this.consoleSeen = this.console.length;
    await this.type(text);
    return this.printed(pattern);
  }

  /** Waits until nothing will change before a key arrives. */
  idle() {
    return this.until(() => this.adapter.session.debugger.loop.isIdle, 'the board to be idle');
  }

  private next(matches: (message: any) => boolean, what: string) {
    return this.until(() => {
      const index = this.unseen.findIndex(matches);
      return index < 0 ? undefined : this.unseen.splice(index, 1)[0];
    }, what);
  }

  async until<T>(find: () => T | undefined | null | false, what: string): Promise<T> {
    const deadline = Date.now() + PATIENCE_MS;
    for (;;) {
      const found = find();
      if (found) return found;
      if (Date.now() > deadline)
        assert.fail(
          `Still waiting for ${what}.\nConsole: ${JSON.stringify(this.console.slice(-600))}\nLog: ${this.log}`,
        );
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, 100).unref();
        this.wakers.push(() => (clearTimeout(timer), resolve()));
        if (open.has(this)) timer.ref();
      });
    }
  }
}

export interface DebugOptions {
  fileName?: string;
  files?: Record<string, string | Uint8Array>;
  breakpoints?: Parameters<Client['setBreakpoints']>;
  configure?(client: Client): Promise<unknown>;
  [attribute: string]: unknown;
}

/** Launches a source text, at full speed unless told otherwise. */
export function debug(
  source: string,
  { fileName = 'main.asm', files, breakpoints, configure, ...config }: DebugOptions = {},
) {
  const client = new Client(folderWith({ [fileName]: source, ...files }));
  client.source = source;
  client.path = path.join(client.folder, fileName);
  return client.launch({ program: client.path, ...config }, async () => {
    if (breakpoints) await client.setBreakpoints(...breakpoints);
    await configure?.(client);
  });
}

/** As `debug`, and waits for the first stop: at a breakpoint if there are any, else on entry. */
export async function debugToStop(source: string, options: DebugOptions = {}) {
  const client = await debug(source, { stopOnEntry: !options.breakpoints, ...options });
  return Object.assign(client, { firstStop: await client.stopped() });
}
