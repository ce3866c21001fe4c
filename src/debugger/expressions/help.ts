import type { Thread } from '../thread';

/** The answer to `help` in the Debug Console, with this processor's registers in its examples. */
export function consoleHelp({ model, monitor }: Thread): string {
  const value = model.registers.find(({ role, fields }) => !role && !fields)!.name.toUpperCase();
  const pointer = model.registers.find(({ role }) => role === 'pointer')!.name.toUpperCase();
  const examples = [
    [`${value}   ${pointer}+2   Z   label`, 'A register, a sum, a flag or a symbol. Watches take all these too'],
    ["$1F   31   %11111   'A'", 'Numbers, as in the source'],
    [`[$2000]   [${pointer}].w`, 'The byte at an address. Add .w for a word, or .l for a long word'],
    [`[$2000],16   [${pointer}].w,4`, 'So many items from an address'],
    [`${value},d   ${pointer},s`, 'A format: x hex, d signed, u unsigned, b binary, c character, s string'],
    [`${value} = 5   [$2000] = $FF`, 'Changes a register, a flag, a variable or memory'],
    ['>text', `Types a line at ${monitor?.name ?? 'the board'}'s console. The answer appears there`],
  ];
  const width = Math.max(...examples.map(([example]) => example.length)) + 3;
  return [
    ...examples.map(([example, meaning]) => example.padEnd(width) + meaning),
    'In the Command Palette, "Mon68: Show Memory" opens the Memory view, and "Mon68: Show Board Page" lists the',
    "monitor's commands.",
  ].join('\n');
}
