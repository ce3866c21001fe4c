import { Event, Response } from '@vscode/debugadapter/lib/messages';
import { ProtocolServer } from '@vscode/debugadapter/lib/protocol';
import type { DebugProtocol } from '@vscode/debugprotocol';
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
    ...consoleRequests,
    ...profileRequests,
    ...screenRequests,
  }),
);

/** Speaks the Debug Adapter Protocol, inline or on streams. Every request is answered before the events that it causes. */
export class DebugAdapter extends ProtocolServer {
  readonly session: Session;
  private heldEvents: DebugProtocol.Event[] | undefined = undefined;
  /** The protocol has this follow the response to `configurationDone`. */
  private launchResponse: DebugProtocol.Response | undefined = undefined;

  constructor(host: AdapterHost) {
    super();
    this.session = new Session(host, (name, body) => {
      const event = new Event(name, body);
      if (this.heldEvents) this.heldEvents.push(event);
      else this.sendEvent(event);
    });
  }

  override dispose(): void {
    this.session.close();
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    const events: DebugProtocol.Event[] = (this.heldEvents = []);
    const response = this.answer(request);
    this.heldEvents = undefined;
    if (request.command === 'launch' && response.success) this.launchResponse = response;
    else this.sendResponse(response);
    if (this.launchResponse && (this.session.isConfigured || !this.session.run)) {
      const launched = this.launchResponse;
      this.launchResponse = undefined;
      this.sendResponse(launched);
    }
    for (const event of events) this.sendEvent(event);
    if (request.command === 'disconnect') this.emit('close');
  }

  private answer(request: DebugProtocol.Request): DebugProtocol.Response {
    try {
      const handler = HANDLERS.get(request.command);
      if (!handler) throw new Error(`Mon68 does not know the request "${request.command}".`);
      return { ...new Response(request), body: handler(this.session, new Arguments(request.arguments)) };
    } catch (error) {
      const message = messageOf(error);
      // A format's braces are place-holders, so the user's text goes in as a value.
      const details = /[{}]/.test(message) ? { format: '{_text}', variables: { _text: message } } : { format: message };
      const { refuseLaunch } = this.session.host;
      if (request.command === 'launch') refuseLaunch?.(message);
      const showUser = (request.command === 'launch' && !refuseLaunch) || request.command === 'restart';
      return { ...new Response(request, message), body: { error: { id: 1, ...details, showUser } } };
    }
  }
}
