import { toBase64 } from '../../text/bytes';
import type { Screen } from '../../devices/display/screen';
import type { Handlers, Session } from '../session';

export const screenRequests: Handlers = {
  'mon68/screen'(session) {
    const { width, height, bits } = screenOf(session).draw();
    return { width, height, data: toBase64(bits) };
  },

  'mon68/lightPen'(session, args) {
    const screen = screenOf(session);
    const [x, y] = [args.count('x'), args.count('y')];
    const { width, height } = screen.draw();
    if (!screen.touch) throw new Error('This screen has no light pen.');
    if (x >= width || y >= height) throw new Error(`${x},${y} is off the screen, which is ${width} by ${height}.`);
    session.debugger.touch(x, y);
  },
};

function screenOf(session: Session): Screen {
  const { screen } = session.debugger.machine;
  if (!screen) throw new Error('This run has no screen. Set "display".');
  return screen;
}
