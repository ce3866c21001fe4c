import type { Scheduler } from '../debugger/debuggee';
import { codeOf } from '../text/errors';
import { fault, LARGEST_FILE } from './file-error';
import type { FileInfo, FileSystem, OpenStream } from './file-system';

/** On Windows these pass, once a virus scanner or an indexer lets go of the file. */
const PASSING_ON_WINDOWS = ['EPERM', 'EACCES', 'EBUSY'];
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 800, 1500];
const MOST_UPDATES = 5;

/** Where a path leads, and what is there. */
interface Place {
  path: string;
  info: FileInfo | undefined;
}

/** Replaces a file by renaming a finished one over it, so that it is always either old or new. */
export class SafeWriter {
  constructor(
    private readonly system: FileSystem,
    private readonly scheduler: Scheduler,
  ) {}

  /** Only trying shows whether a folder will take a new file. */
  async check(path: string): Promise<void> {
    const place = await this.placeOf(path);
    if (place.info?.kind !== 'stream') await this.withDraft(place, new Uint8Array(), async () => false);
  }

  async write(path: string, bytes: Uint8Array): Promise<void> {
    const place = await this.placeOf(path);
    if (place.info?.kind !== 'stream') return this.withDraft(place, bytes, (draft) => this.put(draft, place, bytes));
    const stream = await this.openStream(path);
    await stream.write(bytes).finally(() => stream.close());
  }

  async update(path: string, change: (present: Uint8Array | undefined) => Uint8Array | undefined): Promise<void> {
    const { reader } = this.system;
    for (let tries = 0; tries < MOST_UPDATES; tries++) {
      const place = await this.placeOf(path);
      if (place.info?.kind === 'stream') throw fault('NOT_A_FILE');
      if (place.info && place.info.size > LARGEST_FILE) throw fault('TOO_LARGE');
      const bytes = change(place.info && (await this.patiently(() => reader.fetching(() => reader.read(place.path)))));
      if (!bytes) return;
      let isUnchanged = false;
      await this.withDraft(place, bytes, async (draft) => {
        isUnchanged = stampOf(await reader.fetching(() => reader.stat(place.path))) === stampOf(place.info);
        return isUnchanged && this.put(draft, place, bytes);
      });
      if (isUnchanged) return;
    }
    throw fault('KEEPS_CHANGING');
  }

  async openStream(path: string): Promise<OpenStream> {
    const { writer } = this.system;
    if (!writer.openStream) throw fault('NOT_A_FILE');
    return writer.openStream(path);
  }

  private async placeOf(path: string): Promise<Place> {
    const { reader, writer } = this.system;
    const place = await reader.fetching(() => {
      const info = reader.stat(path);
      return { path: info?.kind === 'stream' ? path : reader.realPath(path), info };
    });
    if (place.info?.kind === 'folder') throw fault('EISDIR');
    if (place.info?.kind === 'file' && (await writer.isReadOnly(place.path))) throw fault('READ_ONLY');
    return place;
  }

  /** @param use returns whether it has moved the draft */
  private async withDraft(place: Place, bytes: Uint8Array, use: (draft: string) => Promise<boolean>): Promise<void> {
    const { paths, writer } = this.system;
    const draft = paths.resolve(paths.parentOf(place.path), `.mon68-${crypto.randomUUID()}.tmp`);
    let isMoved = false;
    try {
      await writer.create(draft, bytes, place.info && place.path);
      isMoved = await use(draft);
    } finally {
      // A draft that is left behind is no reason to hide how the writing went.
      if (!isMoved) await this.patiently(() => writer.remove(draft)).catch(() => {});
    }
  }

  /** Renaming would part a file from its hard links. If writing it in place fails, the draft at least is whole. */
  private async put(draft: string, { path, info }: Place, bytes: Uint8Array): Promise<boolean> {
    const { writer } = this.system;
    const moveDraft = (): Promise<void> => this.patiently(() => writer.rename(draft, path));
    if (!info?.hasOtherNames || !writer.overwrite) return moveDraft().then(() => true);
    try {
      await this.patiently(() => writer.overwrite!(path, bytes));
      return false;
    } catch {
      return moveDraft().then(() => true);
    }
  }

  private async patiently<T>(action: () => Promise<T>): Promise<T> {
    for (const pause of this.system.paths.system === 'windows' ? PAUSES_MS : []) {
      try {
        return await action();
      } catch (error) {
        if (!PASSING_ON_WINDOWS.includes(codeOf(error) ?? '')) throw error;
        await new Promise<void>((resolve) => this.scheduler.schedule(resolve, pause));
      }
    }
    return action();
  }
}

function stampOf(info: FileInfo | undefined): string | undefined {
  return info && `${info.identity} ${info.size} ${info.changedAt}`;
}
