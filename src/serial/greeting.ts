import { LineFault, type Conversation, type LineSettings } from './conversation';
import type { Dialogue } from './dialogues/dialogue';
import { DIALOGUES } from './dialogues/dialogues';

const ANSWER_MS = 600;

/** Gets a monitor back to its prompt. Returns all that it printed, and whether it is there. */
export async function wake(
  talk: Conversation,
  { escapes, prompt }: Dialogue,
): Promise<{ text: string; isAtPrompt: boolean }> {
  let text = await talk.drain();
  for (const keys of [escapes[0], ...escapes, escapes[0]]) {
    // The slowest reader of all is a loader.
    await talk.pour(keys, 20_000);
    const answer = await talk.drain(ANSWER_MS);
    text += answer;
    if (prompt.test(answer)) return { text, isAtPrompt: true };
  }
  return { text, isAtPrompt: false };
}

/** Finds which of the expected monitors is on the line. Throws an error that gives the likely cause if none is. */
export async function greet(
  talk: Conversation,
  expected: readonly Dialogue[],
  settings: LineSettings,
): Promise<Dialogue> {
  let heard = '';
  for (let tries = 0; tries < 3; tries++) {
    const { text, isAtPrompt } = await wake(talk, expected[0]);
    heard += text;
    if (!isAtPrompt) break;
    try {
      const shown = await expected[0].showRegisters(talk);
      heard += shown;
      const found = expected.find(({ report }) => report.parse(shown));
      if (found) return found;
    } catch (error) {
      if (!(error instanceof LineFault)) throw error;
      heard += await talk.drain();
    }
    if (otherMonitorIn(heard, expected)) break;
  }
  // A Return makes most monitors say something.
  await talk.send('\r');
  throw new Error(explain(heard + (await talk.drain(ANSWER_MS)), expected, settings));
}

function otherMonitorIn(heard: string, expected: readonly Dialogue[]): Dialogue | undefined {
  const isItsOwn = ({ banner, report, prompt }: Dialogue): boolean =>
    banner.test(heard) || report.traces.test(heard) || (prompt.test(heard) && !prompt.test('>'));
  return DIALOGUES.find((each) => !expected.includes(each) && isItsOwn(each));
}

function explain(heard: string, expected: readonly Dialogue[], { connection, baud }: LineSettings): string {
  const [{ name }] = expected;
  if (!heard) {
    return `Nothing answers on ${connection}. Check the board's power and the cable, and that "baud" is ${baud} as on the board. If a program is running there, press Reset.`;
  }
  const other = otherMonitorIn(heard, expected);
  if (other) return `The board on ${connection} seems to have ${other.name}, and not ${name}. Choose it with "board".`;
  if (heard.replace(/[ -~\s\x07\x08\x11-\x14\x18\x1b]/g, '').length > heard.length / 4) {
    return `What comes from ${connection} is not text. The board's rate is probably not ${baud} baud: set "baud".`;
  }
  const sample = JSON.stringify(heard.slice(-60));
  return `The board on ${connection} does not answer as ${name} does: it said ${sample}. Check "board". If a program is running there, press Reset.`;
}
