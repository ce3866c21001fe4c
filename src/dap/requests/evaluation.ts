import type { DebugProtocol } from '@vscode/debugprotocol';
import { namesIn } from '../../debugger/expressions/evaluate';
import { consoleHelp } from '../../debugger/expressions/help';
import { parseWatch, splitAssignment } from '../../debugger/expressions/parse';
import type { Thread } from '../../debugger/thread';
import { assignmentWriter, hoverItem, watchItem } from '../../debugger/views/watch';
import { asKeyBytes } from '../../launch/console-text';
import { attempt } from '../../text/errors';
import type { Handlers, Session } from '../session';
import { withoutAnnotation } from './variables';

const COMPLETION_TYPES = { register: 'keyword', label: 'variable', constant: 'value' } as const;
/** Two words with no operator between them, as in `D 2000` or `print A`. */
const COMMAND = /^\s*[a-z]+\s+[\w$]/i;

export const evaluationRequests: Handlers = {
  evaluate(session, args) {
    const expression = args.string('expression');
    const thread = session.threadOfFrame(args);
    const context = args.optionalString('context') ?? 'repl';
    if (context === 'repl' && expression.startsWith('>')) {
      session.debugger.type(`${asKeyBytes(expression.slice(1))}\r`, true);
      session.host.showConsole?.();
      return { result: '', variablesReference: 0 };
    }
    if (context === 'repl' && /^\s*(help|\?)\s*$/i.test(expression) && !thread.program.symbols.find(expression.trim()))
      return { result: consoleHelp(thread), variablesReference: 0 };
    const assignment = context === 'repl' ? splitAssignment(expression) : undefined;
    const answer = (): object => {
      const { value, ...rest } = show(
        session,
        thread,
        assignment?.target ?? expression,
        context === 'hover' ? hoverItem : watchItem,
      );
      return { result: value, ...rest };
    };
    if (assignment) return session.edit(() => assignmentWriter(thread, assignment.target, assignment.value), answer);
    if (context === 'repl' && COMMAND.test(expression) && !attempt(() => parseWatch(expression, thread.model))) {
      const monitor = thread.monitor ? ` For a command of ${thread.monitor.name}, type >${expression.trim()}.` : '';
      throw new Error(`This console takes expressions, such as PC or [$2000].${monitor} Type help for more.`);
    }
    return answer();
  },

  setExpression(session, args) {
    const expression = args.string('expression');
    const thread = session.threadOfFrame(args);
    const value = withoutAnnotation(args.string('value'), watchItem(thread, expression).value);
    return session.edit(
      () => assignmentWriter(thread, expression, value),
      () => show(session, thread, expression),
    );
  },

  completions(session, args) {
    const before = args.string('text').slice(0, args.count('column') - session.sources.firstColumn);
    const word = /[\w.@?]*$/.exec(before)![0];
    const targets = namesIn(session.threadOfFrame(args))
      .filter(({ name }) => name.toLowerCase().startsWith(word.toLowerCase()))
      .map(({ name, kind }): DebugProtocol.CompletionItem => ({ label: name, type: COMPLETION_TYPES[kind] }));
    return { targets };
  },
};

function show(
  { handles }: Session,
  thread: Thread,
  expression: string,
  itemOf: typeof watchItem = watchItem,
): Omit<DebugProtocol.Variable, 'name'> {
  const again = (): ReturnType<typeof watchItem> => itemOf(thread, expression);
  return handles.describe(thread, `${thread.id} = ${expression}`, again(), again);
}
