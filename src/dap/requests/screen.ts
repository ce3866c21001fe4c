import { toBase64 } from '../../text/bytes';
import { rgbOf, type Control, type Screen } from '../../devices/display/screen';
import type { Arguments } from '../arguments';
import type { Handlers, Session } from '../session';

export const screenRequests: Handlers = {
  'mon68/screen'(session) {
    const screen = screenOf(session);
    const picture = screen.draw();
    const { width, height } = picture;
    if ('bits' in picture) return { width, height, data: toBase64(picture.bits) };
    return { width, height, format: 'rgb', data: toBase64(rgbOf(picture)), frontPanel: screen.frontPanel?.() };
  },

  'mon68/control'(session, args) {
    if (!screenOf(session).operate) throw new Error('This screen has no controls.');
    session.emulator!.operate(controlOf(args));
  },

  'mon68/lightPen'(session, args) {
    const screen = screenOf(session);
    const [x, y] = [args.count('x'), args.count('y')];
    const { width, height } = screen.draw();
    if (!screen.touch) throw new Error('This screen has no light pen.');
    if (x >= width || y >= height) throw new Error(`${x},${y} is off the screen, which is ${width} by ${height}.`);
    session.emulator!.touch(x, y);
  },
};

function controlOf(args: Arguments): Control {
  const oneOf = <T extends string>(name: string, choices: readonly T[]): T => {
    const choice = choices.find((each) => each === args.string(name));
    if (!choice) throw new Error(`The argument "${name}" must be one of: ${choices.join(', ')}.`);
    return choice;
  };
  const within = (name: string, least: number, most: number): number => {
    const value = args.integer(name);
    if (value < least || value > most) throw new Error(`The argument "${name}" must be from ${least} to ${most}.`);
    return value;
  };
  const kind = oneOf('kind', ['key', 'pointer', 'switch', 'pushButton', 'interrupt']);
  if (kind === 'key') return { kind, code: within('code', 1, 255), isDown: args.flag('isDown') };
  if (kind === 'interrupt') return { kind, level: within('level', 1, 7) };
  if (kind !== 'pointer') return { kind, index: within('index', 0, 7), isOn: args.flag('isOn') };
  const action = oneOf('action', ['press', 'release', 'move']);
  const [x, y, buttons] = [args.integer('x'), args.integer('y'), args.count('buttons', 0)];
  const [isDouble, shift, alt, ctrl] = ['isDouble', 'shift', 'alt', 'ctrl'].map((name) => args.flag(name));
  return { kind, action, x, y, buttons, isDouble, shift, alt, ctrl };
}

function screenOf(session: Session): Screen {
  const { screen } = session.emulatorFor('Showing the screen').machine;
  if (!screen) throw new Error('This run has no screen. Set "display".');
  return screen;
}
