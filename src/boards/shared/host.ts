import type { ByteSink } from '../../devices/device';
import { ConsoleQueue, type LineHost } from '../../machine/console-queue';

/** Whatever system wrote the text, its lines end as the board expects. */
export function asLines(text = ''): string {
  return text.replace(/\r\n?|\n/g, '\r\n').replace(/(?<=[^\n])$/, '\r\n');
}

/** The computer on a second serial port. It sends a text, as fast as the line allows and the board reads it. */
export class Host extends ConsoleQueue {
  constructor(
    host: LineHost,
    private readonly text: string,
    received: ByteSink,
  ) {
    super(host, received);
    this.add(text, false);
  }

  get isSilent(): boolean {
    return this.text === '';
  }

  /** Starts the text again, if no record is left in it. */
  cue(): void {
    if (this.waitingText.includes('S')) return;
    this.clear();
    this.add(this.text, false);
  }

  protected override isWanted(): boolean {
    return true;
  }
}
