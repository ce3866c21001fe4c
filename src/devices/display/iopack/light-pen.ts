import { HEIGHT } from './bitmap';
import type { Command } from './command';
import type { IopackState, LightPenCommand } from './state';

const LONGEST_REPLIES = 256;

/**
 * A click is over in a moment, where a pen rests on the glass. So a hit is kept: a command that waits takes one that
 * nothing has reported, and one that polls takes one that it has not reported itself.
 */
const request =
  (name: LightPenCommand): Command =>
  (state, [mode = 0]) => {
    const reportedBy = state.hit?.reportedBy;
    if (mode !== 0 && mode !== 1) return;
    if (reportedBy && (mode === 1 ? reportedBy.length === 0 : !reportedBy.includes(name))) report(state, name);
    else if (mode === 1) state.awaitingHit = name;
    else reply(state, name === 'LF' ? [-1] : [-1, -1]);
  };

export const LIGHT_PEN_COMMANDS: Readonly<Record<string, Command>> = {
  LG: request('LG'),
  LC: request('LC'),
  LF: request('LF'),
};

export function noteHit(state: IopackState, x: number, row: number): void {
  state.hit = { x, row, reportedBy: [] };
  if (state.awaitingHit) report(state, state.awaitingHit);
  state.awaitingHit = undefined;
}

function report(state: IopackState, name: LightPenCommand): void {
  const { x, row, reportedBy } = state.hit!;
  const { cell } = state.cursor;
  const [line, character] = [Math.floor(row / cell.height) + 1, Math.floor(x / cell.width) + 1];
  const field = state.fields.findIndex(
    (each) => each.line === line && character >= each.character && character < each.character + each.length,
  );
  reportedBy.push(name);
  reply(state, { LG: [x, HEIGHT - 1 - row], LC: [line, character], LF: [field + 1] }[name]);
}

/** It goes ahead of all that is waiting, an earlier reply too. */
function reply(state: IopackState, numbers: readonly number[]): void {
  state.replies = `${numbers.join(',')}\r${state.replies}`.slice(0, LONGEST_REPLIES);
}
