import { hex } from '../../text/hex';
import { LineFault, type Conversation } from '../conversation';
import { parseFields, type Dialogue, type Registers } from './dialogue';
import { ENTIRE } from './saved-frame';
import { bytesOfTape, feedLoader, recordsOf } from './tape';

const PROMPT = />$/;
const NAMES = ['pc', 'a', 'b', 'x', 'y', 'u', 's', 'cc', 'dp'];
const REPORT = new RegExp(
  NAMES.map((name) => `${name.toUpperCase()}-([\\dA-F]{${/^(a|b|cc|dp)$/.test(name) ? 2 : 4}})`).join('\\s+'),
);
const CANCEL = '\x18';

async function command(talk: Conversation, text: string): Promise<string> {
  await talk.type(`${text}\r`);
  return talk.expect(PROMPT);
}

async function tableAfter(talk: Conversation, text: string): Promise<number[]> {
  const reply = await command(talk, text);
  if (reply.includes('?')) throw new LineFault('it refused a breakpoint');
  return (reply.match(/\b[\dA-F]{4}\b/g) ?? []).map((digits) => parseInt(digits, 16));
}

/** R shows the registers, and then asks for each in turn. */
async function openRegisters(talk: Conversation): Promise<string> {
  await talk.type('R\r');
  return talk.expect(/[\r\n][^]*[\dA-F][^]*[\r\n]PC-$/);
}

export const assist09: Dialogue = {
  name: 'ASSIST09',
  prompt: PROMPT,
  shownPrompt: '\r\n>',
  banner: /ASSIST09/,
  escapes: [CANCEL, `S9${CANCEL}`],
  button: 'Abort (NMI) button, if it has one. Reset ends the run',
  report: {
    parse: (text) => parseFields(text, REPORT, NAMES),
    start: /PC-\w{4} /,
    traces: /PC-\w{4} +A-\w\w|CC-\w\w +DP-\w\w/,
  },
  async showRegisters(talk) {
    return (await openRegisters(talk)) + (await command(talk, ''));
  },
  async setRegisters(talk, given, present) {
    const wanted: Registers = { ...given, cc: given.cc | ENTIRE };
    const last = NAMES.findLastIndex((name) => wanted[name] !== present[name]);
    await openRegisters(talk);
    for (const [index, name] of NAMES.slice(0, last + 1).entries()) {
      if (wanted[name] !== present[name]) await talk.type(hex(wanted[name], 1));
      if (index === last) break;
      await talk.send(' ');
      await talk.expect(/-$/);
    }
    await command(talk, '');
  },
  read: async (talk, address, count) =>
    bytesOfTape(await command(talk, `P ${hex(address, 1)} ${hex(address + count - 1, 1)}`), address, count),
  async write(talk, address, bytes) {
    await talk.type('L\r');
    await feedLoader(talk, recordsOf(address, bytes), 399, PROMPT);
  },
  table: {
    capacity: 8,
    add: (talk, address) => tableAfter(talk, `B ${hex(address, 1)}`),
    remove: (talk, address) => tableAfter(talk, `B -${hex(address, 1)}`),
    list: (talk) => tableAfter(talk, 'B'),
    clear: (talk) => tableAfter(talk, 'B -'),
  },
  // SWI with the code of BRKPT.
  trap: { bytes: [0x3f, 0x0a], overshoot: 2 },
  go: { keys: 'G\r', echo: /^(\n\r|\r\n|[\r\n])/ },
  typedGo: />[GC][A-Z]*( \S+)?[\r\n]/,
  trace: { keys: '.', needsTimer: true },
};
