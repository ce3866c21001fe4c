import { CHIPS } from './chips';
import { addressOf, BOARD_FILE_VERSION, type BoardDescription } from './description';
import { showAddress } from './layout';

const ADDRESS_KEYS = ['start', 'end', 'sameAs', 'workPage'];

/** The text of a board file, with a line for each part and its addresses in hex. */
export function writeDescription(description: BoardDescription): string {
  const inLine = (entry: object, keys: readonly string[] = Object.keys(entry)): string => {
    const pairs = keys.flatMap((key) => {
      const value = (entry as Record<string, string | number | undefined>)[key];
      if (value === undefined) return [];
      return `"${key}": ${JSON.stringify(ADDRESS_KEYS.includes(key) ? showAddress(description, addressOf(value)) : value)}`;
    });
    return `{ ${pairs.join(', ')} }`;
  };
  const list = (lines: readonly string[]): string =>
    lines.length > 0 ? `[\n${lines.map((line) => `    ${line}`).join(',\n')}\n  ]` : '[]';
  const { title, cpu, clock, busErrors, memory, devices = [], monitor } = description;
  const members = {
    version: JSON.stringify(BOARD_FILE_VERSION),
    title: JSON.stringify(title),
    cpu: JSON.stringify(cpu),
    clock: JSON.stringify(clock),
    busErrors: JSON.stringify(busErrors),
    memory: list(memory.map((entry) => inLine(entry))),
    devices: list(devices.map((each) => inLine(each, ['chip', 'start', 'end', 'spacing', ...CHIPS[each.chip].keys]))),
    monitor: monitor && inLine(monitor),
  };
  const lines = Object.entries(members).flatMap(([key, text]) => (text === undefined ? [] : `  "${key}": ${text}`));
  return `{\n${lines.join(',\n')}\n}\n`;
}
