import { asKeyBytes, asTyped } from '../../launch/console-text';
import { checkAttribute, type Speed } from '../../launch/launch-config';
import { decodeText } from '../../text/decode';
import type { Arguments } from '../arguments';
import type { Handlers, Session } from '../session';

/** The board's console and front panel. */
export const consoleRequests: Handlers = {
  'mon68/input'(session, args) {
    const text = args.string('text');
    if (text) session.debugger.type(asKeyBytes(text));
  },

  async 'mon68/sendFile'(session, args) {
    const { files } = session.host.workspace();
    const { text } = decodeText(await files.fetching(() => files.read(pathOf(session, args))));
    if (text) session.debugger.type(asKeyBytes(asTyped(text)), true);
  },

  /** With no path, it ends the capture. */
  'mon68/capture': (session, args) => session.captureTo(args.has('path') ? pathOf(session, args) : undefined),

  'mon68/press'(session, args) {
    session.debugger.press(args.string('button'));
  },

  /** With no path, it ejects. */
  'mon68/disk'(session, args) {
    const file = args.has('path') ? pathOf(session, args) : undefined;
    return session.changeDisk(args.integer('drive', 0), file, args.values.writable === true);
  },

  'mon68/speed'(session, args) {
    checkAttribute('speed', args.values.speed);
    session.setSpeed(args.values.speed as Speed);
  },
};

function pathOf(session: Session, args: Arguments): string {
  const { files, folder } = session.host.workspace();
  return files.resolve(folder, args.string('path'));
}
