import { Event, Response } from '@vscode/debugadapter/lib/messages';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { NotFetched } from '../debugger/debuggee';
import { messageOf } from '../text/errors';
import { Arguments } from './arguments';
import type { AdapterHost } from './host';
import { breakpointRequests } from './requests/breakpoints';
import { consoleRequests } from './requests/console';
import { evaluationRequests } from './requests/evaluation';
import { executionRequests } from './requests/execution';
import { inlineValueRequests } from './requests/inline-values';
import { lifecycleRequests } from './requests/lifecycle';
import { memoryRequests } from './requests/memory';
import { memoryViewRequests } from './requests/memory-view';
import { profileRequests } from './requests/profile';
import { screenRequests } from './requests/screen';
import { stackRequests } from './requests/stack';
import { statusRequests } from './requests/status';
import { traceRequests } from './requests/trace';
import { variableRequests } from './requests/variables';
import { Session } from './session';

const HANDLERS = new Map(
  Object.entries({
    ...lifecycleRequests,
    ...breakpointRequests,
    ...executionRequests,
    ...stackRequests,
    ...variableRequests,
    ...evaluationRequests,
    ...inlineValueRequests,
    ...memoryRequests,
    ...memoryViewRequests,
    ...statusRequests,
    ...traceRequests,
    ...consoleRequests,
    ...profileRequests,
    ...screenRequests,
  }),
);

type Listener = (message: DebugProtocol.ProtocolMessage) => void;

/** Speaks the Debug Adapter Protocol. Requests are answered one at a time, each before the events that it causes. */
export class DebugAdapter {
  readonly session: Session;
  private readonly listeners = new Set<Listener>();
  /** The first is being answered. */
  private readonly requests: DebugProtocol.Request[] = [];
  private heldEvents: DebugProtocol.Event[] | undefined = undefined;
  /** The protocol has this follow the response to `configurationDone`. */
  private launchResponse: DebugProtocol.Response | undefined = undefined;
  private sequence = 0;

  constructor(host: AdapterHost) {
    this.session = new Session(host, (name, body) => {
      const event = new Event(name, body);
      if (this.heldEvents) this.heldEvents.push(event);
      else this.send(event);
    });
  }

  readonly onDidSendMessage = (listener: Listener): { dispose(): void } => {
    this.listeners.add(listener);
    return { dispose: () => this.listeners.delete(listener) };
  };

  handleMessage(message: object): void {
    const request = message as DebugProtocol.Request;
    if (request.type === 'request' && this.requests.push(request) === 1) void this.answerAll();
  }

  dispose(): void {
    void this.session.close();
  }

  private async answerAll(): Promise<void> {
    for (; this.requests.length > 0; this.requests.shift()) {
      const [request] = this.requests;
      const events: DebugProtocol.Event[] = (this.heldEvents = []);
      let response: DebugProtocol.Response;
      try {
        const handler = HANDLERS.get(request.command);
        if (!handler) throw new Error(`Mon68 does not know the request "${request.command}".`);
        const body = this.answer(() => handler(this.session, new Arguments(request.arguments)));
        response = { ...new Response(request), body: body instanceof Promise ? await body : body };
      } catch (error) {
        response = refusalOf(request, messageOf(error), this.session.host);
      }
      this.respond(response);
      for (const event of events) this.send(event);
      this.heldEvents = undefined;
    }
  }

  /** A handler that only looks is simply tried again, once a real board has sent the memory that it lacked. */
  private answer<T>(handle: () => T): T | Promise<T> {
    try {
      return handle();
    } catch (error) {
      if (error instanceof NotFetched) return this.session.look(handle);
      throw error;
    }
  }

  private respond(response: DebugProtocol.Response): void {
    if (response.command === 'launch' && response.success) this.launchResponse = response;
    else this.send(response);
    if (this.launchResponse && (this.session.isConfigured || !this.session.run)) {
      const launched = this.launchResponse;
      this.launchResponse = undefined;
      this.send(launched);
    }
  }

  private send(message: DebugProtocol.ProtocolMessage): void {
    message.seq = ++this.sequence;
    for (const listener of this.listeners) listener(message);
  }
}

function refusalOf(
  request: DebugProtocol.Request,
  message: string,
  { refuseLaunch }: AdapterHost,
): DebugProtocol.Response {
  // A format's braces are place-holders, so the user's text goes in as a value.
  const details = /[{}]/.test(message) ? { format: '{_text}', variables: { _text: message } } : { format: message };
  if (request.command === 'launch') refuseLaunch?.(message);
  const showUser = (request.command === 'launch' && !refuseLaunch) || request.command === 'restart';
  return { ...new Response(request, message), body: { error: { id: 1, ...details, showUser } } };
}
