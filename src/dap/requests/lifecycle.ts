import type { DebugProtocol } from '@vscode/debugprotocol';
import { EXCEPTION_FILTERS } from '../../debugger/exception-filters';
import { checkLaunchConfig } from '../../launch/launch-config';
import { messageOf } from '../../text/errors';
import type { Handlers } from '../session';

const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsRestartRequest: true,
  supportsTerminateRequest: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsFunctionBreakpoints: true,
  supportsInstructionBreakpoints: true,
  supportsDataBreakpoints: true,
  supportsDataBreakpointBytes: true,
  supportsExceptionInfoRequest: true,
  supportsSteppingGranularity: true,
  supportsStepInTargetsRequest: true,
  supportsStepBack: true,
  supportsGotoTargetsRequest: true,
  supportsSetVariable: true,
  supportsSetExpression: true,
  supportsEvaluateForHovers: true,
  supportsCompletionsRequest: true,
  supportsReadMemoryRequest: true,
  supportsWriteMemoryRequest: true,
  supportsDisassembleRequest: true,
  exceptionBreakpointFilters: EXCEPTION_FILTERS.map(({ id, label, description, isDefault }) => ({
    filter: id,
    label,
    description,
    default: isDefault,
  })),
};

export const lifecycleRequests: Handlers = {
  initialize({ sources }, args) {
    sources.firstLine = args.values.linesStartAt1 === false ? 0 : 1;
    sources.firstColumn = args.values.columnsStartAt1 === false ? 0 : 1;
    sources.usesUris = args.values.pathFormat === 'uri';
    return CAPABILITIES;
  },

  launch(session, args) {
    if (session.run) throw new Error('A program has been launched already. Restart it instead.');
    session.launch(checkLaunchConfig(args.values));
    if (session.isConfigured) session.debugger.start();
    else session.send('initialized');
  },

  attach() {
    throw new Error('Mon68 has nothing to attach to: use "request": "launch".');
  },

  configurationDone(session) {
    if (!session.isConfigured) session.run?.start();
    session.isConfigured = true;
  },

  restart(session, args) {
    if (!session.isConfigured) throw new Error('Nothing has been launched.');
    try {
      session.launch(args.has('arguments') ? checkLaunchConfig(args.object('arguments').values) : session.config);
    } catch (error) {
      if (!session.host.refuseRestart) throw error;
      return session.host.refuseRestart(messageOf(error));
    }
    session.debugger.start();
  },

  terminate: (session) => session.end(),
  disconnect: (session) => session.end(),
};
