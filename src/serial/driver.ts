import { dollarHex } from '../text/hex';
import { LineFault, type Conversation } from './conversation';
import type { Dialogue, Registers, Services } from './dialogues/dialogue';
import { wake } from './greeting';

const MOST_TRIES = 5;
/** The time added to each character of a record, after one failure in a row, two, and three. */
const GAPS_MS = [1, 5, 20];
/** The most that is read or written by one command, so that a fault costs little. */
export const BLOCK = 128;

/** A monitor's commands, made dependable: each result is checked, and after a fault on the line it tries again. */
export class Driver implements Services {
  /** How often something has had to be tried again. */
  faults = 0;

  constructor(
    readonly talk: Conversation,
    readonly dialogue: Dialogue,
    private readonly connection: string,
  ) {}

  async attempt<T>(action: () => Promise<T>, mostTries: number = MOST_TRIES): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        return await action();
      } catch (error) {
        if (!(error instanceof LineFault)) throw error;
        this.faults++;
        if (tries === mostTries || !(await wake(this.talk, this.dialogue)).isAtPrompt) {
          throw new Error(
            `${this.dialogue.name} on ${this.connection} has stopped answering properly: ${error.message}. Check the cable, or try a lower "baud".`,
            { cause: error },
          );
        }
      }
    }
  }

  /** Registers come with no checksum, so they count only once they have come twice alike. @param report the first time */
  registers(report?: string, mostTries?: number): Promise<Registers> {
    const { dialogue, talk } = this;
    let last = report === undefined ? undefined : dialogue.report.parse(report);
    return this.attempt(async () => {
      for (let readings = 0; readings < 4; readings++) {
        const earlier = last;
        last = dialogue.report.parse(await dialogue.showRegisters(talk));
        if (last && earlier && isSame(last, earlier)) return last;
      }
      throw new LineFault('its registers came differently each time');
    }, mostTries);
  }

  /** Returns the registers as the monitor then shows them. */
  setRegisters(wanted: Registers, present: Registers): Promise<Registers> {
    let known: Registers | undefined = present;
    return this.attempt(async () => {
      const before = known ?? (await this.registers());
      known = undefined;
      if (isSame(wanted, before)) return before;
      await this.dialogue.setRegisters(this.talk, wanted, before, this);
      known = this.dialogue.report.parse(await this.dialogue.showRegisters(this.talk));
      if (known && isSame(wanted, known)) return known;
      known = undefined;
      throw new LineFault('it did not take the new registers');
    });
  }

  async read(address: number, count: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(count);
    for (let offset = 0; offset < count; offset += BLOCK) {
      const size = Math.min(BLOCK, count - offset);
      bytes.set(await this.attempt(() => this.dialogue.read(this.talk, address + offset, size)), offset);
    }
    return bytes;
  }

  /**
   * Loaders store bytes before they test the checksum, so all that is written is read back. A loader that cannot keep
   * up looks like missing RAM, so the pace drops, and RAM is blamed only when one byte alone, sent slowly, does not stay.
   */
  async write(start: number, all: Uint8Array, store: Dialogue['write'] = this.dialogue.write): Promise<void> {
    const { talk } = this;
    const usualGapMs = talk.gapMs;
    for (let [offset, failures] = [0, 0]; offset < all.length;) {
      const bytes = all.subarray(offset, offset + (failures < 2 ? BLOCK : 1));
      const kept = await this.writeOnce(start + offset, bytes, store);
      offset += kept;
      failures = kept === bytes.length ? 0 : kept > 0 ? 1 : failures + 1;
      if (failures > GAPS_MS.length) {
        talk.gapMs = usualGapMs;
        throw new Error(
          `The board does not keep what is written to ${dollarHex(start + offset, 4)}. Is there RAM there? "board" must describe its memory.`,
        );
      }
      if (failures > 0) talk.gapMs = Math.max(talk.gapMs, GAPS_MS[failures - 1]);
    }
  }

  /** Returns how many of the bytes, from the first, are then on the board. */
  private async writeOnce(address: number, bytes: Uint8Array, store: Dialogue['write']): Promise<number> {
    // A loader may refuse a byte that did not stay, which the reading then shows.
    const refusal = await this.attempt(() => store(this.talk, address, bytes), 2).catch((error: Error) => error);
    if (refusal && (!(refusal.cause instanceof LineFault) || !(await wake(this.talk, this.dialogue)).isAtPrompt))
      throw refusal;
    const wrongAt = (await this.read(address, bytes.length)).findIndex((byte, index) => byte !== bytes[index]);
    return wrongAt < 0 ? bytes.length : wrongAt;
  }

  /** Sets the program going. What it prints is left to be read. @param keys the command, if not the one that goes on */
  go(keys: string = this.dialogue.go.keys): Promise<void> {
    const { talk, dialogue } = this;
    return this.attempt(async () => {
      await talk.type(keys.slice(0, -1));
      await talk.send(keys.at(-1)!);
      let text = await talk.expect(/[^]/);
      // Once the key has arrived, the program is running whatever became of the echo.
      while (!dialogue.go.echo.test(text) || text.replace(dialogue.go.echo, '') === '') {
        const more = await talk.listen(talk.quietMs);
        if (!more || text.length > 1000) break;
        text += more;
      }
      const isEchoed = dialogue.go.echo.test(text);
      if (!isEchoed && dialogue.prompt.test(text) && !dialogue.report.traces.test(text))
        throw new LineFault('it did not take the command to go on');
      talk.putBack(text.replace(dialogue.go.echo, ''));
    });
  }

  async runBriefly(): Promise<void> {
    await this.go();
    await this.talk.expect(this.dialogue.prompt);
  }
}

/** A 6809 monitor sets E in every frame, whatever it was given. */
function isSame(first: Registers, second: Registers): boolean {
  return Object.keys(first).every((name) => ((first[name] ^ second[name]) & (name === 'cc' ? 0x7f : -1)) === 0);
}
