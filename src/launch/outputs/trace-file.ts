import type { OpenStream } from '../../platform/file-system';
import { Saver, type OutputContext } from './saver';

/** The file may fall so many characters behind before the machine waits for it. */
const LARGEST_BACKLOG = 1 << 20;

/** A run's trace. Unlike other outputs it is added to in place, so that its length costs no memory. */
export class TraceFile {
  private readonly saver: Saver;
  private waiting = '';
  private isBehind = false;
  private stream: Promise<OpenStream> | undefined = undefined;

  constructor(
    private readonly path: string,
    private readonly context: OutputContext,
  ) {
    this.saver = new Saver(context, () => this.save());
  }

  write(line: string): void {
    this.waiting += `${line}\n`;
    if (this.isBehind) return;
    this.isBehind = this.waiting.length > LARGEST_BACKLOG;
    if (this.isBehind) this.context.onBacklog?.(this.saver.now());
    else this.saver.soon();
  }

  flush(): Promise<void> {
    return this.saver.now();
  }

  async close(): Promise<void> {
    await this.flush();
    // A stream that could not be opened has been reported.
    const stream = await this.stream?.catch(() => undefined);
    await stream?.close().catch(this.context.onError);
  }

  private async save(): Promise<void> {
    const bytes = new TextEncoder().encode(this.waiting);
    [this.waiting, this.isBehind] = ['', false];
    await (await (this.stream ??= this.open())).write(bytes);
  }

  private async open(): Promise<OpenStream> {
    const {
      path,
      context: { files },
    } = this;
    if ((await files.fetching(() => files.stat(path)))?.kind !== 'stream') await files.write(path, '');
    return files.openStream(path);
  }
}
