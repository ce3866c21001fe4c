import type { DebugProtocol } from '@vscode/debugprotocol';
import { scopesOf } from '../../debugger/views/scopes';
import type { Handlers } from '../session';

/** A client that does not ask for a long array in parts gets this much of it. */
const MOST_ITEMS = 0x10000;

export const variableRequests: Handlers = {
  scopes(session, args) {
    args.integer('frameId');
    const thread = session.threadOfFrame(args);
    const scopes = scopesOf(thread, session.breakpoints).map(({ name, items }, index): DebugProtocol.Scope => ({
      name,
      presentationHint: index === 0 ? 'registers' : undefined,
      variablesReference: session.handles.add(`${thread.id} ${name}`, { thread, items }),
      expensive: false,
    }));
    return { scopes };
  },

  variables({ handles }, args) {
    const reference = args.integer('variablesReference');
    const { thread, items } = handles.get(reference);
    const found = items(args.count('start', 0), Math.min(args.count('count', 0) || MOST_ITEMS, MOST_ITEMS));
    const filter = args.optionalString('filter');
    const variables = found
      .filter(({ name }) => !filter || (filter === 'indexed') === name.startsWith('['))
      .map((item): DebugProtocol.Variable => ({
        name: item.name,
        evaluateName: item.expression,
        presentationHint: item.writer ? undefined : { attributes: ['readOnly'] },
        ...handles.describe(thread, `${reference} ${item.name}`, item, () => handles.find(reference, item.name)),
      }));
    return { variables };
  },

  setVariable(session, args) {
    const { handles } = session;
    const [reference, name] = [args.integer('variablesReference'), args.string('name')];
    const again = (): ReturnType<typeof handles.find> => handles.find(reference, name);
    const { writer, value: shown } = again();
    if (!writer) throw new Error(`${name} cannot be changed here.`);
    return session.edit(
      () => writer(withoutAnnotation(args.string('value'), shown)),
      () => handles.describe(handles.get(reference).thread, `${reference} ${name}`, again(), again),
    );
  },
};

/** The edit box starts with all of `$41 (65, 'A')`, and people change only the part in front. */
export function withoutAnnotation(text: string, shown: string): string {
  const annotation = /^\$[\dA-F]+( .*)$/s.exec(shown)?.[1];
  return annotation && text.endsWith(annotation) ? text.slice(0, -annotation.length) : text;
}
