import type { Conversation } from '../conversation';
import type { Registers, Services } from './dialogue';

const FRAME_SIZE = 12;
/** Without this flag, RTI would take only two registers from the frame. */
export const ENTIRE = 0x80;
/** More than a monitor uses under the frame. */
const MONITOR_STACK = 96;
const LDS = [0x10, 0xce];
export const SWI = 0x3f;

/** SBUG-E and its kin show where the frame is, which is under the program's S. */
export function withProgramStack(shown: Registers | undefined): Registers | undefined {
  return shown && { ...shown, s: (shown.s + FRAME_SIZE) & 0xffff };
}

/** These monitors go on by RTI, so the registers are set by writing that frame. */
export async function writeFrame(
  _talk: Conversation,
  wanted: Registers,
  present: Registers,
  services: Services,
): Promise<void> {
  if (wanted.s !== present.s) await moveStack(wanted.s, present, services);
  await services.write(wanted.s - FRAME_SIZE, frameOf(wanted));
}

function frameOf({ cc, a, b, dp, x, y, u, pc }: Registers): Uint8Array {
  return Uint8Array.from([cc | ENTIRE, a, b, dp, ...[x, y, u, pc].flatMap((word) => [word >> 8, word & 0xff])]);
}

/** No command sets S, so the board runs LDS and SWI, in borrowed bytes that neither stack is using. */
async function moveStack(stack: number, present: Registers, services: Services): Promise<void> {
  const isNear = Math.abs(stack - present.s) < 2 * MONITOR_STACK;
  const place = (isNear ? Math.min(stack, present.s) : stack) - FRAME_SIZE - MONITOR_STACK;
  const code = Uint8Array.from([...LDS, stack >> 8, stack & 0xff, SWI]);
  const borrowed = await services.read(place, code.length);
  await services.write(place, code);
  await services.write(present.s - FRAME_SIZE, frameOf({ ...present, cc: 0xd0, pc: place }));
  await services.runBriefly();
  await services.write(place, borrowed);
}
