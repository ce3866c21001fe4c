import type { Conversation } from './conversation';
import type { Dialogue } from './dialogues/dialogue';

/** What may be the monitor speaking: a report, a reset, or a prompt and no more. Only asking it can tell. */
export interface Sign {
  kind: 'report' | 'reset' | 'prompt';
  text: string;
}

/** A report and all that comes before it fit in this. */
const RECENT = 900;
/** So much is kept back while text is flowing, since a report may be starting. */
const HELD = 80;
const LONGEST_BANNER = 200;
/** A report that has begun may pause for so long. */
const REPORT_PAUSE_MS = 500;

/** Passes a running program's output on, and watches it for the monitor's report, which is kept back. */
export class Listener {
  private recent = '';
  private held = '';

  constructor(
    private readonly talk: Conversation,
    private readonly dialogue: Dialogue,
    private readonly audience: { show(text: string): void; timeSilence(): () => void },
  ) {}

  get isAtPrompt(): boolean {
    return this.dialogue.prompt.test(this.recent);
  }

  /**
   * @param isExpected whether a report of this PC is one that the debugger has asked for
   * @param between called whenever nothing has come. It may end the wait, if there is a prompt.
   */
  async next(isExpected: (pc: number) => boolean, between: () => Promise<boolean>): Promise<Sign> {
    const { talk, dialogue } = this;
    const { report, banner } = dialogue;
    for (let isQuiet = false; ;) {
      const mayBeReport = report.traces.test(this.recent);
      const text: string = await (isQuiet
        ? talk.listen(Infinity).finally(this.audience.timeSilence())
        : talk.listen(mayBeReport && !this.isAtPrompt ? REPORT_PAUSE_MS : talk.quietMs));
      if (text) this.add(text);
      const pc = this.isAtPrompt ? report.parse(this.recent)?.pc : undefined;
      if ((pc !== undefined && isExpected(pc)) || (!text && !isQuiet && mayBeReport)) return this.sign('report');
      if (!text && !isQuiet && this.isAtPrompt && banner.test(this.recent.slice(-LONGEST_BANNER)))
        return this.sign('reset');
      if (!text) this.release(this.held.length);
      isQuiet = !text;
      if ((await between()) && this.isAtPrompt) return this.sign('prompt');
    }
  }

  /** It was the program's own text after all. */
  dismiss(answers: string): void {
    this.held += answers;
    this.release(this.held.length);
    this.recent = '';
  }

  private add(text: string): void {
    this.recent = (this.recent + text).slice(-RECENT);
    this.held += text;
    this.release(Math.max(this.held.length - RECENT, Math.min(this.reportStart(), this.held.length - HELD)));
  }

  private reportStart(): number {
    const { start, traces } = this.dialogue.report;
    return (start.exec(this.held) ?? traces.exec(this.held))?.index ?? this.held.length;
  }

  private sign(kind: Sign['kind']): Sign {
    this.release(this.reportStart());
    return { kind, text: this.recent };
  }

  private release(count: number): void {
    if (count <= 0) return;
    this.audience.show(this.held.slice(0, count));
    this.held = this.held.slice(count);
  }
}
