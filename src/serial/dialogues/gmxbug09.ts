import { hex } from '../../text/hex';
import { LineFault, type Conversation } from '../conversation';
import { parseFields, type Dialogue, type Registers } from './dialogue';
import { SWI, withProgramStack, writeFrame } from './saved-frame';

const PROMPT = /[\r\n]GMX:$/;
const ESCAPE = '\x1b';
const REPORT = new RegExp(
  `SP\\s+([01]{4}) ([01]{4}) +${'([\\dA-F]{2}) +'.repeat(3)}${'([\\dA-F]{4}) +'.repeat(4)}([\\dA-F]{4})\\s`,
);

/** A number ends with Return, which the monitor answers with a space if it wants another. */
async function start(talk: Conversation, key: string, ...numbers: number[]): Promise<void> {
  await talk.type(key);
  for (const number of numbers) {
    await talk.expect(/ /);
    await talk.type(`${hex(number, 1)}\r`);
  }
}

async function command(talk: Conversation, key: string, ...numbers: number[]): Promise<string> {
  await start(talk, key, ...numbers);
  return talk.expect(PROMPT);
}

function parse(text: string): Registers | undefined {
  const fields = parseFields(text, REPORT, ['high', 'low', 'a', 'b', 'dp', 'x', 'y', 'u', 'pc', 's']);
  if (!fields) return undefined;
  const { high, low, ...registers } = fields;
  return withProgramStack({ ...registers, cc: parseInt(hex(high, 4) + hex(low, 4), 2) });
}

/** It has no tapes. A dump has no checksum, so the bytes are held against the sum that C gives. */
async function read(talk: Conversation, address: number, count: number): Promise<Uint8Array> {
  const last = address + count - 1;
  const rows = [...(await command(talk, 'D', address, last)).matchAll(/^([\dA-F]{4}) ((?:[\dA-F]{2} ){16})/gm)];
  const first = address & ~0xf;
  const isWhole = rows.every(
    ([, start], index) =>
      parseInt(start, 16) === (index === 0 ? parseInt(start, 16) : parseInt(rows[0][1], 16) + 16 * index),
  );
  const offset = rows.length > 0 && parseInt(rows[0][1], 16) === address ? 0 : address - first;
  const bytes = Uint8Array.from(
    rows.flatMap(([, , row]) => row.trim().split(' ')).slice(offset, offset + count),
    (digits) => parseInt(digits, 16),
  );
  const sum = /\b([\dA-F]{6})\b/.exec(await command(talk, 'C', address, last))?.[1];
  if (
    isWhole &&
    bytes.length === count &&
    hex(
      bytes.reduce((total, byte) => total + byte, 0),
      6,
    ) === sum
  )
    return bytes;
  throw new LineFault('a dump that it sent was damaged');
}

export const gmxbug09: Dialogue = {
  name: 'GMXBUG-09',
  prompt: PROMPT,
  shownPrompt: '\r\nGMX:',
  banner: /GMXBUG/,
  escapes: [ESCAPE, '\r'],
  button: 'Abort (NMI) button, if it has one. Reset ends the run',
  report: { parse, start: /(\r\n#\w\w)?\r\n EFHI/, traces: /EFHI NZVC|U +PC +SP/ },
  async showRegisters(talk) {
    await talk.type('R');
    const shown = await talk.expect(/\? ?$/);
    await talk.type('\r');
    return shown + (await talk.expect(PROMPT));
  },
  setRegisters: writeFrame,
  read,
  async write(talk, address, bytes) {
    await start(talk, 'M', address);
    await talk.expect(/[\r\n][\dA-F]{4} [\dA-F]{2} /);
    await start(talk, '$', ...bytes);
    await talk.expect(/ /);
    await talk.type(ESCAPE);
    await talk.expect(/[\r\n][\dA-F]{4} [\dA-F]{2} /);
    await command(talk, '\r');
  },
  table: {
    capacity: 4,
    add: async (talk, address, slot) => void (await command(talk, 'B', slot, address)),
    async clear(talk) {
      await talk.type('KX\r');
      await talk.expect(PROMPT);
    },
  },
  trap: { bytes: [SWI], overshoot: 0 },
  go: { keys: 'G\r', echo: /^ ?\r/ },
  typedGo: /GMX:(G \r|J \w+(?![\w\b]))/,
};
