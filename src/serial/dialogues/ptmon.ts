import { parseFields, type Dialogue } from './dialogue';
import { oneKeyCommands } from './one-key';
import { SWI, withProgramStack } from './saved-frame';

const REPORT = new RegExp(`DP +CC\\s+${'([\\dA-F]{4}) +'.repeat(5)}${'([\\dA-F]{2}) +'.repeat(3)}([\\dA-F]{2})\\s`);

/** PTMON-69, and the later PT-MON. */
export const ptmon: Dialogue = {
  ...oneKeyCommands(1, 156),
  name: 'PTMON-69',
  banner: /PT-?MON/,
  report: {
    parse: (text) => withProgramStack(parseFields(text, REPORT, ['pc', 's', 'u', 'x', 'y', 'a', 'b', 'dp', 'cc'])),
    start: /(\r\n){0,2} *PC +SP /,
    traces: /PC +SP +US|A +B +DP +CC/,
  },
  trap: { bytes: [SWI], overshoot: 0 },
  go: { keys: 'G', echo: /^G ?(\r\n)?/ },
  typedGo: />(G|[EJ] \w{4})/,
};
