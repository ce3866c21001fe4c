import type { Machine } from '../../machine/machine';
import type { EmulatedThread } from '../emulated-thread';
import type { History, Keyframe } from '../history/log';
import type { Outputs } from './output';

const RUBOUT = '\x7f';
const APOSTROPHE = 0x27;

/** Brings a modern keyboard to monitors made for teletypes: lower case, Backspace and typing ahead. */
export class Keyboard {
  /** The machine as it was before each key of the present command. */
  private beforeKeys: { keyframe: Keyframe; sent: number }[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly threads: readonly EmulatedThread[],
    private readonly history: History,
    private readonly outputs: Outputs,
  ) {
    const links = threads.flatMap(({ link, monitor }) => (link && monitor!.upperCaseOnly ? [link] : []));
    machine.console.filter = {
      translate: (byte) =>
        byte >= 0x61 && byte <= 0x7a && links.some((link) => link.isReadingCommand && !link.isInQuotes)
          ? byte - 0x20
          : byte,
      taken(byte) {
        if (byte === APOSTROPHE) for (const link of links) link.noteApostrophe();
      },
    };
  }

  /**
   * @param isPaced whether even a single key is to wait until the guest asks for one
   * @param isIdle whether the machine is known to be waiting for a key
   */
  send(text: string, isPaced: boolean, isIdle: boolean): void {
    const { machine, history } = this;
    const needsEditing = this.threads.some(
      (thread) => thread.isAtPrompt && thread.monitor!.hasNoBackspace && thread.link!.isReadingCommand,
    );
    if (needsEditing && text === RUBOUT) return this.takeBackKey();
    if (needsEditing && isIdle && text.length === 1 && text >= ' ') {
      this.beforeKeys.push({ keyframe: history.bookmark(), sent: machine.consoleOutput.state.sent });
    } else {
      this.beforeKeys = [];
    }
    const keys = (needsEditing ? applyRubouts(text) : text).replaceAll(RUBOUT, '\b');
    history.perform({ kind: 'keys', text: keys, isPaced: isPaced || keys.length > 1 });
  }

  /** The monitor has already acted on the key, so it is taken back in time. That is done only if it merely echoed it. */
  private takeBackKey(): void {
    const { machine, history } = this;
    const last = this.beforeKeys.pop();
    const wasEchoed = last && machine.consoleOutput.state.sent === last.sent + 1;
    if (!wasEchoed || history.inputCount !== last.keyframe.inputCount + 1 || !history.goTo(last.keyframe)) {
      this.beforeKeys = [];
      return;
    }
    history.forgetFuture();
    this.outputs.print('\b \b');
  }
}

function applyRubouts(text: string): string {
  const kept: string[] = [];
  for (const key of text) {
    if (key !== RUBOUT) kept.push(key);
    else if ((kept.at(-1) ?? '') >= ' ') kept.pop();
  }
  return kept.join('');
}
