import { parseFields, type Dialogue, type Registers } from './dialogue';
import { oneKeyCommands } from './one-key';
import { SWI, withProgramStack } from './saved-frame';

const NAMES = { SP: 's', US: 'u', DP: 'dp', IX: 'x', IY: 'y', PC: 'pc', A: 'a', B: 'b' };
const REPORT = new RegExp(
  Object.keys(NAMES)
    .map((name) => `${name}=([\\dA-F]{${/^(A|B|DP)$/.test(name) ? 2 : 4}})`)
    .join('[\\s-]+'),
);
/** Each flag is its letter or a dash. */
const FLAGS = /CC: ([E-]) ([F-]) ([H-]) ([I-]) ([N-]) ([Z-]) ([V-]) ([C-])/;

function parse(text: string): Registers | undefined {
  const [fields, flags] = [parseFields(text, REPORT, Object.values(NAMES)), FLAGS.exec(text)];
  const cc = flags?.slice(1).reduce((bits, flag) => 2 * bits + (flag === '-' ? 0 : 1), 0);
  return cc === undefined ? undefined : withProgramStack(fields && { ...fields, cc });
}

export const sbugE: Dialogue = {
  ...oneKeyCommands(8, 201),
  name: 'SBUG-E',
  banner: /S-?BUG/,
  report: { parse, start: /(\r\n)? *- +SP=/, traces: /SP=\w{4} +US=|A=\w\w +B=\w\w +CC/ },
  trap: { bytes: [SWI], overshoot: 1 },
  go: { keys: 'G', echo: /^G ?/ },
  typedGo: />G/,
};
