import type { Scheduler } from '../../debugger/debuggee';
import type { Files } from '../../platform/files';
import { messageOf } from '../../text/errors';
import type { FileUses } from './file-uses';

const SAVE_DELAY_MS = 200;

/** What an output needs of its run. */
export interface OutputContext {
  files: Files;
  folder: string;
  uses: FileUses;
  scheduler: Scheduler;
  /** Told when a file cannot be written during the run. What is wrong at the start is thrown. */
  onError(error: unknown): void;
  /** The machine should wait, because a file's reader is far behind. */
  onBacklog?(cleared: Promise<void>): void;
}

/** Saves a file soon after each burst of changes, one save at a time. One that fails is tried again with the next. */
export class Saver {
  private cancel: (() => void) | undefined = undefined;
  private saving = Promise.resolve();
  private lastFailure: string | undefined = undefined;

  constructor(
    private readonly context: OutputContext,
    private readonly save: () => Promise<void>,
  ) {}

  soon(): void {
    this.cancel ??= this.context.scheduler.schedule(() => void this.now(), SAVE_DELAY_MS);
  }

  /** It never fails. */
  now(): Promise<void> {
    this.cancel?.();
    this.cancel = undefined;
    return (this.saving = this.saving.then(this.save).then(
      () => void (this.lastFailure = undefined),
      (error) => {
        if (messageOf(error) !== this.lastFailure) this.context.onError(error);
        this.lastFailure = messageOf(error);
      },
    ));
  }
}
