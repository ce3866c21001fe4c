import type { MonitorSymbol } from '../board';

type Details = Pick<MonitorSymbol, 'inputs' | 'outputs' | 'destroys' | 'addsServices' | 'endsProgram'>;
export type ServiceDetails = Details & { setUp?: readonly string[] };
type Describe<Extra> = (value: number, name: string, summary: string, details?: Details & Extra) => MonitorSymbol;

export const STRING_INPUT = 'X points at text that ends with EOT ($04)';

export function address(value: number, name: string, summary: string): MonitorSymbol {
  return { name, value, kind: 'address', summary };
}

/** Describes entry points, which are called with JSR unless `jump` is set. */
export function entriesAt(operandOf: (name: string) => string): Describe<{ jump?: boolean }> {
  return (value, name, summary, { jump, ...details } = {}) => {
    if (jump) details.endsProgram = true;
    const usage = [`${jump ? 'JMP' : 'JSR'}   ${operandOf(name)}`];
    return { name, value, kind: 'entry', summary, usage, ...details };
  };
}

/** Describes services. `setUp` is the source lines that come before the call in an example. */
export function servicesCalledBy(callOf: (name: string) => string[]): Describe<ServiceDetails> {
  return (value, name, summary, { setUp = [], ...details } = {}) => {
    return { name, value, kind: 'service', summary, usage: [...setUp, ...callOf(name)], ...details };
  };
}

export const swiService = servicesCalledBy((name) => ['SWI', `FCB   ${name}`]);

/** The entry point whose address is this pair of bytes. */
export function entryAt(symbols: readonly MonitorSymbol[], high: number, low: number): MonitorSymbol | undefined {
  return symbols.find(({ kind, value }) => kind === 'entry' && value === high * 256 + low);
}
