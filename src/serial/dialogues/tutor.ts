import { dollarHex, hex } from '../../text/hex';
import { LineFault, type Conversation } from '../conversation';
import { parseFields, type Dialogue, type Registers } from './dialogue';
import { bytesOfTape, recordsOf } from './tape';

const PROMPT = /TUTOR +[\d.]+ :?> $/;
const END_RECORD = 'S9030000FC';
const GENERAL = ['d0', 'd1', 'd2', 'd3', 'd4', 'd5', 'd6', 'd7', 'a0', 'a1', 'a2', 'a3', 'a4', 'a5', 'a6'];
const LONG = '=([\\dA-F]{8})\\s+';
const REPORT = new RegExp(
  `PC${LONG}SR=([\\dA-F]{4})\\S*\\s+US${LONG}SS${LONG}${GENERAL.map((name) => name.toUpperCase() + LONG).join('')}`,
);
const SPELLINGS: Readonly<Record<string, string>> = { usp: 'US', ssp: 'SS' };
const FAULT = /^(.*(?:TRAP ERROR|ILLEGAL INSTRUCTION)|UNDEFINED TRAP.*)\s+PC=/m;
/** It echoes each character of a record, which takes about this long. */
const LOADER_CYCLES = 800;
const BYTES_IN_A_COMMAND = 16;

async function command(talk: Conversation, text: string): Promise<string> {
  await talk.type(`${text}\r`);
  return talk.expect(PROMPT);
}

async function tableAfter(talk: Conversation, text: string): Promise<number[]> {
  const reply = await command(talk, text);
  if (!reply.includes('BREAKPOINTS')) throw new LineFault('it refused a breakpoint');
  return [...reply.matchAll(/^\S+ +([\dA-F]{6})\b/gm)].map(([, digits]) => parseInt(digits, 16));
}

/** SR comes first, because it decides which stack pointer is in use. */
function parse(text: string): Registers | undefined {
  const fields = parseFields(text, REPORT, ['pc', 'sr', 'usp', 'ssp', ...GENERAL]);
  return fields && Object.assign({ sr: fields.sr }, fields);
}

export const tutor: Dialogue = {
  name: 'TUTOR',
  prompt: PROMPT,
  shownPrompt: '\r\nTUTOR  1.3 > ',
  // It has no banner, but a reset starts the prompt with a blank line.
  banner: /\r\nTUTOR +[\d.]+ > $/,
  // Return alone would repeat a trace.
  escapes: [`${END_RECORD}\r`, `${END_RECORD}\r`],
  button: 'Abort button',
  report: {
    parse,
    start:
      /((\r\n)?(AT BREAKPOINT|\.PC within "DEBUGGER"\x07|ILLEGAL INSTRUCTION|SOFTWARE ABORT|(\w{4} \w{8} \w{4} *\r\n)?[\w ]{4} TRAP ERROR)\s*)?PC=\w{8}/,
    traces: /PC=\w{8} SR=|A6=\w{8} A7=/,
    fault: (text) => FAULT.exec(text)?.[1].replace(/ +/g, ' ').trim(),
    // GO traces its first instruction, and Motorola's stops inside the service if that is a TRAP.
    isStumble: (text) => !/BREAKPOINT|ABORT/.test(text) && !FAULT.test(text),
  },
  showRegisters: (talk) => command(talk, 'DF'),
  async setRegisters(talk, wanted, present) {
    for (const name of Object.keys(wanted).filter((each) => wanted[each] !== present[each]))
      await command(talk, `.${SPELLINGS[name] ?? name.toUpperCase()} ${hex(wanted[name], 1)}`);
  },
  async read(talk, address, count) {
    const reply = await command(talk, `DU ${hex(address, 1)} ${hex(address + count - 1, 1)}`);
    if (/BUS +TRAP ERROR/.test(reply))
      throw new Error(
        `The board has no memory at ${dollarHex(address, 6)} or soon after it. "board" must describe its memory.`,
      );
    return bytesOfTape(reply, address, count);
  },
  async write(talk, address, bytes) {
    for (let offset = 0; offset < bytes.length; offset += BYTES_IN_A_COMMAND) {
      const digits = [...bytes.subarray(offset, offset + BYTES_IN_A_COMMAND)].map((byte) => hex(byte, 2)).join('');
      await command(talk, `MS ${hex(address + offset, 1)} ${digits.match(/.{1,8}/g)!.join(' ')}`);
    }
  },
  async load(talk, address, bytes) {
    await talk.type('LO1\r');
    await talk.expect(/\n/);
    for (const record of recordsOf(address, bytes)) {
      await talk.pour(`${record}\r`, LOADER_CYCLES);
      if (!(await talk.expect(/\n/)).includes(record)) throw new LineFault('its loader misread a record');
      // It works on a record after echoing the end of the line.
      await talk.rest(bytes.length > 16 ? 10 : 5);
    }
    await talk.pour(`${END_RECORD}\r`, LOADER_CYCLES);
    if (/ERROR|CHKSUM/.test(await talk.expect(PROMPT))) throw new LineFault('its loader refused a record');
  },
  table: {
    capacity: 8,
    add: (talk, address) => tableAfter(talk, `BR ${hex(address, 1)}`),
    remove: (talk, address) => tableAfter(talk, `NOBR ${hex(address, 1)}`),
    list: (talk) => tableAfter(talk, 'BR'),
    clear: (talk) => tableAfter(talk, 'NOBR'),
  },
  trap: { bytes: [0x4a, 0xfb], overshoot: 0, fault: 'ILLEGAL INSTRUCTION' },
  go: { keys: 'GO\r', echo: /^\s*PHYSICAL ADDRESS=\w{8}(\r\n)?/ },
  typedGo: /> G[ODT]?( \S+)?\s+PHYSICAL ADDRESS=/,
  trace: { keys: 'TR\r', needsTimer: false },
};
