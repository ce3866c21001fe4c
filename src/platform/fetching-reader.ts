import { codeOf } from '../text/errors';
import { fault } from './file-error';
import type { FileInfo, FileReader, FolderEntry } from './file-system';

/** A file system that can only answer later, such as an editor's. */
export interface AsyncReader {
  stat(path: string): Promise<FileInfo | undefined>;
  read(path: string): Promise<Uint8Array>;
  list(folder: string): Promise<FolderEntry[]>;
  /** Needed only where there are links. */
  realPath?(path: string): Promise<string>;
}

type Question = keyof AsyncReader;
type Answer = { value: unknown } | { error: unknown };

/**
 * Answers from what it has fetched, and notes what it was asked. A miss is noted rather than thrown, because the
 * assembler takes any error as a file that is not there, and looks on: so one try finds many of the misses.
 */
export class FetchingReader implements FileReader {
  private readonly answers = new Map<string, Answer>();
  private asked: Map<string, [Question, string]> | undefined = undefined;

  constructor(private readonly source: AsyncReader) {}

  stat(path: string): FileInfo | undefined {
    return this.answer('stat', path) as FileInfo | undefined;
  }

  read(path: string): Uint8Array {
    return this.answer('read', path) as Uint8Array;
  }

  list(folder: string): FolderEntry[] {
    return this.answer('list', folder) as FolderEntry[];
  }

  realPath(path: string): string {
    return this.source.realPath ? (this.answer('realPath', path) as string) : path;
  }

  /** All that the last try read was found to be so during this call. */
  async fetching<T>(compute: () => T): Promise<T> {
    const fresh = new Set<string>();
    for (;;) {
      const outer = this.asked;
      const asked = (this.asked = new Map<string, [Question, string]>());
      let outcome: Answer;
      try {
        outcome = { value: compute() };
      } catch (error) {
        outcome = { error };
      }
      this.asked = outer;
      const stale = [...asked].filter(([key]) => !fresh.has(key));
      const used = stale.map(([key]) => this.answers.get(key));
      await Promise.all(stale.map(([key, [question, path]]) => (fresh.add(key), this.fetch(key, question, path))));
      if (stale.every(([key], index) => isSame(used[index], this.answers.get(key)!))) return valueOf(outcome) as T;
    }
  }

  private answer(question: Question, path: string): unknown {
    const key = `${question} ${path}`;
    this.asked?.set(key, [question, path]);
    return valueOf(this.answers.get(key) ?? { error: fault('ENOENT') });
  }

  private async fetch(key: string, question: Question, path: string): Promise<void> {
    const answer = await this.source[question]!(path).then(
      (value) => ({ value }),
      (error) => ({ error }),
    );
    this.answers.set(key, answer);
  }
}

function isSame(used: Answer | undefined, fetched: Answer): boolean {
  if (!used || 'error' in used) return !!used && 'error' in fetched && codeOf(used.error) === codeOf(fetched.error);
  if ('error' in fetched) return false;
  const [first, second] = [used.value, fetched.value];
  if (!(first instanceof Uint8Array && second instanceof Uint8Array))
    return JSON.stringify(first) === JSON.stringify(second);
  return first.length === second.length && first.every((byte, index) => byte === second[index]);
}

function valueOf(answer: Answer): unknown {
  if ('error' in answer) throw answer.error;
  return answer.value;
}
