import { LARGEST } from '../../../devices/display/canvas/canvas';
import type { Simulator } from '../simulator';
import { CYCLES_IN_A_MILLISECOND } from '../timekeeper';
import { Hardware } from '../window';
import { NOT_YET, task, type Progress, type Task } from './task';

const HUNDREDTHS_IN_A_DAY = 8_640_000;
const VERSION = 0x00051001;
const TIMER_ON = 0x80;
const ADDRESSES: Readonly<Record<number, number>> = {
  1: Hardware.digits,
  2: Hardware.leds,
  3: Hardware.switches,
  7: Hardware.buttons,
};

/** The host is asked once. From then on the machine keeps its own time, which stands still at a breakpoint. */
function readClock(sim: Simulator): Progress {
  const { state, time, machine } = sim;
  const elapsed = time.now / CYCLES_IN_A_MILLISECOND;
  if (state.startedAt === undefined) {
    const answer = sim.ask({ kind: 'time' });
    if (!answer) return NOT_YET;
    state.startedAt = (answer.milliseconds ?? elapsed) - elapsed;
  }
  machine.noteTimeRead();
  sim.d[1] = Math.floor((state.startedAt + elapsed) / 10) % HUNDREDTHS_IN_A_DAY;
}

function useHardware({ d, state, interrupts, machine }: Simulator): void {
  const choice = d[1] & 0xff;
  if (choice === 0 || choice in ADDRESSES) state.showsHardware = true;
  if (choice in ADDRESSES) d[1] = ADDRESSES[choice];
  else if (choice === 4) d[1] = VERSION;
  else if (choice === 5) interrupts.turnOn();
  else if (choice === 6) interrupts.setTimer(d[2] & (TIMER_ON - 1), d[2] & TIMER_ON ? d[3] >>> 0 : undefined);
  // The next event may now be sooner.
  machine.clock.allow(0);
}

/** 1 and 2 ask for a window or the full screen, which is the user's choice here. */
function sizeWindow({ d, canvas, state }: Simulator): void {
  const within = (wanted: number, least: number, most: number): number => Math.min(Math.max(wanted, least), most);
  if (d[1] === 0) d[1] = (canvas.state.width << 16) | canvas.state.height;
  else if (d[1] === 1 || d[1] === 2) state.showsPicture ||= d[1] === 2;
  else canvas.resize(within(d[1] >>> 16, 640, LARGEST.width), within(d[1] & 0xffff, 480, LARGEST.height));
}

function unsupported(number: number, name: string, summary: string): Task {
  return task(number, name, `${summary} (not supported)`, [], ({ machine }) =>
    machine.halt(
      `Task ${number} (${name}) is not supported: Mon68 gives a program no serial ports and no network.`,
      true,
    ),
  );
}

export const ENVIRONMENT_TASKS: readonly Task[] = [
  task(8, 'GET_TIME', 'Reads the time of day', ['', 'D1.L is hundredths of a second since midnight'], readClock),
  task(9, 'HALT', 'Ends the program', [], ({ machine }) => machine.halt('task 9')),
  task(23, 'DELAY', 'Waits', ['D1.L is hundredths of a second'], ({ d, time }) => {
    if (d[1] > 0) time.standStill(d[1] * 10 * CYCLES_IN_A_MILLISECOND);
  }),
  task(
    24,
    'SHORTCUT_KEYS',
    "Gives the program the simulator's shortcut keys, or gives them back",
    ['D1.L is 1 or 0'],
    ({ d, state }) => {
      state.options.takesAllKeys = d[1] === 1;
    },
  ),
  task(30, 'CLEAR_CYCLES', 'Zeroes the cycle counter', [], (sim) => void (sim.state.counterZero = sim.programCycles)),
  task(
    31,
    'GET_CYCLES',
    'Reads the cycle counter',
    ['', 'D1.L is the count, or 0 once it has passed 32 bits'],
    (sim) => {
      const cycles = sim.programCycles - sim.state.counterZero;
      sim.machine.noteTimeRead();
      sim.d[1] = cycles < 2 ** 32 ? cycles : 0;
    },
  ),
  task(
    32,
    'HARDWARE',
    'Uses the hardware window, exceptions and timers',
    [
      'D1.B is 0 to show it; 1, 2, 3 or 7 for the address of the digits, LEDs, switches or buttons; 4 for the version; ' +
        '5 to turn exceptions on; 6 for a timer, with D2.B $80 plus its level and D3.L its milliseconds',
      'D1.L is the address or version',
    ],
    useHardware,
  ),
  task(
    33,
    'WINDOW_SIZE',
    "Sets or reads the window's size",
    ['D1.L is width:height, or 0 to ask', 'After 0, D1.L is width:height'],
    sizeWindow,
  ),
  unsupported(40, 'SERIAL_OPEN', 'Opens a serial port'),
  unsupported(41, 'SERIAL_SETTINGS', "Sets a serial port's rate and format"),
  unsupported(42, 'SERIAL_RECEIVE', 'Reads from a serial port'),
  unsupported(43, 'SERIAL_SEND', 'Writes to a serial port'),
  unsupported(100, 'NET_CLIENT', 'Becomes a network client'),
  unsupported(101, 'NET_SERVER', 'Becomes a network server'),
  unsupported(102, 'NET_SEND', 'Sends to the network'),
  unsupported(103, 'NET_RECEIVE', 'Receives from the network'),
  unsupported(104, 'NET_CLOSE', 'Closes a network connection'),
  unsupported(105, 'NET_ADDRESS', "Reads this computer's network address"),
  unsupported(106, 'NET_SEND_PORT', 'Sends to a network port'),
  unsupported(107, 'NET_RECEIVE_PORT', "Receives from the network, with the sender's port"),
];
