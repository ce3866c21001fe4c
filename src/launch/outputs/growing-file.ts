import type { OpenStream } from '../../platform/file-system';
import { bytesOf, joinBytes } from '../../text/bytes';
import { withoutPadding } from '../console-text';
import { Saver, type OutputContext } from './saver';

const LARGEST_OUTPUT = 64 << 20;
/** A pipe's reader may fall so far behind before the machine waits for it. */
const LARGEST_BACKLOG = 1 << 20;

/** Output on its way to a file or a pipe. It goes after whatever the file holds by then, whoever put that there. */
export class GrowingFile {
  private readonly saver: Saver;
  private waiting = '';
  private total = 0;
  /** The file's length after the last save. */
  private length: number | undefined = undefined;
  private stream: OpenStream | undefined = undefined;

  /** @param opening gives what is kept of the file as it is first found, and `resuming` as something else has left it */
  constructor(
    readonly path: string,
    private readonly context: OutputContext,
    private readonly opening: (present: Uint8Array) => Uint8Array,
    private readonly resuming: (present: Uint8Array) => Uint8Array = (present) => present,
  ) {
    this.saver = new Saver(context, () => this.save());
  }

  add(output: string): void {
    if (this.total > LARGEST_OUTPUT) return;
    const text = withoutPadding(output);
    this.waiting += text;
    this.total += text.length;
    if (this.total > LARGEST_OUTPUT)
      this.context.onError(new Error(`${this.path} has reached ${LARGEST_OUTPUT >> 20} MB, and takes no more.`));
    if (this.stream && this.waiting.length > LARGEST_BACKLOG) this.context.onBacklog?.(this.saver.now());
    else this.saver.soon();
  }

  flush(): Promise<void> {
    return this.saver.now();
  }

  async close(): Promise<void> {
    await this.flush();
    await this.stream?.close().catch(this.context.onError);
    this.stream = undefined;
  }

  private async save(): Promise<void> {
    const { files } = this.context;
    if (this.waiting === '') return;
    if (this.stream || (await files.fetching(() => files.stat(this.path)))?.kind === 'stream') return this.send();
    const added = bytesOf(this.waiting);
    let length = 0;
    await files.update(this.path, (present = new Uint8Array()) => {
      const isOurs = present.length === this.length;
      const kept = isOurs ? present : this.length === undefined ? this.opening(present) : this.resuming(present);
      length = kept.length + added.length;
      return joinBytes(kept, added);
    });
    this.length = length;
    this.waiting = this.waiting.slice(added.length);
  }

  /** What a stream fails to take is not sent again, since some of it may have arrived. */
  private async send(): Promise<void> {
    this.stream ??= await this.context.files.openStream(this.path);
    const bytes = bytesOf(this.waiting);
    [this.waiting, this.total] = ['', 0];
    await this.stream.write(bytes);
  }
}
