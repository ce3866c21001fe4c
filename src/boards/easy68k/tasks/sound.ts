import type { Simulator } from '../simulator';
import { CYCLES_IN_A_MILLISECOND } from '../timekeeper';
import { NOT_YET, task, type Progress, type Task } from './task';

/** The first player has one sound at a time, and the second mixes them. */
type Player = 'single' | 'mixer';
type Sound = Simulator['state']['sounds'][number];

const NAME = 'A1 points at the name of a WAV file, which ends with a zero';
const SLOT = 'D1.B is a slot, 0 to 255';
const PLAYED = 'D0.W is not 0 if it played';
const CONTROL = `${SLOT}; D2.L is 0 to play, 1 to loop, 2 to stop it or 3 to stop all`;

const known = ({ state }: Simulator, name: string | undefined): Sound | undefined =>
  state.sounds.find((each) => each.name === name);
const slotOf = ({ d }: Simulator, player: Player): string => `${player} ${d[1] & 0xff}.`;

/** Goes on with the sound that A1 names, or with none if there is no such file. */
function withFile(sim: Simulator, act: (sound: Sound | undefined) => void): Progress {
  const name = sim.stringAt(sim.a[1], 255);
  if (!known(sim, name)) {
    const answer = sim.ask({ kind: 'sound', name });
    if (!answer) return NOT_YET;
    if (answer.milliseconds !== undefined) sim.state.sounds.push({ name, milliseconds: answer.milliseconds });
  }
  act(known(sim, name));
}

/** Returns whether it played. */
function play(sim: Simulator, player: Player, channel: string, { name, milliseconds }: Sound, loops = false): boolean {
  const { state, time, host, machine } = sim;
  if (player === 'single') {
    machine.noteTimeRead();
    if (time.now < state.playerBusyUntil) return false;
    state.playerBusyUntil = loops ? Infinity : time.now + milliseconds * CYCLES_IN_A_MILLISECOND;
  }
  host.order({ kind: 'play', channel: player === 'single' ? player : channel, name, loops });
  return true;
}

function silence({ state, host }: Simulator, player: Player, channel: string): boolean {
  if (player === 'single') state.playerBusyUntil = 0;
  host.order({ kind: 'silence', channel: player === 'single' ? player : channel });
  return true;
}

/** With no sound to play, the first player leaves D0 alone. */
function report(sim: Simulator, player: Player, hasPlayed: boolean | undefined): void {
  if (hasPlayed !== undefined || player === 'mixer') sim.setWord(0, Number(hasPlayed ?? false));
}

const playFile =
  (player: Player) =>
  (sim: Simulator): Progress =>
    withFile(sim, (sound) => report(sim, player, sound && play(sim, player, `${player} file ${sound.name}`, sound)));

const load =
  (player: Player) =>
  (sim: Simulator): Progress =>
    withFile(sim, (sound) => {
      if (sound) sim.state.slots[slotOf(sim, player)] = sound.name;
      if (player === 'mixer') sim.setWord(0, Number(sound !== undefined));
    });

function playSlot(sim: Simulator, player: Player, loops: boolean): boolean | undefined {
  const slot = slotOf(sim, player);
  const sound = known(sim, sim.state.slots[slot]);
  return sound && play(sim, player, slot, sound, loops);
}

const control =
  (player: Player) =>
  (sim: Simulator): void => {
    const choice = sim.d[2] >>> 0;
    const isDone =
      choice < 2
        ? playSlot(sim, player, choice === 1)
        : choice < 4 && silence(sim, player, choice === 2 ? slotOf(sim, player) : player);
    sim.setWord(0, Number(isDone ?? false));
  };

export const SOUND_TASKS: readonly Task[] = [
  task(70, 'PLAY_FILE', 'Plays a sound, unless one is playing', [NAME, PLAYED], playFile('single')),
  task(71, 'LOAD_SOUND', 'Loads a sound for PLAY_SOUND', [`${NAME}; ${SLOT}`], load('single')),
  task(72, 'PLAY_SOUND', 'Plays a loaded sound, unless one is playing', [SLOT, PLAYED], (sim) =>
    report(sim, 'single', playSlot(sim, 'single', false)),
  ),
  task(73, 'MIX_FILE', 'Plays a sound along with any others', [NAME, PLAYED], playFile('mixer')),
  task(74, 'LOAD_MIX', 'Loads a sound for PLAY_MIX', [`${NAME}; ${SLOT}`, 'D0.W is not 0 if it loaded'], load('mixer')),
  task(75, 'PLAY_MIX', 'Plays a loaded sound along with any others', [SLOT, PLAYED], (sim) =>
    report(sim, 'mixer', playSlot(sim, 'mixer', false)),
  ),
  task(
    76,
    'CONTROL_SOUND',
    'Plays, loops or stops a sound of LOAD_SOUND',
    [CONTROL, 'D0.W is 0 on failure'],
    control('single'),
  ),
  task(
    77,
    'CONTROL_MIX',
    'Plays, loops or stops a sound of LOAD_MIX',
    [CONTROL, 'D0.W is 0 on failure'],
    control('mixer'),
  ),
];
