import type { DebugProtocol } from '@vscode/debugprotocol';
import { EXCEPTION_FILTERS } from '../../debugger/exception-filters';
import { checkLaunchConfig, type LaunchConfig } from '../../launch/launch-config';
import { messageOf } from '../../text/errors';
import type { Arguments } from '../arguments';
import type { Handlers, Session } from '../session';
import { UPLOAD } from '../upload-progress';

const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsRestartRequest: true,
  supportsTerminateRequest: true,
  supportsCancelRequest: true,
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
  initialize(session, args) {
    const { sources } = session;
    session.client = args.values;
    sources.firstLine = args.values.linesStartAt1 === false ? 0 : 1;
    sources.firstColumn = args.values.columnsStartAt1 === false ? 0 : 1;
    sources.usesUris = args.values.pathFormat === 'uri';
    return CAPABILITIES;
  },

  async launch(session, args) {
    if (session.run) throw new Error('A program has been launched already. Restart it instead.');
    await session.launch(configOf(session, args));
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

  async restart(session, args) {
    if (!session.isConfigured) throw new Error('Nothing has been launched.');
    try {
      await session.launch(args.has('arguments') ? configOf(session, args.object('arguments')) : session.config);
    } catch (error) {
      if (!session.host.refuseRestart) throw error;
      return session.host.refuseRestart(messageOf(error));
    }
    session.debugger.start();
  },

  cancel: (session, args) => (args.optionalString('progressId') === UPLOAD ? session.end() : undefined),
  terminate: (session) => session.end(),
  disconnect: (session) => session.end(),
};

function configOf(session: Session, { values }: Arguments): LaunchConfig {
  return checkLaunchConfig(values, (warning) => session.log(warning));
}
