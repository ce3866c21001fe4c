import type { Machine } from '../machine/machine';
import { parseOrders, type HostAnswer, type HostOrder, type HostQuestion, type SoundOrder } from '../machine/host-port';
import { messageOf } from '../text/errors';

/** A sound to play comes with its WAV file. */
export type Sound = SoundOrder & { bytes?: Uint8Array };

/** The computer that the emulator runs on, as a program may use it. */
export interface Host {
  answer(question: HostQuestion): Promise<HostAnswer>;
  obey(order: HostOrder): void;
  /** Set by whatever can play them. */
  onSound: ((sound: Sound) => void) | undefined;
}

/** Puts each of a program's questions to the host once, however the user moves through the past meanwhile. */
export class HostLink {
  /** Told when an answer has come. */
  onAnswer: () => void = () => {};
  private asked: { at: number; answer?: HostAnswer } | undefined = undefined;

  constructor(
    private readonly machine: Machine,
    private readonly host: Host | undefined,
  ) {
    if (machine.host) machine.host.isConnected = host !== undefined;
  }

  /** Passes on the question that the machine is waiting on. Returns whether there is one. */
  serve(): boolean {
    const { question, askedAt } = this.machine.host?.state ?? {};
    if (!question) return false;
    if (this.asked?.at === askedAt) return true;
    const asked: HostLink['asked'] = (this.asked = { at: askedAt! });
    void this.host!.answer(question)
      .catch((error): HostAnswer => ({ outcome: 'failed', note: messageOf(error) }))
      .then((answer) => {
        asked.answer = answer;
        this.onAnswer();
      });
    return true;
  }

  /** The answer to the question that the machine is waiting on, if it has come. */
  takeAnswer(): HostAnswer | undefined {
    const answer = this.asked?.at === this.machine.host?.state.askedAt ? this.asked?.answer : undefined;
    if (answer) this.forget();
    return answer;
  }

  forget(): void {
    this.asked = undefined;
  }

  passOrders(output: string): void {
    for (const order of parseOrders(output)) this.host!.obey(order);
  }
}
