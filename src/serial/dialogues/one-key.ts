import { hex } from '../../text/hex';
import { LineFault, type Conversation } from '../conversation';
import type { Dialogue } from './dialogue';
import { writeFrame } from './saved-frame';
import { bytesOfTape, feedLoader, recordsOf } from './tape';

const PROMPT = />$/;

async function command(talk: Conversation, keys: string): Promise<string> {
  await talk.type(keys);
  return talk.expect(PROMPT);
}

/** What SBUG-E and PT-MON share: each command is one key and four-digit numbers, with no Return. */
export function oneKeyCommands(
  capacity: number,
  loaderCycles: number,
): Omit<Dialogue, 'name' | 'banner' | 'report' | 'trap' | 'go' | 'typedGo'> {
  return {
    prompt: PROMPT,
    shownPrompt: '\r\n>',
    escapes: ['\r', 'S9'],
    button: 'Reset button, which ends the run',
    showRegisters: (talk) => command(talk, 'R'),
    setRegisters: writeFrame,
    read: async (talk, address, count) =>
      bytesOfTape(await command(talk, `P${hex(address, 4)}${hex(address + count - 1, 4)}`), address, count),
    async write(talk, address, bytes) {
      await talk.type('L');
      await feedLoader(talk, recordsOf(address, bytes), loaderCycles, PROMPT);
    },
    table: {
      capacity,
      async add(talk, address) {
        if ((await command(talk, `B${hex(address, 4)}`)).includes('?')) throw new LineFault('it refused a breakpoint');
      },
      clear: (talk) => command(talk, 'X'),
    },
  };
}
